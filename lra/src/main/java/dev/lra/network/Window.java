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
 * step, and none reads the padding.
 *
 * @param centred whether the step is in the middle, with zeros beyond the ends of the sequence. If
 *     not, it comes first, and the last step is repeated to fill the last window.
 */
record Window(Extent input, int size, int stride, boolean centred) implements Transform {
  Window {
    require((long) size * input.size() <= 1 << 30, "a window of %s steps is too large", size);
  }

  @Override
  public Extent output() {
    return Extent.flat(size * input.size()).withSteps(windowsIn(input.steps()));
  }

  @Override
  public Pass newPass(Mode mode) {
    return new OfBatch();
  }

  @Override
  public <V> V describe(Operations<V> operations, V x, String name) {
    return operations.window(x, size, stride);
  }

  private int windowsIn(int length) {
    return (length - 1) / stride + 1;
  }

  private final class OfBatch implements Pass {
    private final Steps steps = new Steps();
    private final RowWindows windows = new RowWindows(size);

    @Override
    public Steps start(Steps batch) {
      int samples = batch.samples();
      windows.clear(steps.set(samples, windowsIn(batch.count())).rows());
      for (int sample = 0; sample < samples; sample++) {
        int first = batch.start(sample);
        int length = batch.count() - first;
        int start = steps.setLength(sample, windowsIn(length)).start(sample);
        for (int w = 0; w < windowsIn(length); w++) {
          for (int place = 0; place < size; place++) {
            int t = w * stride + place;
            t = centred ? t - size / 2 : Math.min(t, length - 1);
            if (t >= 0 && t < length) {
              windows.set((start + w) * samples + sample, place, (first + t) * samples + sample);
            }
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
