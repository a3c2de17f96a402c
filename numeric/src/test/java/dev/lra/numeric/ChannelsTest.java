package dev.lra.numeric;

import static dev.lra.numeric.Matrices.assertClose;
import static dev.lra.numeric.Matrices.assertRefused;
import static dev.lra.numeric.Matrices.doubles;
import static dev.lra.numeric.Matrices.random;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ChannelsTest {
  @Property(seed = "1", tries = 60)
  void everyOperationAgreesWithFloat64(
      @ForAll @IntRange(max = 3) int rows,
      @ForAll @IntRange(min = 1, max = 70) int positions,
      @ForAll @IntRange(min = 1, max = 35) int channels) {
    check(rows, positions, channels);
  }

  @Test
  void longRowsAndManyChannelsAgreeWithFloat64() {
    check(2, 1500, 1);
    check(2, 20, 513);
    check(2, 3, 1024);
    check(1, 2, 9001);
    check(600, 1, 7);
  }

  @Test
  void aSumOfAMillionTermsStaysAccurate() {
    for (Matrix x : new Matrix[] {new Matrix(50, 20_000), new Matrix(250_000, 4)}) {
      x.fill(0.1f);
      Matrix sum = new Matrix(1, 1);
      Channels.sums(x, sum);
      assertClose(sum, new double[] {1e5}, 1);
    }
  }

  @Test
  void wrongShapesAndSharedMemoryAreRefused() {
    Matrix x = new Matrix(2, 6);
    assertRefused("1x4", () -> Channels.sums(x, new Matrix(1, 4)));
    assertRefused("1x0", () -> Channels.sums(x, new Matrix(1, 0)));
    assertRefused("shares memory", () -> Channels.sums(x, x.rowWindow(1, 1)));
    assertRefused("1x2", () -> Channels.scaleAndShift(x, new Matrix(1, 3), new Matrix(1, 2), x));
  }

  private static void check(int rows, int positions, int channels) {
    Random random = new Random(positions + 99L * channels);
    Matrix a = Matrices.window(random(rows, positions * channels, random));
    Matrix scale = random(1, channels, random);
    Matrix shift = random(1, channels, random);
    double[] sums = new double[channels];
    double[] mapped = doubles(a);
    for (int i = 0; i < mapped.length; i++) {
      sums[i % channels] += mapped[i];
      mapped[i] = mapped[i] * scale.get(0, i % channels) + shift.get(0, i % channels);
    }
    Matrix out = shift.copy();
    Channels.sums(a, out);
    assertClose(out, sums, 1e-6 * rows * positions);
    Channels.scaleAndShift(a, scale, shift, a);
    assertClose(a, mapped, 1e-6);
  }
}
