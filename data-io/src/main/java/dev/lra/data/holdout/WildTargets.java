package dev.lra.data.holdout;

import dev.lra.data.Goal;
import dev.lra.data.content.Content;
import dev.lra.data.content.Labels;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the few targets that lie so far from all others that they would decide the model alone.
 *
 * <p>Take each target's distance from the median. Let d be the distance that 95% stay within, and r
 * how many times the median distance that is. A wild target lies beyond 10·r²·d, which is 165
 * deviations for normal targets and far more for a heavy tail. There must also be a tenfold gap
 * between the wild targets and the rest, and they may have at most five different values.
 */
public final class WildTargets {
  private static final int FEWEST_ROWS = 10;
  private static final int MOST_VALUES = 5;
  private static final double FAR = 10;

  private WildTargets() {}

  /** Returns the examples that have a wild target, each with its value. */
  public static SortedMap<Integer, Double> of(Content rows) {
    SortedMap<Integer, Double> wild = new TreeMap<>();
    if (rows.schema().task() == Goal.REGRESS) {
      for (Labels target : rows.labels()) {
        double[] values = target.numbers();
        double median = DoubleStream.of(values).sorted().toArray()[values.length / 2];
        double bound = bound(DoubleStream.of(values).map(value -> Math.abs(value - median)));
        IntStream.range(0, values.length)
            .filter(row -> Math.abs(values[row] - median) >= bound)
            .forEach(row -> wild.put(row, values[row]));
      }
    }
    return wild;
  }

  /** Returns the least distance that is wild. A target that is mostly 0 is judged by the rest. */
  private static double bound(DoubleStream distances) {
    double[] sorted = distances.filter(distance -> distance > 0).sorted().toArray();
    double bound = Double.POSITIVE_INFINITY;
    if (sorted.length >= FEWEST_ROWS) {
      double usual = sorted[(sorted.length - 1) * 19 / 20];
      double tail = usual / sorted[sorted.length / 2];
      double far = FAR * tail * tail * usual;
      for (int i = sorted.length - 1, values = 1; sorted[i] > far && values <= MOST_VALUES; i--) {
        bound = sorted[i] > FAR * sorted[i - 1] ? sorted[i] : bound;
        values += sorted[i] > sorted[i - 1] ? 1 : 0;
      }
    }
    return bound;
  }
}
