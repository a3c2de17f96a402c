package dev.lra.rule;

import dev.lra.numeric.Matrix;

/** Watches a rule at work. */
@FunctionalInterface
public interface Trace {
  /** Watches nothing. */
  Trace NONE = (quantity, place, value) -> {};

  /** The things that a rule computes on the way to an update. */
  enum Quantity {
    /** L(z, y) of each sample, before the ε test drops any. */
    LOSS,
    /** δ: the gradient of the local loss for h, or what the rule uses in its place. */
    DELTA,
    /** Δh after clipping: the direction against which h moves to give a target. */
    DISPLACEMENT,
    /** y: what z should have been. */
    TARGET
  }

  /**
   * Receives a value, which is valid only during the call.
   *
   * @param place the index of the layer, or in a recurrent network of the time step
   */
  void record(Quantity quantity, int place, Matrix value);
}
