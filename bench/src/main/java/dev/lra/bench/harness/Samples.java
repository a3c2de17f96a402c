package dev.lra.bench.harness;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One number for each round. Two of these are combined round by round, so that whatever slowed the
 * machine during a round cancels in a ratio. Anything combined with no numbers has none.
 */
public final class Samples {
  /** Not measured. */
  public static final Samples NONE = of();

  private final double[] values;

  private Samples(DoubleStream values) {
    this.values = values.toArray();
  }

  /** Returns these numbers. */
  public static Samples of(double... values) {
    return new Samples(Arrays.stream(values));
  }

  /** Returns the geometric mean in each round. */
  public static Samples geometricMean(List<Samples> all) {
    return all.stream()
        .reduce((a, b) -> a.combine(b, (x, y) -> x * y))
        .orElse(NONE)
        .map(product -> Math.pow(product, 1.0 / all.size()));
  }

  static Samples parse(String text) {
    return new Samples(Arrays.stream(text.split(" ", -1)).mapToDouble(Double::parseDouble));
  }

  /** Returns this divided by {@code other} in each round. */
  public Samples over(Samples other) {
    return combine(other, (a, b) -> a / b);
  }

  /** Returns a function of each number. */
  public Samples map(DoubleUnaryOperator function) {
    return new Samples(Arrays.stream(values).map(function));
  }

  /** Returns whether nothing was measured. */
  public boolean isEmpty() {
    return values.length == 0;
  }

  /** Returns the median, or NaN of no numbers. */
  public double median() {
    return quantile(0.5);
  }

  /**
   * Cuts the rounds into equal parts, and returns the largest part's median over the smallest's.
   */
  public double spreadOfParts(int parts) {
    int each = values.length / parts;
    DoubleSummaryStatistics medians =
        IntStream.range(0, parts)
            .mapToDouble(i -> of(Arrays.copyOfRange(values, i * each, (i + 1) * each)).median())
            .summaryStatistics();
    return medians.getMax() / medians.getMin();
  }

  /** Returns the numbers with spaces between. */
  @Override
  public String toString() {
    return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(" "));
  }

  int count() {
    return values.length;
  }

  /** Interpolates between the two nearest numbers. */
  double quantile(double share) {
    if (isEmpty()) {
      return Double.NaN;
    }
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double place = share * (sorted.length - 1);
    int below = (int) place;
    return sorted[below] + (place - below) * (sorted[(int) Math.ceil(place)] - sorted[below]);
  }

  Samples followedBy(Samples later) {
    return new Samples(DoubleStream.concat(Arrays.stream(values), Arrays.stream(later.values)));
  }

  private Samples combine(Samples other, DoubleBinaryOperator operator) {
    return new Samples(
        IntStream.range(0, Math.min(count(), other.count()))
            .mapToDouble(round -> operator.applyAsDouble(values[round], other.values[round])));
  }
}
