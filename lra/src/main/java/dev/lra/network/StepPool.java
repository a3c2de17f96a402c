package dev.lra.network;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.function.Function;

/**
 * Shortens a sequence to the largest value, or the mean, of each {@code size} steps. Each {@link
 * Window} is pooled as a picture of one line.
 */
record StepPool(Extent input, int size, boolean largest) implements Transform {
  @Override
  public Extent output() {
    return input.withSteps(window().output().steps());
  }

  @Override
  public Pass newPass(Mode mode) {
    Pool pool = new Pool(new Extent(1, size, input.size()), 1, size, largest);
    Matrix wide = new Matrix(0, window().output().size());
    return new OfBatch(window().newPass(mode), pool, wide, wide.copy());
  }

  @Override
  public <V> V describe(Operations<V> operations, V x, String name) {
    return operations.poolSteps(x, size, largest);
  }

  private Window window() {
    return new Window(input, size, size, /* centred= */ false);
  }

  private record OfBatch(Pass window, Pass pool, Matrix wide, Matrix wideError) implements Pass {
    @Override
    public Steps start(Steps steps) {
      return window.start(steps);
    }

    @Override
    public void forward(Matrix input, RandomStream random, Matrix output) {
      window.forward(input, random, wide.resize(output.rows()));
      pool.forward(wide, random, output);
    }

    @Override
    public void backward(
        Matrix input,
        Matrix output,
        Matrix error,
        Function<Parameter, Direction> directions,
        Matrix out) {
      pool.backward(wide, output, error, directions, wideError.resize(error.rows()));
      window.backward(input, wide, wideError, directions, out);
    }

    @Override
    public double[][] inFloat64(double[][] input, Function<Parameter, double[][]> values) {
      return pool.inFloat64(window.inFloat64(input, values), values);
    }
  }
}
