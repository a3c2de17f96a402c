package dev.lra.rule;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Matrix;

/** The directions ∇W and ∇b of one layer. */
public final class LayerUpdate {
  private final int index;
  private final Direction weights;
  private final Direction bias;
  private final Trace trace;
  private int samples;

  LayerUpdate(int index, Direction weights, Direction bias, Trace trace) {
    this.index = index;
    this.weights = weights;
    this.bias = bias;
    this.trace = trace;
  }

  /**
   * Sets ∇W to Σ inputᵀ·δ and ∇b to Σ δ, summed over the samples. δ is copied; the input must keep
   * its values until the optimiser has run.
   */
  public LayerUpdate setSum(Matrix input, Matrix delta) {
    trace.record(Trace.Quantity.DELTA, index, delta);
    weights.setProduct(input, delta);
    bias.setColumnSums(delta);
    samples = delta.rows();
    return this;
  }

  /** As {@link #setSum}, divided by the number of samples. */
  public LayerUpdate setMean(Matrix input, Matrix delta) {
    return setSum(input, delta).scale(1f / delta.rows());
  }

  /** Multiplies both directions by {@code factor}. */
  public LayerUpdate scale(float factor) {
    weights.scale(factor);
    bias.scale(factor);
    return this;
  }

  /** Applies Normalize (Equation 1) to each: shrinks it, if need be, to a norm of {@code limit}. */
  public LayerUpdate clip(float limit) {
    weights.clip(limit);
    bias.clip(limit);
    return this;
  }

  /** Returns how many samples the directions come from, which is 0 while they are empty. */
  public int samples() {
    return weights.isEmpty() ? 0 : samples;
  }
}
