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

  /**
   * Hears that the ε test has stopped a sample. No later value of this batch has a row for it, and
   * the other rows keep their order.
   *
   * @param sample the sample's row in the whole batch
   */
  default void stopped(int place, int sample) {}

  /** Receives a layer's δ as it is computed again after a target step, when K is above 1. */
  default void recomputed(int place, Matrix delta) {}
}
