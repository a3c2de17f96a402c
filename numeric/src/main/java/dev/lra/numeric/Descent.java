package dev.lra.numeric;

import dev.lra.numeric.kernel.DescentStep;
import dev.lra.numeric.kernel.Storage;
import dev.lra.numeric.kernel.Workspace;

/**
 * Steps against a {@link Direction} g, each in one pass over memory. Every matrix has the shape of
 * g and is changed in place. Running averages start as zeros, and never become subnormal.
 *
 * <p>A wide network waits for memory here. Smaller blocks, packing the weights, reading ahead and
 * mixing Adam into the products gained nothing.
 */
public final class Descent {
  private Descent() {}

  /**
   * weights −= rate · g. A product is summed before it meets the weights: adding its terms to them
   * one by one is faster, but rounds away the small updates of a vanishing gradient.
   */
  public static void plain(Direction g, float rate, Matrix weights) {
    take(stepFor(g, weights), DescentStep.Kind.PLAIN, g, rate, weights);
  }

  /** Sets velocity = momentum · velocity + g, then weights −= rate · velocity, as PyTorch does. */
  public static void momentum(
      Direction g, float rate, float momentum, Matrix velocity, Matrix weights) {
    DescentStep step = stepFor(g, weights);
    requireAlike(velocity, weights);
    step.velocity = storageOf(g, velocity);
    step.momentum = momentum;
    take(step, DescentStep.Kind.MOMENTUM, g, rate, weights);
  }

  /**
   * Moves {@code mean} towards g and {@code square} towards g², then weights −= rate · mean /
   * (√square + ε). Adam's bias correction is the caller's, through the rate and ε.
   */
  public static void adam(
      Direction g,
      float rate,
      float meanDecay,
      float squareDecay,
      float epsilon,
      Matrix mean,
      Matrix square,
      Matrix weights) {
    DescentStep step = stepFor(g, weights);
    requireAlike(mean, square);
    requireAlike(mean, weights);
    requireAlike(square, weights);
    step.mean = storageOf(g, mean);
    step.square = storageOf(g, square);
    step.meanDecay = meanDecay;
    step.squareDecay = squareDecay;
    step.epsilon = epsilon;
    take(step, DescentStep.Kind.ADAM, g, rate, weights);
  }

  /** Moves {@code square} towards g², then weights −= rate · g / (√square + ε). */
  public static void rmsprop(
      Direction g, float rate, float decay, float epsilon, Matrix square, Matrix weights) {
    DescentStep step = stepFor(g, weights);
    requireAlike(square, weights);
    step.square = storageOf(g, square);
    step.squareDecay = decay;
    step.epsilon = epsilon;
    take(step, DescentStep.Kind.RMSPROP, g, rate, weights);
  }

  /**
   * Moves {@code mean} towards g and {@code square} towards g², sets velocity = momentum · velocity
   * + g / √(square − mean² + ε), then weights −= rate · velocity.
   */
  public static void centredRmsprop(
      Direction g,
      float rate,
      float decay,
      float momentum,
      float epsilon,
      Matrix mean,
      Matrix square,
      Matrix velocity,
      Matrix weights) {
    DescentStep step = stepFor(g, weights);
    requireAlike(mean, square);
    requireAlike(mean, velocity);
    requireAlike(square, velocity);
    requireAlike(mean, weights);
    requireAlike(square, weights);
    requireAlike(velocity, weights);
    step.mean = storageOf(g, mean);
    step.square = storageOf(g, square);
    step.velocity = storageOf(g, velocity);
    step.meanDecay = decay;
    step.squareDecay = decay;
    step.momentum = momentum;
    step.epsilon = epsilon;
    take(step, DescentStep.Kind.CENTRED_RMSPROP, g, rate, weights);
  }

  /**
   * Sets velocity = momentum · velocity + g, and makes Nesterov's g + momentum · velocity nearly
   * semi-orthogonal. Then weights −= rate · that. This alone takes several passes.
   */
  public static void muon(
      Direction g, float rate, float momentum, Matrix velocity, Matrix weights) {
    DescentStep step = stepFor(g, weights);
    requireAlike(velocity, weights);
    Matrix ahead = Scratch.like(weights);
    g.copyTo(ahead);
    requireAlike(velocity, ahead);
    step.velocity = velocity.storage;
    step.momentum = momentum;
    step.scale = 1;
    step.take(DescentStep.Kind.MOMENTUM, null, ahead.storage, -momentum, ahead.storage);
    Elementwise.addScaled(weights, -rate, Scratch.get().newtonSchulz.orthogonalize(ahead), weights);
  }

  private static DescentStep stepFor(Direction g, Matrix weights) {
    g.requireShape("descent", weights.rows(), weights.columns());
    Shapes.requireApart("descent", g.left, weights);
    return Workspace.get().step;
  }

  private static Storage storageOf(Direction g, Matrix average) {
    Shapes.requireApart("descent", g.left, average);
    return average.storage;
  }

  private static void take(
      DescentStep step, DescentStep.Kind kind, Direction g, float rate, Matrix weights) {
    if (g.isBestStreamed()) {
      step.scale = g.scaleOfProduct();
      step.take(kind, g.left.storage, g.right.storage, rate, weights.storage);
    } else {
      Matrix values = g.unscaledValues();
      step.scale = g.scaleOf(values);
      step.take(kind, null, values.storage, rate, weights.storage);
    }
  }

  /** The kernels walk all of these matrices with one index. */
  private static void requireAlike(Matrix a, Matrix b) {
    Shapes.require(Shapes.equal(a, b), "descent", a, b);
    Shapes.requireApart("descent", a, b);
    if (a.storage.offset != b.storage.offset) {
      throw new IllegalArgumentException("descent: a " + a + " matrix is a window of another");
    }
  }
}
