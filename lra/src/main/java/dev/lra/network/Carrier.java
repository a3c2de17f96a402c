package dev.lra.network;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;

/** What carries an error back through a product: its weights, or something in their place. */
@FunctionalInterface
public interface Carrier {
  /** Returns what stands in for some weights transposed, in that shape, for the batch in hand. */
  Matrix feedbackFor(Parameter weights);

  /** Sets {@code out} to the error at the input of a product, from that at its output. */
  default void carry(Connection product, Matrix error, Matrix out) {
    product.backwardThrough(feedbackFor(product.weights()), error, out);
  }

  /**
   * Returns input·E: what a dense product would give if its stand-in were its weights.
   *
   * @param output what the product did give
   * @param buffer has the same shape, and may be used for the result
   */
  default Matrix standIn(Connection product, Matrix input, Matrix output, Matrix buffer) {
    Products.multiplyTransposedRight(input, feedbackFor(product.weights()), buffer);
    return buffer;
  }

  /** Returns whether, in a recurrent layer, an error also goes back to the step before. */
  default boolean crossesTime() {
    return true;
  }
}
