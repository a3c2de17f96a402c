package dev.lra.forecast;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The forecast of one quantity that a network then corrects. It follows from the history alone: the
 * values are put on the scale that suits them best, their seasons are taken out, and what is left
 * is continued by a weighted mean of {@link Smoother}s.
 *
 * <p>A miss and a correction are counted in spreads. The spread of a step ahead is the root mean
 * square of such misses within the history.
 */
public final class SimpleForecast {
  /** The smoothers see so many of the latest steps, and ten horizons if that is more. */
  public static final int RECENT = 400;

  /** The spreads come from forecasts at about so many steps. */
  public static final int STARTS = 100;

  /** A wild value is so many times the upper quartile of the changes away from its neighbours. */
  public static final double WILD = 9;

  /** No value is wild among fewer changes than this. */
  public static final int FEWEST_CHANGES = 20;

  /** Along a history, a forecast is fitted anew whenever one in so many of its steps is new. */
  public static final int RENEWAL = 16;

  /** The scale is log(value + offset), or the value itself if this is NaN. */
  private final double offset;

  private final double floor;
  private final List<Season> seasons;
  private final double[] spreads;
  private List<Smoother> smoothers = List.of();
  private double[] weights = {1};

  /** The history on that scale, without its seasons and with its gaps filled. */
  private double[] adjusted = new double[0];

  private int now;

  /** The lower, the likelier the history is on this scale. */
  private double surprise;

  private SimpleForecast(double offset, double floor, List<Double> periods, int horizon) {
    this.offset = offset;
    this.floor = floor;
    this.seasons = periods.stream().map(Season::new).toList();
    this.spreads = new double[horizon];
  }

  /** Returns the forecast that always says the mean. */
  public static SimpleForecast constant(double mean, double deviation) {
    SimpleForecast flat = new SimpleForecast(Double.NaN, Double.NEGATIVE_INFINITY, List.of(), 1);
    flat.smoothers = List.of(new Smoother(0, Smoother.Trend.NONE, mean, 0));
    flat.spreads[0] = deviation;
    return flat;
  }

  /** Returns how many of the latest steps a forecast looks at. */
  public static int reach(List<Double> periods, int horizon) {
    return (int)
        Math.max(Math.max(RECENT, 10.0 * horizon), 10 * periods.stream().reduce(0.0, Math::max));
  }

  /** Returns how far a step's neighbours are: a step and each season away, either way. */
  public static int[] neighbours(List<Double> periods) {
    return IntStream.concat(IntStream.of(1), periods.stream().mapToInt(Season::length))
        .flatMap(lag -> IntStream.of(-lag, lag))
        .toArray();
  }

  /** Fits one to the steps before {@code end}. If none of those is known, it says NaN. */
  public static SimpleForecast of(double[] values, int end, List<Double> periods, int horizon) {
    double[] past =
        tamed(Arrays.copyOfRange(values, Math.max(0, end - reach(periods, horizon)), end), periods);
    if (past.length == 0) {
      return constant(Double.NaN, Double.NaN);
    }
    DoubleSummaryStatistics known =
        Arrays.stream(past).filter(Double::isFinite).summaryStatistics();
    List<Double> shown =
        periods.stream().filter(p -> Season.FEWEST_PERIODS * p <= past.length).toList();
    double floor = known.getMin() >= 0 ? 0 : Double.NEGATIVE_INFINITY;
    return DoubleStream.of(Double.NaN, known.getAverage(), 0)
        .filter(offset -> Double.isNaN(offset) || (floor == 0 && known.getMin() + offset > 0))
        .mapToObj(offset -> new SimpleForecast(offset, floor, shown, horizon).fit(past))
        .min(Comparator.comparingDouble(forecast -> forecast.surprise))
        .orElseThrow();
  }

  /** Returns the value so many steps ahead, from 1, with a correction. */
  public double value(int ahead, double correction) {
    double scaled = expected(ahead) + correction * spread(ahead);
    return Math.max(floor, Double.isNaN(offset) ? scaled : StrictMath.exp(scaled) - offset);
  }

  /** Returns the correction that would have given a value. */
  public double miss(int ahead, double value) {
    return (scaled(value) - expected(ahead)) / spread(ahead);
  }

  /** Moves on by a step, without fitting anything anew. */
  public void observe(double value) {
    double seen = scaled(value) - season(now++);
    smoothers.forEach(smoother -> smoother.observe(seen));
  }

  /**
   * Returns how far the mean of some past steps, counted back from 0, lay above the level that is
   * expected next. It is in spreads of the last step ahead, and 0 if there are no such steps.
   */
  double height(int from, int to) {
    double level = level(1);
    double mean =
        Arrays.stream(
                adjusted, Math.max(0, adjusted.length - to), Math.max(0, adjusted.length - from))
            .average()
            .orElse(level);
    return (mean - level) / spread(spreads.length);
  }

  /** Returns how far the level is expected to rise, in the same unit. */
  double rise() {
    return (level(spreads.length) - level(1)) / spread(spreads.length);
  }

