package dev.lra.network;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.function.Function;

/**
 * Puts beside each step of a sequence its change to the next step, which for the last is zero. In a
 * smooth series the changes are tiny beside the values, so filters on the values alone are slow to
 * learn of them.
 */
record Slopes(Extent input) implements Transform {
  @Override
  public Extent output() {
    return Extent.flat(2 * input.size()).withSteps(input.steps());
  }

  @Override
  public Pass newPass(Mode mode) {
    return new OfBatch();
  }

  @Override
  public <V> V describe(Operations<V> operations, V x, String name) {
    return operations.slopes(x);
  }

  private final class OfBatch implements Pass {
    private final int width = input.size();
    private Steps steps = new Steps();

    @Override
    public Steps start(Steps batch) {
      steps = batch;
      return batch;
    }

    @Override
    public void forward(Matrix x, RandomStream random, Matrix output) {
      for (int row = 0; row < x.rows(); row++) {
        for (int i = 0; i < width; i++) {
          output.set(row, i, x.get(row, i));
          output.set(row, width + i, x.get(next(row), i) - x.get(row, i));
        }
      }
    }

    @Override
    public void backward(
        Matrix x,
        Matrix output,
        Matrix error,
        Function<Parameter, Direction> directions,
        Matrix out) {
      out.copyColumns(error, 0, 0, width);
      for (int row = 0; row < x.rows(); row++) {
        for (int i = 0; i < width; i++) {
          out.set(row, i, out.get(row, i) - error.get(row, width + i));
          out.set(next(row), i, out.get(next(row), i) + error.get(row, width + i));
        }
      }
    }

    @Override
    public double[][] inFloat64(double[][] x, Function<Parameter, double[][]> values) {
      double[][] output = new double[x.length][2 * width];
      for (int row = 0; row < x.length; row++) {
        for (int i = 0; i < width; i++) {
          output[row][i] = x[row][i];
          output[row][width + i] = x[next(row)][i] - x[row][i];
        }
      }
      return output;
    }

    /** All sequences end together, so what follows a step is never padding. */
    private int next(int row) {
      return row + steps.samples() < steps.rows() ? row + steps.samples() : row;
    }
  }
}
