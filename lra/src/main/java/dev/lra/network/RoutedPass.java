package dev.lra.network;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import java.util.function.Function;

/** The pass of a transform that holds {@linkplain Transform#connections products}. */
public interface RoutedPass extends Pass {
  /**
   * As the other, but the error passes each product by the route, and all else by its derivative.
   */
  void backward(
      Matrix input,
      Matrix output,
      Matrix error,
      Function<Parameter, Direction> directions,
      Carrier route,
      Matrix out);

  @Override
  default void backward(
      Matrix input,
      Matrix output,
      Matrix error,
      Function<Parameter, Direction> directions,
      Matrix out) {
    backward(
        input, output, error, directions, weights -> Products.transposed(weights.values()), out);
  }
}
