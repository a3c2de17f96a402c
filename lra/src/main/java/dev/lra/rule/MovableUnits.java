package dev.lra.rule;

import dev.lra.network.Gate;
import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Mode;
import dev.lra.network.Network;
import dev.lra.network.Passes;
import dev.lra.numeric.Curve;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Target;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The h̄ and z̄ of one stage of a layer, its target, and what follows from them. Until they are
 * moved they are the values of the forward pass, copied only if the ε test has dropped rows, and
 * only when asked for. A moved layer replays the forward pass's random draws, and never draws anew.
 */
final class MovableUnits {
  private final Layer layer;
  private final Survivors survivors;
  private final LayerActivity replay;
  private final Target target;
  private final Matrix keptInput;
  private final Values h;
  private final Values z;
  private int stage;

  /** A move that nothing has needed yet. If it only makes the target, it is left to that. */
  private @Nullable Matrix direction;

  private float factor;

  /** Whether the replay holds the body's values, and whether it holds what follows from z̄. */
  private boolean bodyReplayed;

  private boolean gateReplayed;

  MovableUnits(Network network, Layer layer, Survivors survivors, boolean targetServesAgain) {
    this.layer = layer;
    this.survivors = survivors;
    this.replay = new LayerActivity(network, layer, Mode.TRAINING);
    this.target = new Target(layer.width(), targetServesAgain);
    this.keptInput = new Matrix(0, layer.inputs());
    this.h = new Values(LayerActivity::preActivation);
    this.z = new Values(LayerActivity::postActivation);
  }

  /** Takes the values that the forward pass has at a stage, for the samples that go on. */
  void start(int newStage) {
    stage = newStage;
    h.ofPass = null;
    z.ofPass = null;
    undoMoves();
  }

  Layer layer() {
    return layer;
  }

  Target target() {
    return target;
  }

  int rows() {
    return survivors.rowsIn(original().at(stage).preActivation());
  }

  boolean hasMoved() {
    return direction != null || h.moved != null;
  }

  /** Returns the input of the forward pass, which no later call changes. */
  Matrix input() {
    return survivors.rowsOf(original().input(), keptInput);
  }

  /** Returns the pass whose body gave h̄. */
  LayerActivity pass() {
    return bodyReplayed ? replay : original();
  }

  Matrix preActivation() {
    finishMove();
    return h.get();
  }

  Matrix postActivation() {
    finishMove();
    return z.get();
  }

  /** Returns what the layer above receives from z̄. */
  Matrix output() {
    return fromGate().output();
  }

  Passes tail() {
    return (original().tail().isEmpty() ? original() : fromGate()).tail();
  }

  /** h̄ ← h̄ + factor · direction, and z̄ ← f(h̄). */
  void move(float newFactor, Matrix newDirection) {
    finishMove();
    factor = newFactor;
    direction = newDirection;
    gateReplayed = false;
  }

  /** y ← z̄. The units go back to the values of the forward pass. */
  void aimAtMove() {
    Curve f = layer.activation().curve();
    if (direction != null && f != null) {
      target.setDisplaced(f, h.get(), factor, direction);
    } else {
      target.set(postActivation());
    }
    undoMoves();
  }

  /** Runs the whole layer again, on inputs that may have moved. */
  void recomputeFrom(Matrix input, Matrix skipped) {
    replay.replay(original(), input, skipped);
    h.moved = replay.preActivation();
    z.moved = replay.postActivation();
    bodyReplayed = true;
    gateReplayed = true;
  }

  /** Sets {@code out} to δ = L′(z̄, y) ⊗ f′(h̄). */
  void delta(LocalLoss loss, Matrix out) {
    Curve f = layer.activation().curve();
    if (f != null && loss instanceof DistanceLoss known) {
      target.delta(known.distance(), f, preActivation(), postActivation(), out);
    } else {
      loss.gradient(postActivation(), target.ownValues(), out);
      multiplyBySlope(out);
    }
  }

  void multiplyBySlope(Matrix error) {
    layer.activation().multiplyBySlope(preActivation(), postActivation(), error);
  }

  /** Takes an error back through g. It passes a gate without a derivative unchanged. */
  void backwardThroughGate(Matrix error) {
    Gate gate = layer.gate();
    if (gate.isDifferentiable() && !gate.equals(Gate.NONE)) {
      gate.backward(postActivation(), fromGate().gated(), error);
    }
  }

  private void finishMove() {
    if (direction != null) {
      Elementwise.addScaled(h.get(), factor, direction, h.ofMove.resize(direction.rows()));
      layer.activation().apply(h.ofMove, z.ofMove.resize(direction.rows()));
      h.moved = h.ofMove;
      z.moved = z.ofMove;
      direction = null;
    }
  }

  private void undoMoves() {
    direction = null;
    h.moved = null;
    z.moved = null;
    bodyReplayed = false;
    gateReplayed = false;
  }

  /** Returns an activity whose gate, skip and tail have run on z̄. */
  private LayerActivity fromGate() {
    if (!hasMoved() && survivors.haveAllRows()) {
      return original().at(stage);
    }
    if (!gateReplayed) {
      replay.replayFromGate(original(), postActivation());
      gateReplayed = true;
    }
    return replay;
  }

  private LayerActivity original() {
    return survivors.activityOf(layer);
  }

  /** h̄ or z̄. */
  private final class Values {
    final Function<LayerActivity, Matrix> reader;
    final Matrix kept = new Matrix(0, layer.width());
    final Matrix ofMove = new Matrix(0, layer.width());
    @Nullable Matrix ofPass;
    @Nullable Matrix moved;

    Values(Function<LayerActivity, Matrix> reader) {
      this.reader = reader;
    }

    Matrix get() {
      if (moved != null) {
        return moved;
      }
      if (ofPass == null) {
        ofPass = survivors.rowsOf(reader.apply(original().at(stage)), kept);
      }
      return ofPass;
    }
  }
}
