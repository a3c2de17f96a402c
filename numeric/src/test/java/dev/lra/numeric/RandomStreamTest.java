package dev.lra.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RandomStreamTest {
  private static final int ROWS = 1000;
  private static final int COLUMNS = 100;

  /** Four standard errors of a mean of that many numbers of variance 1. */
  private static final double CHANCE = 4 / Math.sqrt(ROWS * COLUMNS);

  @Test
  void isSplitMix64() {
    SplittableRandom reference = new SplittableRandom(42);
    RandomStream random = new RandomStream(42);
    for (int i = 0; i < 10; i++) {
      assertThat(random.nextLong()).isEqualTo(reference.nextLong());
    }
  }

  @Test
  void aForkDependsOnlyOnTheSeedAndItsName() {
    RandomStream used = new RandomStream(1);
    used.nextLong();
    assertThat(used.fork("a", 2).nextLong()).isEqualTo(new RandomStream(1).fork("a", 2).nextLong());
    assertThat(
            Stream.of(
                    used.fork("a"),
                    used.fork("b"),
                    used.fork("a", 0),
                    used.fork("a", 1),
                    new RandomStream(2).fork("a"))
                .map(RandomStream::nextLong))
        .doesNotHaveDuplicates();
  }

  @Test
  void everyOrderIsEquallyLikely() {
    RandomStream random = new RandomStream(1);
    Map<String, Integer> counts = new HashMap<>();
    for (int i = 0; i < 6000; i++) {
      counts.merge(Arrays.toString(random.permutation(3)), 1, Integer::sum);
    }
    assertThat(counts.values())
        .hasSize(6)
        .allSatisfy(count -> assertThat(count).isBetween(885, 1115));
  }

  @Test
  void uniformNumbersAreEvenAndUncorrelated() {
    RandomStream random = new RandomStream(1);
    Matrix first = new Matrix(ROWS, COLUMNS);
    Matrix second = new Matrix(ROWS, COLUMNS);
    float bound = (float) Math.sqrt(3);
    random.fillUniform(-bound, bound, first);
    random.fillUniform(-bound, bound, second);
    double[] x = Matrices.doubles(first);
    assertThat(Arrays.stream(x).allMatch(v -> Math.abs(v) <= bound)).isTrue();
    assertThat(moment(x, 1)).isCloseTo(0, within(CHANCE));
    assertThat(moment(x, 2)).isCloseTo(1, within(CHANCE));
    assertThat(Reductions.dot(first, second) / x.length).isCloseTo(0, within(CHANCE));
    for (int lag : new int[] {1, 2, 16, COLUMNS}) {
      double products = IntStream.range(lag, x.length).mapToDouble(i -> x[i] * x[i - lag]).sum();
      assertThat(products / x.length).isCloseTo(0, within(CHANCE));
    }
  }

  @Test
  void normalNumbersHaveTheMomentsOfTheBellCurve() {
    Matrix out = new Matrix(ROWS, COLUMNS);
    new RandomStream(1).fillNormal(2, out);
    double[] x = Arrays.stream(Matrices.doubles(out)).map(v -> v / 2).toArray();
    assertThat(moment(x, 1)).isCloseTo(0, within(CHANCE));
    assertThat(moment(x, 2)).isCloseTo(1, within(CHANCE * Math.sqrt(2)));
    assertThat(moment(x, 3)).isCloseTo(0, within(CHANCE * Math.sqrt(15)));
    assertThat(moment(x, 4)).isCloseTo(3, within(CHANCE * Math.sqrt(96)));
  }

  @ParameterizedTest
  @ValueSource(floats = {0, 0.2f, 1})
  void aBernoulliUnitFiresWithItsProbability(float probability) {
    Matrix out = new Matrix(ROWS, COLUMNS);
    out.fill(probability);
    new RandomStream(1).fillBernoulli(out, out);
    assertThat(Reductions.sum(out) / (ROWS * COLUMNS))
        .isCloseTo(probability, within(CHANCE * Math.sqrt(probability * (1 - probability))));
  }

  private static double moment(double[] values, int power) {
    return Arrays.stream(values).map(v -> Math.pow(v, power)).sum() / values.length;
  }

  @Test
  void aDropoutMaskDropsItsShareAndKeepsTheMean() {
    Matrix mask = new Matrix(100, 1001);
    new RandomStream(1).fillDropoutMask(0.2f, mask);
    assertThat(Arrays.stream(Matrices.doubles(mask)).distinct()).containsOnly(0.0, 1.25);
    assertThat(Reductions.sum(mask) / 100_100).isBetween(0.995, 1.005);
    new RandomStream(1).fillDropoutMask(0, mask);
    assertThat(Reductions.sum(mask)).isEqualTo(100_100);
    Matrices.assertRefused("below 1", () -> new RandomStream(1).fillDropoutMask(1, mask));
  }

  @Test
  void aCopyDrawsAndForksAsItsOriginalDoes() {
    RandomStream original = new RandomStream(1);
    original.nextLong();
    RandomStream copy = new RandomStream(2);
    copy.copyFrom(original);
    assertThat(copy.nextLong()).isEqualTo(original.nextLong());
    assertThat(copy.fork("a").nextLong()).isEqualTo(original.fork("a").nextLong());
  }
}
