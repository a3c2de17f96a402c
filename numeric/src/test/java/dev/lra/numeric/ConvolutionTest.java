package dev.lra.numeric;

import static dev.lra.numeric.Matrices.assertClose;
import static dev.lra.numeric.Matrices.assertRefused;
import static dev.lra.numeric.Matrices.assertSameBits;
import static dev.lra.numeric.Matrices.random;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ConvolutionTest {
  @Property(seed = "1", tries = 60)
  void allThreeProductsAgreeWithFloat64(
      @ForAll @IntRange(max = 3) int samples,
      @ForAll @IntRange(min = 1, max = 7) int height,
      @ForAll @IntRange(min = 1, max = 9) int width,
      @ForAll @IntRange(min = 1, max = 19) int channels,
      @ForAll @IntRange(min = 1, max = 33) int filters,
      @ForAll @IntRange(max = 2) int radius,
      @ForAll @IntRange(min = 1, max = 4) int stride) {
    check(samples, new Extent(height, width, channels), filters, 2 * radius + 1, stride);
  }

  @Test
  void picturesOfSeveralBlocksAndBatchesOfSeveralGroupsAgreeWithFloat64() {
    check(2, new Extent(7, 9, 32), 64, 3, 1);
    check(1, new Extent(13, 15, 33), 5, 3, 2);
    check(11, new Extent(28, 28, 1), 32, 3, 1);
    check(9, new Extent(5, 6, 3), 16, 7, 1);
    check(2, new Extent(3, 3, 120), 17, 3, 1);
    check(2, new Extent(3, 4, 2), 3, 3, Integer.MAX_VALUE);
  }

  @Test
  void winogradsWayAgreesWithFloat64() {
    check(2, new Extent(14, 14, 32), 64, 3, 1);
    check(11, new Extent(8, 8, 16), 16, 3, 1);
    check(1, new Extent(22, 18, 48), 32, 3, 1);
    check(1, new Extent(2, 132, 16), 112, 3, 1);
    check(19, new Extent(7, 7, 16), 32, 3, 1);
    check(3, new Extent(4, 5, 32), 16, 3, 1);
    check(3, new Extent(5, 4, 16), 16, 3, 1);
    check(0, new Extent(8, 8, 16), 16, 3, 1);
  }

  @Test
  void anInfinityReachesOnlyTheOutputsThatSeeIt() {
    Convolution convolution = new Convolution(new Extent(1, 5, 1), 1, 3, 1);
    Matrix ones = new Matrix(9, 1);
    ones.fill(1);
    float infinity = Float.POSITIVE_INFINITY;
    Matrix x = Matrix.of(1, 5, 1, 2, 3, 4, infinity);
    Matrix out = new Matrix(1, 5);
    convolution.apply(x, ones, new Matrix(1, 1), out);
    assertThat(out.toArray()).containsExactly(3, 6, 9, infinity, infinity);
    convolution.backward(x, ones, out);
    assertThat(out.toArray()).containsExactly(3, 6, 9, infinity, infinity);
  }

  @Test
  void impossibleGeometryIsRefused() {
    Extent picture = new Extent(4, 4, 1);
    assertRefused("0 filters", () -> new Convolution(picture, 0, 3, 1));
    assertRefused("odd", () -> new Convolution(picture, 1, 2, 1));
    assertRefused("stride", () -> new Convolution(picture, 1, 3, 0));
    assertRefused("array", () -> new Convolution(picture, 1, 99_999, 1));
    assertRefused("one row", () -> new Convolution(picture, 1 << 30, 3, 1));
  }

  @Test
  void wrongShapesAndSharedMemoryAreRefused() {
    Convolution same = new Convolution(new Extent(2, 2, 1), 1, 3, 1);
    Matrix x = new Matrix(2, 4);
    Matrix weights = new Matrix(9, 1);
    Matrix bias = new Matrix(1, 1);
    assertRefused("shares memory", () -> same.apply(x, weights, bias, x));
    assertRefused("shares memory", () -> same.backward(x, weights, x));
    assertRefused("3x4", () -> same.apply(x, weights, bias, new Matrix(3, 4)));
    assertRefused("1x9", () -> same.apply(x, new Matrix(1, 9), bias, x.copy()));
    assertRefused("1x4", () -> same.apply(x, weights, new Matrix(1, 4), x.copy()));
    assertRefused("1x9", () -> same.backwardThroughTransposed(x, weights, x.copy()));
    assertRefused("3x4", () -> same.weightGradient(x, new Matrix(3, 4), weights));
  }

  private static void check(int samples, Extent in, int filters, int size, int stride) {
    Convolution convolution = new Convolution(in, filters, size, stride);
    int down = (in.height() + size / 2 * 2 - size) / stride + 1;
    int across = (in.width() + size / 2 * 2 - size) / stride + 1;
    assertThat(convolution.output()).isEqualTo(new Extent(down, across, filters));
    Random random = new Random(in.size() + 31L * filters);
    Matrix x = Matrices.window(random(samples, in.size(), random));
    Matrix weights = random(size * size * in.channels(), filters, random);
    Matrix bias = random(1, filters, random);
    Matrix delta = Matrices.window(random(samples, down * across * filters, random));

    double[] forward = new double[samples * delta.columns()];
    double[] backward = new double[samples * in.size()];
    double[] gradient = new double[weights.rows() * filters];
    for (int i = 0; i < forward.length; i++) {
      int sample = i / delta.columns();
      int position = i % delta.columns() / filters;
      int filter = i % filters;
      double error = delta.get(sample, i % delta.columns());
      forward[i] = bias.get(0, filter);
      for (int k = 0; k < weights.rows(); k++) {
        int y = position / across * stride + k / in.channels() / size - size / 2;
        int column = position % across * stride + k / in.channels() % size - size / 2;
        if (y >= 0 && y < in.height() && column >= 0 && column < in.width()) {
          int at = (y * in.width() + column) * in.channels() + k % in.channels();
          forward[i] += (double) x.get(sample, at) * weights.get(k, filter);
          backward[sample * in.size() + at] += error * weights.get(k, filter);
          gradient[k * filters + filter] += error * x.get(sample, at);
        }
      }
    }

    Matrix out = Matrices.window(delta);
    convolution.apply(x, weights, bias, out);
    assertClose(out, forward, 1e-6 * (weights.rows() + 1));
    Matrix back = Matrices.window(x);
    convolution.backward(delta, weights, back);
    assertClose(back, backward, 1e-6 * size * size * filters);
    Matrix again = x.copy();
    convolution.backwardThroughTransposed(delta, Matrices.flipped(weights), again);
    assertSameBits(again, back);
    convolution.weightGradient(x, delta, weights);
    assertClose(weights, gradient, 1e-6 * samples * down * across);
  }
}
