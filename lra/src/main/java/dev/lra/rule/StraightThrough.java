package dev.lra.rule;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.network.Activation;
import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.numeric.Matrix;

/**
 * The straight-through estimators (Bengio et al. 2013; Chung et al. 2017): backprop that pretends a
 * gate without a derivative is not there.
 */
public final class StraightThrough extends BackwardRule {
  /** The slope grows by a tenth each epoch. */
  private static final double GROWTH = 1.1;

  private final Network network;
  private final boolean usesSlope;
  private final float largestSlope;

  private StraightThrough(Network network, boolean usesSlope, float largestSlope) {
    super(network, Route.ofWeights());
    require(
        network.layers().stream().anyMatch(StraightThrough::isBlocked),
        "A straight-through rule needs a gate without a derivative: use the gate bernoulli, step or sign, or the rule backprop");
    this.network = network;
    this.usesSlope = usesSlope;
    this.largestSlope = largestSlope;
  }

  /** Returns the estimator that skips f as well as g: the error at h is the error at the output. */
  public static StraightThrough plain(Network network) {
    return new StraightThrough(network, false, 1);
  }

  /** Returns the estimator that multiplies by f′(h), which for a sigmoid is p(1 − p). */
  public static StraightThrough withSlope(Network network) {
    return new StraightThrough(network, true, 1);
  }

  /**
   * As {@link #withSlope}, on gated sigmoids that grow steeper by a tenth each epoch until their
   * slope is {@code largestSlope}, so that the function comes to resemble its gate.
   */
  public static StraightThrough annealed(Network network, float largestSlope) {
    require(
        largestSlope >= 1 && Float.isFinite(largestSlope),
        "The largest slope must be at least 1, not %s",
        largestSlope);
    for (Layer layer : network.layers()) {
      require(
          !isBlocked(layer) || layer.activation().name().matches("sigmoid(:.*)?"),
          "The rule ste-annealed steepens a sigmoid: use the activation sigmoid, or the rule ste-sigmoid");
    }
    return new StraightThrough(network, true, largestSlope);
  }

  @Override
  public void startEpoch(Epoch epoch) {
    float slope = (float) Math.min(largestSlope, StrictMath.pow(GROWTH, epoch.number() - 1));
    for (Layer layer : network.layers()) {
      if (largestSlope > 1 && isBlocked(layer)) {
        layer.setActivation(Activation.steepSigmoid(slope));
      }
    }
  }

  @Override
  protected void passThroughUnits(LayerActivity units, Matrix error) {
    if (!isBlocked(units.layer())) {
      units.backward(error);
    } else if (usesSlope) {
      units.multiplyBySlope(error);
    }
  }

  private static boolean isBlocked(Layer layer) {
    return !layer.gate().isDifferentiable();
  }
}
