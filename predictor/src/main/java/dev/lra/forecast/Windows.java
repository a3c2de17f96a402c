package dev.lra.forecast;

import dev.lra.data.Series;
import dev.lra.data.Track;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Rows;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What a dense network learns of a series. Each row is one quantity at some past step. Its features
 * are the history's shape, and its targets are the simple forecast's misses over the horizon. That
 * forecast is made anew for each row, so it misses as it will in use.
 *
 * @param rows those rows
 * @param margin the spreads within which 90% of the misses lie. The network is given no credit for
 *     narrowing them, as it has seen these misses.
 */
public record Windows(Rows rows, double margin) {
  /**
   * The history is the means of blocks of steps, which widen into the past. These are the edges.
   */
  public static final List<Integer> EDGES =
      IntStream.iterate(0, edge -> edge < 300, edge -> edge + 1 + edge / 5).boxed().toList();

  /** A feature for each block, and one for the trend. */
  public static final int FEATURES = EDGES.size();

  /** So many spreads count as no more than this, so that one wild value teaches little. */
  public static final double LARGEST = 4;

  /** The rows are thinned out to so many, and until their histories have so many steps in all. */
  private static final double MOST_ROWS = 5000;

  private static final double MOST_STEPS = 3e6;

  /** On a history of so many horizons, the network learns half of each miss; on less, less. */
  private static final double HALF_TRUSTED = 30;

  /** Makes the rows of a series, from the step on at which its seasons can be seen. */
  public static Windows of(Series series, int horizon) {
    List<Double> periods = Season.periodsOf(series);
    int first = (int) Math.min(series.longest() / 2.0, 2 * periods.stream().reduce(4.0, Math::max));
    double all =
        (double) series.width()
            * series.tracks().stream().mapToInt(track -> Math.max(0, track.length() - first)).sum();
    double most =
        Math.min(
            MOST_ROWS,
            MOST_STEPS / Math.min(series.longest(), SimpleForecast.reach(periods, horizon)));
    double share = all / (all + HALF_TRUSTED * horizon);
    Matrix features = new Matrix((int) Math.min(all, Math.max(100, most)), FEATURES);
    Matrix targets = new Matrix(features.rows(), horizon);
    DoubleStream.Builder misses = DoubleStream.builder();
    int row = 0;
    long passed = 0;
    for (Track track : series.tracks()) {
      for (double[] values : track.values()) {
        for (int start = first; start < values.length; start++) {
          // The fraction of the golden ratio keeps the rows from falling in step with a season.
          if (row < features.rows() && ++passed > (row + row * 0.618 % 1) * all / features.rows()) {
            SimpleForecast simple = SimpleForecast.of(values, start, periods, horizon);
            describe(simple, horizon, features, row);
            for (int h = 0; h < horizon && start + h < values.length; h++) {
              double miss = simple.miss(h + 1, values[start + h]);
              targets.set(row, h, (float) share * limited(miss));
              misses.add(Math.abs(miss));
            }
            row++;
          }
        }
      }
    }
    // A history that was constant has no spread to count its first change in.
    double[] sorted = misses.build().filter(miss -> miss < 100).sorted().toArray();
    double margin = sorted.length == 0 ? LARGEST : sorted[(int) (0.9 * sorted.length)];
    return new Windows(Rows.of(features, targets), margin);
  }

  /** Writes the features for a simple forecast into a row. */
  public static void describe(SimpleForecast simple, int horizon, Matrix features, int row) {
    features.set(row, 0, limited(simple.rise()));
    for (int i = 1; i < FEATURES; i++) {
      double height = simple.height(EDGES.get(i - 1), EDGES.get(i));
      features.set(row, i, limited(fade(EDGES.get(i), horizon) * height));
    }
  }

  /** Blocks fade with their age beyond the horizon, or a random walk would be learnt by heart. */
  public static double fade(int edge, int horizon) {
    return Math.min(1, Math.max(10.0, horizon) / edge);
  }

  /** What is unknown counts as 0. */
  public static float limited(double spreads) {
    return Double.isNaN(spreads) ? 0 : (float) Math.max(-LARGEST, Math.min(LARGEST, spreads));
  }
}
