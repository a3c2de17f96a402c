package dev.lra.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Sums, distances, softmax and blocks, against float64. */
class RowOperationsTest {
  @Property(seed = "1", tries = 40)
  void sumsAgreeWithFloat64(@ForAll @IntRange(max = 60) int m, @ForAll @IntRange(max = 150) int n) {
    Matrix x = Matrices.random(m, n, new Random(n));
    double[] values = Matrices.doubles(x);
    assertThat(Reductions.sum(x)).isCloseTo(Arrays.stream(values).sum(), within(1e-3));
    assertThat(Reductions.norm(x))
        .isCloseTo(Math.sqrt(Arrays.stream(values).map(v -> v * v).sum()), within(1e-4));
    Matrix rows = new Matrix(m, 1);
    Reductions.rowSums(x, rows);
    Matrices.assertClose(rows, Matrices.product(x, ones(n, 1)), 2e-5);
    Matrix columns = new Matrix(1, n);
    Reductions.columnSums(x, columns);
    Matrices.assertClose(columns, Matrices.product(ones(1, m), x), 2e-5);
  }

  @Test
  void normsSurviveSquaresThatLeaveFloat32() {
    assertThat(Reductions.norm(Matrix.of(1, 2, 3e25f, 4e25f))).isCloseTo(5e25, within(1e19));
    assertThat(Reductions.norm(Matrix.of(1, 2, 3e-25f, 4e-25f))).isCloseTo(5e-25, within(1e-31));
  }

  @Test
  void clippingOnlyShrinks() {
    Matrix x = Matrix.of(1, 2, 3, 4);
    Elementwise.clip(x, 6);
    assertThat(x.toArray()).containsExactly(3, 4);
    Elementwise.clip(x, 2.5f);
    assertThat(x.toArray()).containsExactly(1.5f, 2);
    Matrix zero = new Matrix(1, 1);
    Elementwise.clip(zero, 1);
    assertThat(zero.get(0, 0)).isZero();
  }

  @Test
  void rowsAndColumnsAreScaledByTheirOwnFactors() {
    Matrix x = Matrix.of(2, 2, 1, 2, 3, 4);
    Elementwise.scaleRows(x, Matrix.of(2, 1, 10, 100), x);
    Elementwise.scaleColumns(x, Matrix.of(1, 2, 1, -1), x);
    Matrices.assertClose(x, new double[] {10, -20, 300, -400}, 0);
  }

  @Test
  void stepAndSignDifferAtZeroAndBelow() {
    Matrix out = new Matrix(1, 3);
    Elementwise.step(Matrix.of(1, 3, -2, 0, 2), out);
    Matrices.assertClose(out, new double[] {0, 1, 1}, 0);
    Elementwise.sign(Matrix.of(1, 3, -2, 0, 2), out);
    Matrices.assertClose(out, new double[] {-1, 0, 1}, 0);
  }

  @ParameterizedTest
  @EnumSource
  void distancesAndTheirGradientsAgreeWithFloat64(Distance distance) {
    DoubleUnaryOperator term =
        switch (distance) {
          case HALF_SQUARED -> d -> d * d / 2;
          case ABSOLUTE -> Math::abs;
          case CAUCHY -> d -> Math.log1p(d * d);
        };
    Matrix a = Matrices.random(3, 21, new Random(1));
    Matrix b = Matrices.random(3, 21, new Random(2));
    double[] totals = new double[3];
    double[] slopes = new double[63];
    for (int i = 0; i < slopes.length; i++) {
      double d = (double) a.get(i / 21, i % 21) - b.get(i / 21, i % 21);
      totals[i / 21] += term.applyAsDouble(d);
      slopes[i] = (term.applyAsDouble(d + 1e-6) - term.applyAsDouble(d - 1e-6)) / 2e-6;
    }
    Matrix out = new Matrix(3, 1);
    distance.ofRows(a, b, out);
    Matrices.assertClose(out, totals, 1e-5);
    distance.gradient(a, b, a);
    Matrices.assertClose(a, slopes, 1e-6);
  }

  @Test
  void aHugeCauchyDistanceDoesNotOverflow() {
    Matrix far = new Matrix(1, 160);
    far.fill(1000);
    Matrix out = new Matrix(1, 1);
    Distance.CAUCHY.ofRows(far, new Matrix(1, 160), out);
    Matrices.assertClose(out, new double[] {160 * Math.log1p(1e6)}, 1e-3);
  }

