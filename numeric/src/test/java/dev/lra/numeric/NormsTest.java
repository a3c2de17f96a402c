package dev.lra.numeric;

import static dev.lra.numeric.Matrices.assertClose;
import static dev.lra.numeric.Matrices.assertRefused;
import static dev.lra.numeric.Matrices.assertSameBits;
import static dev.lra.numeric.Matrices.doubles;
import static dev.lra.numeric.Matrices.random;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The backward passes are checked against finite differences of a float64 forward pass. */
class NormsTest {
  private static final float EPSILON = 0.01f;

  @Property(seed = "1", tries = 60)
  void bothNormsAgreeWithFloat64(
      @ForAll boolean batch,
      @ForAll @IntRange(min = 1, max = 4) int rows,
      @ForAll @IntRange(min = 1, max = 5) int positions,
      @ForAll @IntRange(min = 1, max = 33) int channels) {
    check(batch, rows, positions, channels);
  }

  @Test
  void rowsOfSeveralSpansAgreeWithFloat64() {
    check(true, 2, 190, 3);
    check(false, 2, 190, 3);
  }

  @Test
  void aMeanFarAboveTheDeviationDoesNotSpoilTheVariance() {
    Matrix x = new Matrix(50, 3 * 784);
    for (int row = 0; row < x.rows(); row++) {
      for (int column = 0; column < x.columns(); column++) {
        x.set(row, column, 123_456.5f + (column / 3 % 2 == 0 ? 0.25f : -0.25f));
      }
    }
    Matrix mean = new Matrix(1, 3);
    Matrix variance = new Matrix(1, 3);
    Norms.batchStatistics(x, mean, variance);
    assertThat(mean.toArray()).containsOnly(123_456.5f);
    assertClose(variance, new double[] {0.0625, 0.0625, 0.0625}, 1e-7);

    double[] signs = Arrays.stream(doubles(x)).map(v -> Math.signum(v - 123_456.5)).toArray();
    Norms.layerNormalize(x, 0, Matrix.of(1, 1, 1), new Matrix(1, 1), x);
    assertClose(x, signs, 1e-6);
  }

  @Test
  void aConstantComesOutAsExactlyTheShift() {
    Matrix x = new Matrix(50, 777);
    x.fill(0.3f);
    Matrix mean = new Matrix(1, 1);
    Matrix variance = new Matrix(1, 1);
    Matrix one = Matrix.of(1, 1, 1);
    Matrix out = x.copy();
    Norms.batchStatistics(x, mean, variance);
    Norms.batchNormalize(x, mean, variance, 1e-5f, one, new Matrix(1, 1), out);
    assertThat(Reductions.norm(out)).isZero();
    Norms.layerNormalize(x, 1e-5f, one, new Matrix(1, 1), out);
    assertThat(Reductions.norm(out)).isZero();
  }

  @Test
  void wrongArgumentsAreRefused() {
    Matrix x = new Matrix(2, 6);
    Matrix a = new Matrix(1, 3);
    Matrix b = new Matrix(1, 3);
    Matrix c = new Matrix(1, 3);
    assertRefused("shares memory", () -> Norms.batchStatistics(x, a, a));
    assertRefused("no rows", () -> Norms.batchStatistics(new Matrix(0, 6), a, b));
    assertRefused("1x2", () -> Norms.batchNormalize(x, a, b, 1, new Matrix(1, 2), c, x));
    assertRefused("shares memory", () -> Norms.batchBackward(x, a, a, 1, a, x, a, b, x));
    assertRefused("-1", () -> Norms.layerNormalize(x, -1, a, b, x));
    assertRefused("shares memory", () -> Norms.layerBackward(x, 1, a, x, b, b, x));
    assertRefused("3x6", () -> Norms.layerBackward(x, 1, a, new Matrix(3, 6), b, c, x));
  }

  private static void check(boolean batch, int rows, int positions, int channels) {
    Random random = new Random(positions + 99L * channels);
    Matrix x = Matrices.window(random(rows, positions * channels, random));
    Matrix error = random(rows, x.columns(), random);
    Matrix scale = random(1, channels, random);
    Matrix shift = random(1, channels, random);
    Matrix out = error.copy();
    Matrix back = Matrices.window(x);
    Matrix inPlace = error.copy();
    Matrix forScale = shift.copy();
    Matrix forShift = shift.copy();
    if (batch) {
      Matrix mean = shift.copy();
      Matrix variance = shift.copy();
      Norms.batchStatistics(x, mean, variance);
      Norms.batchNormalize(x, mean, variance, EPSILON, scale, shift, out);
      Norms.batchBackward(x, mean, variance, EPSILON, scale, error, forScale, forShift, back);
      Norms.batchBackward(x, mean, variance, EPSILON, scale, inPlace, forScale, forShift, inPlace);
    } else {
      Norms.layerNormalize(x, EPSILON, scale, shift, out);
      Norms.layerBackward(x, EPSILON, scale, error, forScale, forShift, back);
      Norms.layerBackward(x, EPSILON, scale, inPlace, forScale, forShift, inPlace);
    }
    Reference norm = new Reference(batch, rows, doubles(x), doubles(scale), doubles(shift));
    assertClose(out, norm.output(), 1e-5);
    assertClose(back, norm.gradient(norm.x, doubles(error)), 1e-4);
    assertClose(forScale, norm.gradient(norm.scale, doubles(error)), 1e-4);
    assertClose(forShift, norm.gradient(norm.shift, doubles(error)), 1e-4);
    assertSameBits(inPlace, back);
  }

  private record Reference(boolean batch, int rows, double[] x, double[] scale, double[] shift) {
    double[] output() {
      int groups = batch ? scale.length : rows;
      int count = x.length / groups;
      double[] mean = new double[groups];
      double[] variance = new double[groups];
      for (int i = 0; i < x.length; i++) {
        mean[group(i)] += x[i] / count;
      }
      for (int i = 0; i < x.length; i++) {
        variance[group(i)] += Math.pow(x[i] - mean[group(i)], 2) / count;
      }
      double[] out = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        double standard = (x[i] - mean[group(i)]) / Math.sqrt(variance[group(i)] + EPSILON);
        out[i] = standard * scale[i % scale.length] + shift[i % scale.length];
      }
      return out;
    }

    /** The gradient of Σ error · output for one of this record's own arrays. */
    double[] gradient(double[] values, double[] error) {
      double[] gradient = new double[values.length];
      for (int k = 0; k < values.length; k++) {
        double kept = values[k];
        values[k] = kept + 1e-6;
        double[] above = output();
        values[k] = kept - 1e-6;
        double[] below = output();
        values[k] = kept;
        for (int i = 0; i < error.length; i++) {
          gradient[k] += error[i] * (above[i] - below[i]) / 2e-6;
        }
      }
      return gradient;
    }

    private int group(int i) {
      return batch ? i % scale.length : i / (x.length / rows);
    }
  }
}
