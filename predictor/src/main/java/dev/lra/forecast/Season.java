package dev.lra.forecast;

import dev.lra.data.Series;
import dev.lra.data.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A pattern that comes round again, as classical decomposition finds it: the mean, at each place in
 * the period, of what a moving average leaves over. Later periods may count more, and the pattern
 * is shrunk by as much of it as could be noise.
 */
public final class Season {
  /** A history shows a season once it has so many periods. */
  public static final double FEWEST_PERIODS = 1.5;

  /** What a period may weigh against the next. */
  public static final List<Double> MEMORIES = List.of(0.7, 0.85, 0.97);

  private static final int LONGEST_LAG = 400;

  private final double period;
  private final double[] pattern;

  /** Makes a flat pattern, whose period need not be a whole number of steps. */
  Season(double period) {
    this.period = period;
    this.pattern = new double[length(period)];
  }

  /** Returns the places in the pattern of a period. */
  public static int length(double period) {
    return (int) Math.round(period);
  }

  /** Returns the steps that each band of a pattern is smoothed over, down to single ones. */
  public static int[] widths(int length) {
    return IntStream.iterate(
            length, width -> width > 0, width -> width < 24 ? Math.min(width - 1, 1) : width / 8)
        .skip(1)
        .toArray();
  }

  /** Returns the periods of a series: those of its calendar, or else one that its values show. */
  public static List<Double> periodsOf(Series series) {
    return ofCalendar(series).isEmpty() ? ofValues(series) : ofCalendar(series);
  }

  /** Returns the periods of the calendar that a series is long enough to show. */
  public static List<Double> ofCalendar(Series series) {
    List<Double> all = series.timeline().map(Timeline::seasons).orElse(List.of());
    return all.stream().filter(period -> FEWEST_PERIODS * period <= series.longest()).toList();
  }

  /** Returns the period with which the values repeat themselves, if they clearly do. */
  private static List<Double> ofValues(Series series) {
    List<double[]> all =
        series.tracks().stream().flatMap(track -> Stream.of(track.values())).toList();
    // Changes from step to step show a sharp pattern, and those over many steps a smooth one.
    int lags = Math.min(LONGEST_LAG, series.longest() / 2);
    return IntStream.of(1, Math.max(1, lags / 8))
        .mapToDouble(span -> peak(all, span, lags))
        .filter(lag -> lag > 0)
        .limit(1)
        .boxed()
        .toList();
  }

  double at(int step) {
    return pattern[place(step)];
  }

  /**
   * Fits the pattern to the steps that are known. A long period is fitted in bands, from its broad
   * swell to its single steps, since the fine ones are often only noise.
   *
   * @param filled a value for each step, known or not
   */
  void fit(double[] filled, double[] known) {
    Arrays.fill(pattern, 0);
    double[] coarse = movingMean(filled, pattern.length);
    for (int width : widths(pattern.length)) {
      double[] fine = movingMean(filled, width);
      for (int t = 0; t < fine.length; t++) {
        coarse[t] = Double.isNaN(known[t]) ? Double.NaN : fine[t] - coarse[t];
      }
      add(coarse, (double) pattern.length / width);
      coarse = fine;
    }
    double mean = Arrays.stream(pattern).average().orElseThrow();
    Arrays.setAll(pattern, place -> pattern[place] - mean);
  }

  /** Adds a band's means, under the memory that best foretold each period from those before it. */
  private void add(double[] band, double freedom) {
    double least = Double.POSITIVE_INFINITY;
    double[] best = new double[pattern.length];
    for (double memory : MEMORIES) {
      double[] means = new double[pattern.length];
      double[] weights = new double[pattern.length];
      double[] doubts = new double[pattern.length]; // the variance of a mean, where a step's is 1
      double squares = 0;
      double noise = 0;
      int count = 0;
      for (int t = 0; t < band.length; t++) {
        int place = place(t);
        double miss = band[t] - means[place];
        if (!Double.isNaN(miss)) {
          if (weights[place] > 0) {
            squares += miss * miss;
            noise += miss * miss / (1 + doubts[place]);
            count++;
          }
          weights[place] = memory * weights[place] + 1;
          double share = 1 / weights[place];
          means[place] += share * miss;
          doubts[place] = (1 - share) * (1 - share) * doubts[place] + share * share;
        }
      }
      if (count > 0 && squares <= least) {
        least = squares;
        double chance = (1 + 1 / Math.sqrt(freedom)) * noise / count * Arrays.stream(doubts).sum();
        double power = Arrays.stream(means).map(mean -> mean * mean).sum();
        Arrays.setAll(best, place -> power > chance ? (1 - chance / power) * means[place] : 0);
      }
    }
    Arrays.setAll(pattern, place -> pattern[place] + best[place]);
  }

  private int place(int step) {
    return (int) ((long) (step * (pattern.length / period)) % pattern.length);
  }

  /** Returns the centred means of so many steps. At the ends they go on in a straight line. */
  private static double[] movingMean(double[] values, int width) {
    double[] sums = new double[values.length + 1];
    for (int t = 0; t < values.length; t++) {
      sums[t + 1] = sums[t] + values[t];
    }
    int last = values.length - width;
    int reach = Math.min(width, last);
    double[] means = new double[values.length];
    for (int t = 0; t < means.length; t++) {
      double start = t - (width - 1) / 2.0;
      int from = start < 0 ? 0 : start >= last ? last - reach : (int) start;
      int to = from + (start < 0 || start >= last ? reach : 1);
      double first = sums[from + width] - sums[from];
      means[t] =
          (first + (sums[to + width] - sums[to] - first) * (start - from) / (to - from)) / width;
    }
    return means;
  }

  /** Returns the lag at which changes over a span are clearly most alike, or 0. */
  private static int peak(List<double[]> all, int span, int lags) {
    double[] alike = new double[lags + 2];
    for (double[] values : all) {
      double[] changes =
          IntStream.range(Math.max(span, values.length - 20 * lags), values.length)
              .mapToDouble(t -> values[t] - values[t - span])
              .toArray();
      double mean = Arrays.stream(changes).filter(Double::isFinite).average().orElse(0);
      Arrays.setAll(changes, t -> Double.isNaN(changes[t]) ? 0 : changes[t] - mean);
      double power = Arrays.stream(changes).map(change -> change * change).sum();
      for (int lag = 0; lag < alike.length && power > 0; lag++) {
        for (int t = lag; t < changes.length; t++) {
          alike[lag] += changes[t] * changes[t - lag] / power;
        }
      }
    }
    int best = 0;
    double height = alike[0] * Math.min(0.5, Math.max(0.2, 2.5 / Math.sqrt(lags)));
    double dip = alike[1];
    for (int lag = 2; lag <= lags; dip = Math.min(dip, alike[lag++])) {
      // A multiple of the period must do clearly better than the period itself.
      if (dip < 0
          && alike[lag] >= alike[lag + 1]
          && alike[lag] > (best > 0 && lag > 1.5 * best ? 1.2 : 1) * height) {
        best = lag;
        height = alike[lag];
      }
    }
    return best;
  }
}