  @Test
  void aTinyCauchyDistanceKeepsItsDigits() {
    Matrix out = new Matrix(1, 1);
    Distance.CAUCHY.ofRows(Matrix.of(1, 1, 1e-5f), new Matrix(1, 1), out);
    Matrices.assertClose(out, new double[] {1e-10}, 1e-16);
  }

  @Property(seed = "2", tries = 40)
  void softmaxAndCrossEntropyAgreeWithFloat64(@ForAll @IntRange(min = 1, max = 70) int n) {
    Matrix logits = Matrices.random(3, n, new Random(n));
    // All far below zero, where the zero padding would pass for the largest.
    Elementwise.scaleAndShift(logits, 3, -200, logits);
    double[] expected = softmax(Matrices.doubles(logits), n);
    Matrix probabilities = new Matrix(3, n);
    Softmax.ofRows(logits, probabilities);
    Matrices.assertClose(probabilities, expected, 5e-7);

    Matrix targets = new Matrix(3, n);
    IntStream.range(0, 3).forEach(row -> targets.set(row, row % n, 1));
    Matrix losses = new Matrix(3, 1);
    Softmax.crossEntropy(logits, probabilities, targets, losses);
    Matrices.assertClose(
        losses,
        IntStream.range(0, 3).mapToDouble(row -> -Math.log(expected[row * n + row % n])).toArray(),
        3e-6);
  }

  @Test
  void crossEntropyStaysRightWhereTheProbabilityIsTooSmallToHold() {
    Matrix logits = Matrix.of(1, 2, 500, -500);
    Matrix probabilities = new Matrix(1, 2);
    Softmax.ofRows(logits, probabilities);
    Matrix loss = new Matrix(1, 1);
    Softmax.crossEntropy(logits, probabilities, Matrix.of(1, 2, 0, 1), loss);
    assertThat(loss.get(0, 0)).isEqualTo(1000);
  }

  @Test
  void theFirstOfEqualsWinsItsBlock() {
    Matrix x = Matrix.of(1, 6, -3, -1, -2, 5, 7, 7);
    Blocks.keepAtLargest(x, 3, x, x);
    assertThat(x.toArray()).containsExactly(0, -1, 0, 0, 7, 0);
  }

  @Property(seed = "3", tries = 30)
  void blockSoftmaxAndItsJacobianAgreeWithFloat64(
      @ForAll @IntRange(min = 1, max = 9) int size,
      @ForAll @IntRange(min = 1, max = 9) int blocks) {
    Matrix x = Matrices.random(3, size * blocks, new Random(size));
    Matrix gradient = Matrices.random(3, size * blocks, new Random(0));
    double[] at = Matrices.doubles(x);
    double[] weights = Matrices.doubles(gradient);
    double[] y = softmax(at, size);
    double[] expected = new double[at.length];
    for (int i = 0; i < at.length; i++) {
      double[] moved = at.clone();
      moved[i] += 1e-7;
      double[] changed = softmax(moved, size);
      expected[i] =
          IntStream.range(0, y.length).mapToDouble(j -> (changed[j] - y[j]) * weights[j]).sum()
              / 1e-7;
    }
    Blocks.softmax(x, size, x);
    Matrices.assertClose(x, y, 3e-7);
    Blocks.multiplyBySoftmaxJacobian(x, size, gradient);
    Matrices.assertClose(gradient, expected, 1e-6);
  }

  private static double[] softmax(double[] values, int size) {
    double[] result = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      int start = i / size * size;
      result[i] =
          Math.exp(values[i]) / Arrays.stream(values, start, start + size).map(Math::exp).sum();
    }
    return result;
  }

  private static Matrix ones(int rows, int columns) {
    Matrix ones = new Matrix(rows, columns);
    ones.fill(1);
    return ones;
  }

  @Test
  void rowsOfAnySizeAreMeasuredAndRescaled() {
    for (float unit : new float[] {1, 0x1p-70f, 0x1p-149f, 0x1p100f}) {
      Matrix x = Matrix.of(2, 2, 3 * unit, -4 * unit, 0, 0);
      Matrix norms = new Matrix(2, 1);
      Reductions.rowNorms(x, norms);
      assertThat(norms.toArray()).containsExactly(5 * unit, 0);
      for (float wanted : new float[] {5, 5 * 0x1p-100f, 5 * 0x1p100f}) {
        Matrix rescaled = x.copy();
        norms.fill(wanted);
        Elementwise.rescaleRows(rescaled, norms);
        Matrices.assertClose(
            rescaled, new double[] {0.6 * wanted, -0.8 * wanted, 0, 0}, 1e-7 * wanted);
      }
    }
  }
}
