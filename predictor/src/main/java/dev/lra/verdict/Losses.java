package dev.lra.verdict;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A loss for each of some rows, and what they tell about the mean loss on new rows. */
final class Losses {
  /** 95% of a normal distribution lies within this many deviations of its mean. */
  private static final double Z = 1.959964;

  private final int rows;
  private final IntToDoubleFunction loss;
  private final IntToDoubleFunction weight;
  private final List<Integer> groups;
  private final double mean;

  /** A range that holds the true value in 95% of samples. */
  record Interval(double low, double high) {}

  /** Takes each row's loss and its weight. The weights add up to 1. See {@link Verdict#groups}. */
  Losses(int rows, IntToDoubleFunction loss, IntToDoubleFunction weight, List<Integer> groups) {
    this.groups = groups;
    this.rows = rows;
    this.loss = loss;
    this.weight = weight;
    this.mean = weighted(loss).sum();
  }

  double mean() {
    return mean;
  }

  /** Wilson's interval, for losses of 0 and 1. Uneven weights count as fewer rows (Kish). */
  Interval ofShare() {
    double share = Math.min(1, mean());
    double pull = Z * Z * squaresOfSamples(row -> 1);
    double centre = (share + pull / 2) / (1 + pull);
    double reach = Math.sqrt(share * (1 - share) * pull + pull * pull / 4) / (1 + pull);
    return new Interval(Math.max(0, centre - reach), centre + reach);
  }

  /** The normal interval of the mean's logarithm, for losses that are skewed, such as squares. */
  Interval ofMean() {
    double factor = mean() > 0 ? StrictMath.exp(Z * standardError() / mean()) : 1;
    return new Interval(mean() / factor, mean() * factor);
  }

  /** Returns whether these are lower than others on the same rows, by more than chance explains. */
  boolean areClearlyBelow(Losses others) {
    Losses gains =
        new Losses(
            rows, row -> others.loss.applyAsDouble(row) - loss.applyAsDouble(row), weight, groups);
    return gains.mean() > Z * gains.standardError();
  }

  private double standardError() {
    return Math.sqrt(squaresOfSamples(row -> loss.applyAsDouble(row) - mean));
  }

  /**
   * Adds up the weighted values of each sample, which is a group or else a row, and then their
   * squares.
   */
  private double squaresOfSamples(IntToDoubleFunction value) {
    DoubleStream samples = weighted(value);
    if (!groups.isEmpty()) {
      double[] each = samples.toArray();
      double[] sums = new double[rows];
      IntStream.range(0, rows).forEach(row -> sums[groups.get(row)] += each[row]);
      samples = DoubleStream.of(sums);
    }
    return samples.map(sum -> sum * sum).sum();
  }

  private DoubleStream weighted(IntToDoubleFunction value) {
    return IntStream.range(0, rows)
        .mapToDouble(row -> weight.applyAsDouble(row) * value.applyAsDouble(row));
  }
}
