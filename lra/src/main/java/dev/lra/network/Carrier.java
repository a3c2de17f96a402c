package dev.lra.network;

import dev.lra.numeric.Matrix;

/** What carries an error back through a product: its weights, or something in their place. */
@FunctionalInterface
public interface Carrier {
  /** Returns what stands in for some weights transposed, in that shape, for the batch in hand. */
  Matrix feedbackFor(Parameter weights);

  /** Sets {@code out} to the error at the input of a product, from that at its output. */
  default void carry(Connection product, Matrix error, Matrix out) {
    product.backwardThrough(feedbackFor(product.weights()), error, out);
  }

  /** Returns whether, in a recurrent layer, an error also goes back to the step before. */
  default boolean crossesTime() {
    return true;
  }
}
