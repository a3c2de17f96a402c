package dev.lra.rule;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.network.Activity;
import dev.lra.network.Head;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.rule.Trace.Quantity;
import java.util.List;

/**
 * The paper's computation subgraph (§2.3): one layer with its target, and the units of the layer
 * below, which it may move.
 *
 * <pre>
 *   h̄ below ─f→ z̄ below ─g→ input ─W→ h̄ ─f→ z̄ ─L─ y
 * </pre>
 *
 * <p>A bar marks a value that starts as the forward pass left it and changes as the layer below is
 * moved. One object stands for each subgraph in turn, from the top down. A subgraph may hold
 * several layers, between which the error is passed on as backprop would pass it, by the rule's
 * route.
 *
 * <p>In a recurrent layer each step is a subgraph (Appendix B). "Below" is then the next in line:
 * the step before, or after the first step the last of the layer below.
 */
final class Subgraph {
  private final Head head;
  private final LraSettings settings;
  private final Survivors survivors;
  private final Way way;
  private final List<MovableUnits> layers;

  /** The lowest layer of the subgraph in hand, its highest, which has the target, and the stage. */
  private int first;

  private int last;
  private int stage;

  /** How many rows of that layer have had a δ, over its stages so far. */
  private int reached;

  /** The error that leaves the lowest layer. */
  private Matrix error = new Matrix(0, 0);

  Subgraph(Network network, LraSettings settings, Route route) {
    int losses = settings.losses().size();
    int hidden = network.hiddenLayers().size();
    require(
        losses == 1 || losses == hidden,
        "%s local losses do not fit %s hidden layers: give one, or one for each",
        losses,
        hidden);
    if (settings.targetSteps() > 1 || settings.subgraphDepth() > 1) {
      Checks.everyLayer(
          network,
          Layer::canReplay,
          "Each step of %s is a subgraph with one move: leave the target steps and the subgraph depth at 1");
    }
    this.head = network.head();
    this.settings = settings;
    this.survivors = new Survivors(network, settings);
    this.way = new Way(network, route);
    this.layers =
        network.layers().stream()
            .map(layer -> new MovableUnits(network, layer, survivors, settings.targetSteps() > 1))
            .toList();
  }

  /** Starts a batch at the top subgraph, whose target is the labels. */
  void start(Activity activity, Matrix labels, Trace trace) {
    survivors.start(activity, labels.rows(), trace);
    for (int i = 0; i < layers.size(); i++) {
      layers.get(i).start(0);
    }
    layers.get(layers.size() - 1).target().set(labels);
    enter(layers.size() - 1, 0);
  }

  /** The ε test: stops the samples whose loss is below ε, and says whether there is more to do. */
  boolean keepSamplesWithLossAtLeast(float epsilon) {
    if (epsilon == 0 && !survivors.isTraced()) {
      return true;
    }
    Matrix y = own().target().values();
    Matrix losses = survivors.losses(y.rows());
    if (isTop()) {
      head.losses(own().preActivation(), own().postActivation(), y, losses);
    } else {
      loss().values(own().postActivation(), y, losses);
    }
    survivors.record(Quantity.LOSS, last, stage, losses);
    if (survivors.stopWhereBelow(
        settings.halting().threshold(epsilon, losses), last, own().target())) {
      own().start(stage);
    }
    return survivors.anyGoOn();
  }

  /** Sets the update to the local loss's gradient, summed and clipped to {@code limit}. */
  void setUpdate(Update update, float limit) {
    reached += survivors.countIn(own().layer(), stage);
    for (int i = last; i >= first; i--) {
      MovableUnits units = layers.get(i);
      Matrix delta = delta(i);
      survivors.record(Quantity.DELTA, i, stage, delta);
      // ∇W = Σ δ·inputᵀ, over all stages  (Equation 16)
      LayerUpdate ofLayer = update.of(units.layer());
      error = way.setUpdate(units.pass(), stage, units.input(), delta, ofLayer);
      ofLayer.comesFrom(reached).clip(limit);
    }
    if (!isFirst()) {
      below().start(stageBelow());
    }
  }

  /** Returns whether there is nothing below. */
  boolean isFirst() {
    return first == 0 && stage == 0;
  }

  /** Returns δ as the route brings it to g(z̄) below: Eδ, or Wᵀδ. */
  Matrix errorBelow() {
    if (stage == 0) {
      if (below().hasMoved()) {
        recompute();
      }
      Matrix arriving = carryFrom(first);
      survivors.silenceBelow(arriving);
      if (!below().hasMoved()) {
        way.sendRound(below().layer(), arriving);
      }
    }
    return way.errorAt(below().layer(), stageBelow());
  }

