package dev.lra.rule;

import dev.lra.numeric.Matrix;

/** Watches a rule at work. */
@FunctionalInterface
public interface Trace {
  /** Watches nothing. */
  Trace NONE = (quantity, place, value) -> {};

  /** The step of a value that has rows for all steps, as the top layer's have. */
  int ALL_STEPS = -1;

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
   * Receives a value of a recurrent network, with a row for each sample. By default, those of the
   * hidden layers go to {@link #record} under their step.
   */
  default void recordAt(Quantity quantity, int layer, int step, Matrix value) {
    if (step != ALL_STEPS) {
      record(quantity, step, value);
    }
  }

  /**
   * Hears that the ε test has stopped a sample of a network that is not recurrent. No later value
   * of this batch has a row for it, and the other rows keep their order.
   *
   * @param sample the sample's row in the whole batch
   */
  default void stopped(int place, int sample) {}

  /** Receives a layer's δ as it is computed again after a target step, when K is above 1. */
  default void recomputed(int place, Matrix delta) {}
}
