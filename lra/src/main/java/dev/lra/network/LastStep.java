package dev.lra.network;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.Arrays;
import java.util.function.Function;

/** Keeps the last step of each sequence, for a top layer that answers once. */
record LastStep(Extent output) implements Transform {
  @Override
  public Pass newPass(Mode mode) {
    return new OfBatch();
  }

  @Override
  public <V> V describe(Operations<V> operations, V x, String name) {
    return operations.overSteps(x, /* mean= */ false);
  }

  private static final class OfBatch implements Pass {
    private final Steps once = new Steps();
    private int samples;

    @Override
    public Steps start(Steps steps) {
      samples = steps.samples();
      return once.set(samples, 1);
    }

    @Override
    public void forward(Matrix input, RandomStream random, Matrix output) {

      for (int sample = 0; sample < samples; sample++) {
        output.setRow(sample, input, input.rows() - samples + sample);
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
      for (int sample = 0; sample < samples; sample++) {
        out.setRow(out.rows() - samples + sample, error, sample);
      }
    }

    @Override
    public double[][] inFloat64(double[][] input, Function<Parameter, double[][]> values) {
      return Arrays.copyOfRange(input, input.length - samples, input.length);
    }
  }
}
