package dev.lra.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DirectionTest {
  /** Small batches on wide layers take the norm from the factors, the others from the product. */
  @Property(seed = "1", tries = 60)
  void aStepAgainstAClippedProductAgreesWithFloat64(
      @ForAll @IntRange(min = 1, max = 20) int batch,
      @ForAll @IntRange(min = 1, max = 120) int m,
      @ForAll @IntRange(min = 1, max = 120) int n,
      @ForAll @IntRange(max = 2) int limitIndex) {
    float limit = new float[] {1, 1000, Float.POSITIVE_INFINITY}[limitIndex];
    Matrix left = Matrices.random(batch, m, new Random(1));
    Matrix right = Matrices.random(batch, n, new Random(2));
    double[] product = Matrices.product(Matrices.flipped(left), right);
    double norm = 0.5 * Math.sqrt(Arrays.stream(product).map(v -> v * v).sum());
    double factor = 0.5 * Math.min(1, limit / norm) * -2;
    double[] expected = Arrays.stream(product).map(v -> v * factor).toArray();

    Direction direction =
        new Direction(m, n).setProduct(left, right).scale(0.5f).clip(limit).scale(-2);
    Matrices.assertClose(direction.toMatrix(), expected, 2e-5 * -factor);
    Matrix weights = new Matrix(m, n);
    Descent.plain(direction, -1, weights);
    Matrices.assertClose(weights, expected, 2e-5 * -factor);
  }

  @Test
  void theRightFactorMayBeReusedAtOnce() {
    Matrix right = Matrix.of(1, 1, 3);
    Direction direction = new Direction(1, 1).setProduct(Matrix.of(1, 1, 2), right);
    right.fill(0);
    assertThat(direction.toMatrix().get(0, 0)).isEqualTo(6);
  }

  @ParameterizedTest
  @ValueSource(floats = {1, Float.POSITIVE_INFINITY})
  void samplesTooSmallToMoveAWeightAloneMoveItTogether(float limit) {
    Matrix left = new Matrix(8, 64);
    Matrix right = new Matrix(8, 64);
    Matrix weights = new Matrix(64, 64);
    left.fill(1);
    right.fill(0x1p-26f);
    weights.fill(1);
    Descent.plain(new Direction(64, 64).setProduct(left, right).clip(limit), -1, weights);
    assertThat(weights.toArray()).containsOnly(Math.nextUp(1f));
  }

  @Test
  void aClearedDirectionIsZero() {
    Direction direction = new Direction(1, 2).setColumnSums(Matrix.of(2, 2, 1, 2, 3, 4));
    assertThat(direction.toMatrix().toArray()).containsExactly(4, 6);
    direction.clear();
    assertThat(direction.isEmpty()).isTrue();
    assertThat(direction.toMatrix().toArray()).containsExactly(0, 0);
  }

  @Test
  void decayingAveragesNeverBecomeSubnormal() {
    Matrix mean = Matrix.of(1, 2, 1, 0);
    Matrix square = Matrix.of(1, 2, 1, 0);
    Matrix weights = new Matrix(1, 2);
    Direction zero = new Direction(1, 2).set(new Matrix(1, 2));
    for (int step = 0; step < 1500; step++) {
      Descent.adam(zero, 1e-3f, 0.9f, 0.9f, 1e-8f, mean, square, weights);
      for (float value : new float[] {mean.get(0, 0), square.get(0, 0), square.get(0, 1)}) {
        assertThat(value == 0 || Math.abs(value) >= Float.MIN_NORMAL).isTrue();
      }
    }
    assertThat(mean.get(0, 0)).isLessThan(1e-20f);
    assertThat(weights.get(0, 1)).isZero();
  }

  @Test
  void momentumSumsPastDirectionsAndDecaysWithoutBecomingSubnormal() {
    Matrix weights = Matrix.of(1, 2, 10, 20);
    Matrix velocity = new Matrix(1, 2);
    Direction g = new Direction(1, 2).set(Matrix.of(1, 2, 1, -2));
    Descent.momentum(g, 2, 0.5f, velocity, weights);
    Descent.momentum(g, 2, 0.5f, velocity, weights);
    assertThat(velocity.toArray()).containsExactly(1.5f, -3);
    assertThat(weights.toArray()).containsExactly(5, 30);
    g.clear();
    for (int step = 0; step < 1200; step++) {
      Descent.momentum(g, 2, 0.9f, velocity, weights);
      assertThat(Math.abs(velocity.get(0, 0))).matches(v -> v == 0 || v >= Float.MIN_NORMAL);
    }
    assertThat(Reductions.norm(velocity)).isLessThan(1e-20);
  }
}