  /** Returns ∂L/∂z̄ below: Wᵀδ, taken back through the gate. */
  Matrix gradientForPostActivationBelow() {
    Matrix gradient = errorBelow();
    below().backwardThroughGate(gradient);
    return gradient;
  }

  /** Returns ∂L/∂h̄ below: the same, times f′(h̄ below). */
  Matrix gradientForPreActivationBelow() {
    Matrix gradient = gradientForPostActivationBelow();
    below().multiplyBySlope(gradient);
    return gradient;
  }

  /** Moves h̄ below by −β times the displacement. δ is computed again when it is next needed. */
  void displaceBelow(float beta, Matrix displacement) {
    survivors.record(Quantity.DISPLACEMENT, below().layer().index(), stageBelow(), displacement);
    // z̄ = f(h̄ − βΔh)  (Equation 15)
    below().move(-beta, displacement);
  }

  /** Returns z̄ below. */
  Matrix movedBelow() {
    return below().postActivation();
  }

  /** Goes on to the subgraph below, with z̄ below as its target. */
  void descend() {
    below().aimAtMove();
    enter(below().layer().index(), stageBelow());
  }

  /** Goes on to the subgraph below, with this target. */
  void descend(Matrix target) {
    below().target().set(target);
    enter(below().layer().index(), stageBelow());
  }

  /** Of a matrix with a row for each answer, returns the rows that go with so many below. */
  Matrix rowsBelow(Matrix answers, int rows, Matrix buffer) {
    return survivors.rowsAt(stageBelow(), rows, answers, buffer);
  }

  /** Returns δ = ∂L(z̄, y)/∂h̄ of one layer, once the error of the layer above it is known. */
  private Matrix delta(int index) {
    MovableUnits units = layers.get(index);
    Matrix delta;
    if (index < last) {
      // δ = Wᵀδ above ⊗ f′(h̄), with the route for Wᵀ
      delta = carryFrom(index + 1);
      way.sendRound(units.layer(), delta);
      units.backwardThroughGate(delta);
      units.multiplyBySlope(delta);
    } else {
      delta = way.errorAt(units.layer(), stage).resize(units.target().rows());
      if (isTop()) {
        // δ = z̄ − t  (Equation 13)
        Elementwise.subtract(units.postActivation(), units.target().values(), delta);
      } else {
        // δ = L′(z̄, y) ⊗ f′(h̄)  (Equation 14)
        units.delta(loss(), delta);
      }
    }
    survivors.silenceStopped(delta);
    return delta;
  }

  /** Carries the error of a layer to the g(z̄) of all stages of the layer below. */
  private Matrix carryFrom(int index) {
    MovableUnits lower = layers.get(index - 1);
    Matrix arriving = way.errorsOf(lower.pass(), lower.rows());
    way.carry(layers.get(index).layer(), error, lower.tail(), arriving);
    return arriving;
  }

  /** Runs the layers again from the moved units below, and takes the new δ down through them. */
  private void recompute() {
    for (int i = first; i <= last; i++) {
      int skipped = layers.get(i).pass().firstSkipped();
      layers.get(i).recomputeFrom(inputOf(i), inputOf(skipped));
    }
    for (int i = last; i >= first; i--) {
      Matrix delta = delta(i);
      survivors.recordRecomputed(i, delta);
      error = way.backward(layers.get(i).pass(), delta);
    }
  }

  /**
   * Returns the input of a layer, which follows the moved units if the layer is in this subgraph.
   */
  private Matrix inputOf(int index) {
    return index < first ? layers.get(index).input() : layers.get(index - 1).output();
  }

  /** Makes a layer's stage the subgraph in hand. The layers are counted off from the top. */
  private void enter(int layer, int newStage) {
    reached = newStage == layers.get(layer).pass().stages() - 1 ? 0 : reached;
    last = layer;
    first = Math.max(0, layer - settings.subgraphDepth() + 1);
    stage = newStage;

    survivors.enter(own().target().rows());
    if (survivors.isTraced()) {
      survivors.record(Quantity.TARGET, last, stage, own().target().values());
    }
  }

  private boolean isTop() {
    return last == layers.size() - 1;
  }

  private LocalLoss loss() {
    return settings.losses().get(last % settings.losses().size());
  }

  private MovableUnits own() {
    return layers.get(last);
  }

  private MovableUnits below() {
    return layers.get(stage > 0 ? first : first - 1);
  }

  private int stageBelow() {
    return (stage > 0 ? stage : below().pass().stages()) - 1;
  }
}
