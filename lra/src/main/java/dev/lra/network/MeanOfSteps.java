package dev.lra.network;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.function.Function;

/**
 * The mean of the steps of each sequence, without its padding, for a top layer that answers once.
 */
record MeanOfSteps(Extent output) implements Transform {
  @Override
  public Pass newPass(Mode mode) {
    return new OfBatch();
  }

  @Override
  public <V> V describe(Operations<V> operations, V x, String name) {
    return operations.overSteps(x, /* mean= */ true);
  }

  private static final class OfBatch implements Pass {
    private final Steps once = new Steps();
    private Steps steps = once;

    @Override
    public Steps start(Steps batch) {
      steps = batch;
      return once.set(batch.samples(), 1);
    }

    @Override
    public void forward(Matrix input, RandomStream random, Matrix output) {
      output.fill(0);
      for (int row = 0; row < input.rows(); row++) {
        output.addToRow(row % steps.samples(), (float) shareOf(row), input, row);
      }
    }

    @Override
    public void backward(
        Matrix input,
        Matrix output,
        Matrix error,
        Function<Parameter, Direction> directions,
        Matrix out) {
      out.fill(0);
      for (int row = 0; row < input.rows(); row++) {
        out.addToRow(row, (float) shareOf(row), error, row % steps.samples());
      }
    }

    @Override
    public double[][] inFloat64(double[][] input, Function<Parameter, double[][]> values) {
      double[][] mean = new double[steps.samples()][input[0].length];
      for (int row = 0; row < input.length; row++) {
        for (int i = 0; i < input[row].length; i++) {
          mean[row % steps.samples()][i] += shareOf(row) * input[row][i];
        }
      }
      return mean;
    }

    private double shareOf(int row) {
      return steps.isPadding(row) ? 0 : 1.0 / (steps.count() - steps.start(row % steps.samples()));
    }
  }
}
