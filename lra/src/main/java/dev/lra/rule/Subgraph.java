package dev.lra.rule;

import dev.lra.network.Activity;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import dev.lra.numeric.Softmax;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The paper's computation subgraph (§2.3): one layer with its target, and the units of the layer
 * below, which it may move.
 *
 * <pre>
 *   h̄ below ─f→ z̄ below ─g→ input ─W→ h̄ ─f→ z̄ ─L─ y
 * </pre>
 *
 * <p>A bar marks a value that starts as the forward pass left it and changes as the layer below is
 * moved. Every matrix here has rows only for the samples that the ε test has kept.
 */
final class Subgraph {
  private final Layer layer;

  /** Absent at the top, where the loss is the cross-entropy. */
  private final @Nullable LocalLoss loss;

  private final @Nullable Subgraph below;
  private final Survivors survivors;

  /** This layer's h̄ and z̄, and those of the layer below once they are moved. */
  private final MovableUnits own;

  private final @Nullable MovableUnits lower;

  private final Matrix keptInput;
  private final Matrix keptTarget;
  private final Matrix delta;
  private final Matrix losses = new Matrix(0, 1);

  /** Whatever this subgraph sends down: a gradient, a displacement or a target. */
  private final Matrix message;

  private Matrix target;
  private boolean deltaIsCurrent;

  private Subgraph(
      Layer layer, @Nullable LocalLoss loss, @Nullable Subgraph below, Survivors survivors) {
    this.layer = layer;
    this.loss = loss;
    this.below = below;
    this.survivors = survivors;
    this.own = new MovableUnits(layer, survivors);
    this.lower = below == null ? null : new MovableUnits(below.layer, survivors);
    this.keptInput = new Matrix(0, layer.inputs());
    this.message = new Matrix(0, layer.inputs());
    this.keptTarget = new Matrix(0, layer.width());
    this.delta = new Matrix(0, layer.width());
    this.target = keptTarget;
  }

  /** Makes the subgraphs of a network, each holding the one below, and returns the top one. */
  static Subgraph chain(Network network, List<LocalLoss> losses) {
    int hidden = network.hiddenLayers().size();
    Checks.require(
        losses.size() == 1 || losses.size() == hidden,
        losses.size()
            + " local losses do not fit "
            + hidden
            + " hidden layers: give one, or one for each");
    Survivors survivors = new Survivors(network);
    Subgraph below = null;
    for (Layer layer : network.hiddenLayers()) {
      below = new Subgraph(layer, losses.get(layer.index() % losses.size()), below, survivors);
    }
    return new Subgraph(network.layers().get(hidden), null, below, survivors);
  }

  /** Starts a batch at this, the top subgraph, whose target is the labels. */
  Subgraph start(Activity activity, Matrix labels, Trace trace) {
    survivors.start(activity, trace);
    return aimAt(labels);
  }

  /** Returns the subgraph below, with this target. */
  Subgraph descend(Matrix targetBelow) {
    return Objects.requireNonNull(below).aimAt(targetBelow);
  }

  /** The ε test: drops the samples whose loss is below ε, and says whether any are left. */
  boolean keepSamplesWithLossAtLeast(float epsilon, LraSettings.Halting halting) {
    if (epsilon == 0 && !survivors.isTraced()) {
      return true;
    }
    losses.resize(target.rows());
    if (loss == null) {
      Softmax.crossEntropy(own.preActivation(), own.postActivation(), target, losses);
    } else {
      loss.values(own.postActivation(), target, losses);
    }
    survivors.record(Trace.Quantity.LOSS, layer, losses);
    if (halting == LraSettings.Halting.BATCH) {
      return !survivors.dropAllIfMeanBelow(epsilon, losses, layer);
    }
    if (survivors.dropWhereBelow(epsilon, losses, layer)) {
      target = survivors.withoutDropped(target, keptTarget);
      own.reset();
    }
    return target.rows() > 0;
  }

  Layer layer() {
    return layer;
  }

  boolean isFirst() {
    return below == null;
  }

  /** Returns the input of the forward pass, which no later call changes. */
  Matrix input() {
    return survivors.rowsOf(survivors.activityOf(layer).input(), keptInput);
  }

  /** Returns δ = ∂L(z̄, y)/∂h̄: L′ ⊗ f′(h̄), or at the top p − t. */
  Matrix delta() {
    if (!deltaIsCurrent) {
      if (lower != null && lower.hasMoved()) {
        own.recomputeFrom(lower.output());
      }
      delta.resize(target.rows());
      if (loss == null) {
        Elementwise.subtract(own.postActivation(), target, delta);
      } else {
        loss.gradient(own.postActivation(), target, delta);
        own.multiplyBySlope(delta);
      }
      deltaIsCurrent = true;
    }
    return delta;
  }

  /** Returns Eδ. */
  Matrix deltaThrough(Feedback feedback) {
    feedback.carry(layer, delta(), message.resize(target.rows()));
    return message;
  }

  /** Returns ∂L/∂z̄ below: Wᵀδ, taken back through the gate. */
  Matrix gradientForPostActivationBelow() {
    Products.multiplyTransposedRight(
        delta(), layer.weights().values(), message.resize(target.rows()));
    lower().backwardThroughGate(message);
    return message;
  }

  /** Returns ∂L/∂h̄ below: the same, times f′(h̄ below). */
  Matrix gradientForPreActivationBelow() {
    lower().multiplyBySlope(gradientForPostActivationBelow());
    return message;
  }

  /** Moves h̄ below by −β times the displacement. δ is computed again when it is next needed. */
  void displaceBelow(float beta, Matrix displacement) {
    survivors.record(Trace.Quantity.DISPLACEMENT, lower().layer(), displacement);
    lower().move(-beta, displacement);
    deltaIsCurrent = false;
  }

  /** Returns z̄ below. */
  Matrix movedBelow() {
    return lower().postActivation();
  }

  private Subgraph aimAt(Matrix newTarget) {
    survivors.record(Trace.Quantity.TARGET, layer, newTarget);
    target = newTarget;
    deltaIsCurrent = false;
    own.reset();
    if (lower != null) {
      lower.reset();
    }
    return this;
  }

  private MovableUnits lower() {
    return Objects.requireNonNull(lower);
  }
}
