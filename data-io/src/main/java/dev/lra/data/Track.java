package dev.lra.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * One of the series that are stacked in a table, such as one shop's.
 *
 * @param key its cells in the columns that tell the series apart; none if there is only one
 * @param first the step of the {@link Timeline} at which it starts
 * @param values for each quantity a value at each step, which is NaN where it is not known
 */
@SuppressWarnings("ArrayRecordComponent") // Tracks are neither compared nor changed.
public record Track(List<String> key, int first, double[][] values) {
  /** Returns the number of its steps. */
  public int length() {
    return values[0].length;
  }

  /** Returns the step after its last. */
  public int end() {
    return first + length();
  }

  /** Returns its part before a step, which may be empty. */
  public Track before(int step) {
    int length = Math.max(0, Math.min(length(), step - first));
    return new Track(
        key,
        first,
        Stream.of(values).map(all -> Arrays.copyOf(all, length)).toArray(double[][]::new));
  }
}
