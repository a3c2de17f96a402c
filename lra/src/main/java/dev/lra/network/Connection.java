package dev.lra.network;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;

/**
 * The product with which a layer begins, input·W + b: dense, or a convolution. It is the one step
 * through which an error may go back by another way than the derivative. Every output matrix
 * already has its shape.
 */
public sealed interface Connection permits Dense, Convolutional {
  /** Returns the shape of the product of one sample. */
  Extent output();

  /** Returns W, with a row for each input of a unit and a column for each unit or filter. */
  Parameter weights();

  /** Returns b, one row. */
  Parameter bias();

  /** Sets {@code out} to input·W + b. */
  void forward(Matrix input, Matrix out);

  /** Sets {@code out} to Wᵀ·error, the gradient for the input. */
  void backward(Matrix error, Matrix out);

  /** As {@link #backward}, with {@code feedback} in the place and in the shape of Wᵀ. */
  void backwardThrough(Matrix feedback, Matrix error, Matrix out);

  /**
   * Sets {@code direction} to the gradient for W, summed over the samples. The input must keep its
   * values until the optimiser has run.
   */
  void weightGradient(Matrix input, Matrix error, Direction direction);

  /** Sets {@code direction} to the gradient for b, summed over the samples. */
  void biasGradient(Matrix error, Direction direction);

  /** Returns the product of one sample, written plainly in float64, for the gradient checker. */
  double[] inFloat64(double[] input, double[][] weights, double[] bias);
}
