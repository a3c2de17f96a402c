package dev.lra.rule;

import dev.lra.numeric.Matrix;

/** Watches a rule at work. */
@FunctionalInterface
public interface Trace {
  /** Watches nothing. */
  Trace NONE = (quantity, layer, value) -> {};

  /** The things that a rule computes on the way to an update. */
  enum Quantity {
    /** L(z, y) of each sample, before the ε test drops any. */
    LOSS,
    /** δ: the gradient of the local loss for h, or what the rule uses in its place. */
    DELTA,
    /** Δh after Normalize: the direction against which h moves to give a target. */
    DISPLACEMENT,
    /** y: what z should have been. */
    TARGET
  }

  /** Receives a value of the layer of that index. It is valid only during the call. */
  void record(Quantity quantity, int layer, Matrix value);

  /**
   * As {@link #record}, with the layer's {@linkplain dev.lra.network.LayerActivity#stages stage}:
   * the time step of a recurrent layer, and 0 for any other.
   */
  default void recordAt(Quantity quantity, int layer, int stage, Matrix value) {
    record(quantity, layer, value);
  }

  /**
   * Hears that the ε test has stopped a sample that is no sequence. No later value of this batch
   * has a row for it, and the other rows keep their order.
   *
   * @param sample the sample's row in the whole batch
   */
  default void stopped(int layer, int sample) {}

  /** Receives a layer's δ as it is computed again after a move, when K is above 1. */
  default void recomputed(int layer, Matrix delta) {}
}
