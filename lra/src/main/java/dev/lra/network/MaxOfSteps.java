package dev.lra.network;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.function.Function;

/** Each channel's largest value over the steps of a sequence, without its padding. */
record MaxOfSteps(Extent output) implements Transform {
  @Override
  public Pass newPass(Mode mode) {
    return new OfBatch();
  }

  @Override
  public <V> V describe(Operations<V> operations, V x, String name) {
    return operations.maxOfSteps(x);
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
      for (int sample = 0; sample < output.rows(); sample++) {
        for (int i = 0; i < output.columns(); i++) {
          output.set(sample, i, input.get(winner(input, sample, i), i));
        }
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
      for (int sample = 0; sample < output.rows(); sample++) {
        for (int i = 0; i < output.columns(); i++) {
          out.set(winner(input, sample, i), i, error.get(sample, i));
        }
      }
    }

    @Override
    public double[][] inFloat64(double[][] input, Function<Parameter, double[][]> values) {
      double[][] max = new double[steps.samples()][];
      for (int sample = 0; sample < max.length; sample++) {
        max[sample] = input[firstRow(sample)].clone();
        for (int row = firstRow(sample); row < input.length; row += max.length) {
          for (int i = 0; i < input[row].length; i++) {
            max[sample][i] = Math.max(max[sample][i], input[row][i]);
          }
        }
      }
      return max;
    }

    /** Of equal values the first wins, and NaN wins over all. */
    private int winner(Matrix input, int sample, int column) {
      int best = firstRow(sample);
      for (int row = best; row < input.rows(); row += steps.samples()) {
        best = Float.compare(input.get(row, column), input.get(best, column)) > 0 ? row : best;
      }
      return best;
    }

    private int firstRow(int sample) {
      return steps.start(sample) * steps.samples() + sample;
    }
  }
}
