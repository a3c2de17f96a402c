package dev.lra.network;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.function.Function;

/**
 * A {@link Transform} at work on one batch after another. It keeps whatever the way back needs of
 * the last batch, such as a mask. Every matrix has a row for each sample, and already has its
 * shape.
 */
public interface Pass {
  /**
   * Hears how the rows of the next input lie in time, and returns how those of the output will. It
   * is called before each {@link #forward}.
   */
  default Steps start(Steps steps) {
    return steps;
  }

  /**
   * Sets {@code output} from {@code input}. Anything random must come from {@code random}: after a
   * move, LRA runs the pass again with the same stream, and so with the same draws.
   */
  void forward(Matrix input, RandomStream random, Matrix output);

  /**
   * Takes an error back through the last batch.
   *
   * @param error a gradient for {@code output}, which must stay as it is
   * @param directions gives each parameter's direction, to be set to its gradient, summed over the
   *     samples
   * @param out is set to the gradient for {@code input}
   */
  void backward(
      Matrix input,
      Matrix output,
      Matrix error,
      Function<Parameter, Direction> directions,
      Matrix out);

  /** Returns whether {@link #backward} may be given the error as its {@code out} too. */
  default boolean goesBackInPlace() {
    return false;
  }

  /** Takes the last batch into the transform's statistics. The trainer calls it once a step. */
  default void updateStatistics() {}

  /**
   * Returns the output for a batch, written plainly in float64 and with the draws of the last
   * batch. The gradient checker needs this, and gives the parameters' values through {@code
   * values}.
   */
  default double[][] inFloat64(double[][] input, Function<Parameter, double[][]> values) {
    throw new UnsupportedOperationException(
        "The pass "
            + getClass().getName()
            + " has no float64 form to differentiate: override inFloat64");
  }
}
