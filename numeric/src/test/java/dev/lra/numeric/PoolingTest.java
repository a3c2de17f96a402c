package dev.lra.numeric;

import static dev.lra.numeric.Matrices.assertClose;
import static dev.lra.numeric.Matrices.assertRefused;
import static dev.lra.numeric.Matrices.doubles;
import static dev.lra.numeric.Matrices.random;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PoolingTest {
  @Property(seed = "1", tries = 120)
  void everyOperationAgreesWithFloat64(
      @ForAll @IntRange(min = 1, max = 3) int height,
      @ForAll @IntRange(min = 1, max = 3) int width,
      @ForAll @IntRange(max = 4) int moreHeight,
      @ForAll @IntRange(max = 20) int moreWidth,
      @ForAll @IntRange(min = 1, max = 35) int channels) {
    Extent in = new Extent(height + moreHeight, width + moreWidth, channels);
    Pooling pooling = new Pooling(in, height, width);
    int across = in.width() / width;
    assertThat(pooling.output()).isEqualTo(new Extent(in.height() / height, across, channels));
    Random random = new Random(in.size());
    Matrix x = Matrices.window(random(2, in.size(), random));
    // Whole numbers, so that many windows have a tie.
    Elementwise.map(x, Math::rint, x);
    Matrix error = random(2, pooling.output().size(), random);

    double[] max = new double[2 * error.columns()];
    double[] mean = new double[max.length];
    double[] toWinners = new double[2 * in.size()];
    double[] toAll = new double[toWinners.length];
    double[] values = doubles(x);
    double[] errors = doubles(error);
    for (int i = 0; i < max.length; i++) {
      int position = i % error.columns() / channels;
      int winner = -1;
      for (int k = 0; k < height * width; k++) {
        int y = position / across * height + k / width;
        int column = position % across * width + k % width;
        int at =
            i / error.columns() * in.size() + (y * in.width() + column) * channels + i % channels;
        winner = winner < 0 || values[at] > values[winner] ? at : winner;
        mean[i] += values[at] / (height * width);
        toAll[at] = errors[i] / (height * width);
      }
      max[i] = values[winner];
      toWinners[winner] = errors[i];
    }

    Matrix pooled = Matrices.window(error);
    Matrix back = random(2, in.size(), random);
    pooling.max(x, pooled);
    assertClose(pooled, max, 0);
    pooling.maxBackward(x, pooled, error, back);
    assertClose(back, toWinners, 0);
    pooling.average(x, pooled);
    assertClose(pooled, mean, 2e-7);
    back.fill(1);
    pooling.averageBackward(error, back);
    assertClose(back, toAll, 2e-7);
  }

  @Test
  void theMeanOfAWholeLargePictureStaysAccurate() {
    Extent in = new Extent(224, 224, 1);
    Matrix x = new Matrix(1, in.size());
    x.fill(0.1f);
    Matrix mean = new Matrix(1, 1);
    new Pooling(in, 224, 224).average(x, mean);
    assertClose(mean, new double[] {0.1}, 1e-6);
  }

  @Test
  void aMaximumDoesNotHideANaN() {
    Matrix x = new Matrix(1, 32);
    x.set(0, 3, Float.NaN);
    Matrix max = new Matrix(1, 16);
    new Pooling(new Extent(1, 2, 16), 1, 2).max(x, max);
    assertThat(max.get(0, 3)).isNaN();
  }

  @Test
  void wrongShapesAndSharedMemoryAreRefused() {
    Extent in = new Extent(2, 3, 1);
    assertRefused("3x3 does not fit a picture of 2x3", () -> new Pooling(in, 3, 3));
    assertRefused("0x1", () -> new Pooling(in, 0, 1));
    Pooling same = new Pooling(in, 1, 1);
    Matrix x = new Matrix(2, 6);
    assertRefused("shares memory", () -> same.max(x, x));
    assertRefused("shares memory", () -> same.maxBackward(x.copy(), x.copy(), x, x));
    assertRefused("2x5", () -> same.average(x, new Matrix(2, 5)));
    assertRefused("1x6", () -> same.averageBackward(x, new Matrix(1, 6)));
  }
}
