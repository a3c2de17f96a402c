package dev.lra.network;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.List;
import java.util.function.Function;

/**
 * A product input·W + b: dense, or a convolution. It is the one transform through which an error
 * may go back by another way than the derivative. Every output matrix already has its shape.
 */
public sealed interface Connection extends Transform, RoutedPass permits Dense, Convolutional {
  /** Returns W, with a row for each input of a unit and a column for each unit or filter. */
  Parameter weights();

  /** Returns b, one row. */
  Parameter bias();

  /** Sets {@code out} to input·W + b. */
  void forward(Matrix input, Matrix out);

  @Override
  default void forward(Matrix input, RandomStream random, Matrix output) {
    forward(input, output);
  }

  /** Sets {@code out} to Wᵀ·error, the gradient for the input. */
  void backward(Matrix error, Matrix out);

  @Override
  default void backward(
      Matrix input,
      Matrix output,
      Matrix error,
      Function<Parameter, Direction> directions,
      Carrier route,
      Matrix out) {
    weightGradient(input, error, directions.apply(weights()));
    biasGradient(error, directions.apply(bias()));
    route.carry(this, error, out);
  }

  /** Sets {@code out} to feedback·error, with a matrix in the place and in the shape of Wᵀ. */
  void backwardThrough(Matrix feedback, Matrix error, Matrix out);

  /**
   * Sets {@code direction} to the gradient for W, summed over the samples. The input must keep its
   * values until the optimiser has run.
   */
  void weightGradient(Matrix input, Matrix error, Direction direction);

  /** Sets {@code direction} to the gradient for b, summed over the samples. */
  void biasGradient(Matrix error, Direction direction);

  @Override
  default Pass newPass(Mode mode) {
    return this;
  }

  @Override
  default List<Parameter> parameters() {
    return List.of(weights(), bias());
  }

  @Override
  default List<Connection> connections() {
    return List.of(this);
  }
}