  private SimpleForecast fit(double[] past) {
    double[] rest = Arrays.stream(past).map(this::scaled).toArray();
    // On a logarithmic scale, the density of a value is that of its logarithm over the value.
    surprise =
        Double.isNaN(offset)
            ? 0
            : Arrays.stream(rest)
                .skip(Math.max(0, rest.length - RECENT))
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    boolean gaps = Arrays.stream(rest).anyMatch(Double::isNaN);
    for (int pass = gaps || seasons.size() > 1 ? 2 : 1; pass > 0; pass--) {
      for (Season season : seasons) {
        double[] with = filled(rest);
        Arrays.setAll(with, t -> with[t] + season.at(t));
        season.fit(with, rest);
        Arrays.setAll(rest, t -> Double.isNaN(rest[t]) ? rest[t] : with[t] - season.at(t));
      }
    }
    now = past.length;
    adjusted = filled(rest);
    int first = Math.max(0, now - reach(List.of(), spreads.length));
    smooth(Arrays.copyOfRange(rest, first, now), Arrays.copyOfRange(adjusted, first, now));
    surprise += StrictMath.log(spreads[0]);
    return this;
  }

  /** Runs the smoothers along the values, and weighs each by its misses over the whole horizon. */
  private void smooth(double[] values, double[] filled) {
    smoothers = Smoother.tunedTo(values, filled);
    int measured = Math.max(1, Math.min(spreads.length, values.length / 3));
    double[][] squares = new double[smoothers.size()][measured];
    int[] counts = new int[measured];
    int stride = 1 + values.length / STARTS;
    for (int t = 0; t < values.length; t++) {
      for (Smoother smoother : smoothers) {
        smoother.observe(values[t]);
      }
      for (int h = 0; h < (t % stride == 0 ? measured : 1) && t + 1 + h < values.length; h++) {
        for (int i = 0; i < squares.length && !Double.isNaN(values[t + 1 + h]); i++) {
          double miss = values[t + 1 + h] - smoothers.get(i).ahead(h + 1);
          squares[i][h] += miss * miss;
          counts[h] += i == 0 ? 1 : 0;
        }
      }
    }
    // Rounding errors are no misses, so even a history without noise has some spread.
    double tiny = Math.max(1e-30, 1e-6 * Arrays.stream(filled).map(Math::abs).max().orElse(0));
    double[] errors =
        Arrays.stream(squares)
            .mapToDouble(each -> Arrays.stream(each).sum() + tiny * tiny)
            .toArray();
    double least = Arrays.stream(errors).min().orElseThrow();
    double[] raw = Arrays.stream(errors).map(error -> StrictMath.pow(least / error, 4)).toArray();
    double total = Arrays.stream(raw).sum();
    weights = Arrays.stream(raw).map(weight -> weight / total).toArray();
    for (int h = 0; h < spreads.length; h++) {
      double variance = 0;
      for (int i = 0; i < weights.length && h < measured; i++) {
        variance += weights[i] * squares[i][h] / Math.max(1, counts[h]);
      }
      double before = h == 0 ? tiny : spreads[h - 1];
      spreads[h] =
          h < measured ? Math.max(before, Math.sqrt(variance)) : before * Math.sqrt((h + 1.0) / h);
    }
  }

  private double expected(int ahead) {
    return level(ahead) + season(now + ahead - 1);
  }

  private double level(int ahead) {
    double level = 0;
    for (int i = 0; i < weights.length; i++) {
      level += weights[i] * smoothers.get(i).ahead(ahead);
    }
    return level;
  }

  private double season(int step) {
    return seasons.stream().mapToDouble(season -> season.at(step)).sum();
  }

  private double spread(int ahead) {
    return spreads[Math.min(ahead, spreads.length) - 1];
  }

  /** A later value that has no logarithm counts as unknown. */
  private double scaled(double value) {
    return Double.isNaN(offset)
        ? value
        : value + offset > 0 ? StrictMath.log(value + offset) : Double.NaN;
  }

  /**
   * Returns a history from its first known step on, in which a wild value is unknown. That is one
   * which is far from each of its neighbours, both a step and a season away.
   */
  private static double[] tamed(double[] past, List<Double> periods) {
    double[] changes =
        IntStream.range(Math.max(1, past.length - RECENT), past.length)
            .mapToDouble(t -> Math.abs(past[t] - past[t - 1]))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double far = changes.length < FEWEST_CHANGES ? 0 : WILD * changes[3 * changes.length / 4];
    int[] lags = neighbours(periods);
    double[] tame = past.clone();
    for (int t = 0; t < past.length && far > 0; t++) {
      double nearest = Double.NaN;
      for (int lag : lags) {
        double gap =
            t + lag < 0 || t + lag >= past.length ? Double.NaN : Math.abs(past[t + lag] - past[t]);
        nearest = Double.isNaN(nearest) || gap < nearest ? gap : nearest;
      }
      tame[t] = nearest > far ? Double.NaN : past[t];
    }
    return Arrays.stream(tame).dropWhile(Double::isNaN).toArray();
  }

  /** Returns a copy with a straight line through each gap. The first value must be known. */
  private static double[] filled(double[] values) {
    double[] all = values.clone();
    for (int t = 1, known = 0; t < all.length; t++) {
      if (Double.isNaN(values[t])) {
        all[t] = all[known];
        continue;
      }
      for (int between = known + 1; between < t; between++) {
        all[between] += (all[t] - all[known]) * (between - known) / (t - known);
      }
      known = t;
    }
    return all;
  }
}
