package dev.lra.network;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.RowWindows;
import java.util.function.Function;

/**
 * Lays the steps around every {@code stride}-th step of a sequence side by side. A dense product of
 * that is a convolution along the sequence. The windows are counted from each sequence's own first
 * step, and none reads the padding. Beyond the ends of the sequence are zeros.
 */
record Window(Extent input, int size, int stride) implements Transform {
  Window {
    require((long) size * input.size() <= 1 << 30, "a window of %s steps is too large", size);
  }

  @Override
  public Extent output() {
    return Extent.flat(size * input.size()).withSteps((input.steps() - 1) / stride + 1);
  }

  @Override
  public Pass newPass(Mode mode) {
    return new OfBatch();
  }

  @Override
  public <V> V describe(Operations<V> operations, V x, String name) {
    return operations.window(x, size, stride);
  }

  private final class OfBatch implements Pass {
    private final Steps steps = new Steps();
    private final RowWindows windows = new RowWindows(size);

    @Override
    public Steps start(Steps batch) {
      windows.clear(steps.setToEvery(stride, batch).rows());
      for (int sample = 0; sample < batch.samples(); sample++) {
        int first = batch.start(sample);
        for (int step = steps.start(sample); step < steps.count(); step++) {
          int left = first + (step - steps.start(sample)) * stride - size / 2;
          for (int read = Math.max(left, first);
              read < Math.min(left + size, batch.count());
              read++) {
            windows.set(steps.row(step, sample), read - left, batch.row(read, sample));
          }
        }
      }
      return steps;
    }

    @Override
    public void forward(Matrix below, RandomStream random, Matrix output) {
      windows.gather(below, output);
    }

    @Override
    public void backward(
        Matrix below,
        Matrix output,
        Matrix error,
        Function<Parameter, Direction> directions,
        Matrix out) {
      windows.scatter(error, out);
    }

    @Override
    public double[][] inFloat64(double[][] below, Function<Parameter, double[][]> values) {
      double[][] output = new double[steps.rows()][size * input.size()];
      for (int row = 0; row < output.length; row++) {
        for (int place = 0; place < size; place++) {
          int source = windows.source(row, place);
          if (source != RowWindows.NONE) {
            System.arraycopy(below[source], 0, output[row], place * input.size(), input.size());
          }
        }
      }
      return output;
    }
  }
}
