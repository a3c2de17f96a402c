package dev.lra.bench.harness;

import java.util.Optional;

/**
 * One line of the table.
 *
 * @param label what was measured
 * @param ours our own figure, as printed
 * @param against the figure that it is compared with, as printed
 * @param result the ratio, or whatever else the bar applies to
 * @param unit that of the result and the bar
 * @param bar what the median result must reach
 */
public record Row(
    String label, String ours, String against, Samples result, Unit unit, Optional<Bar> bar) {

  /** A limit from above or from below. */
  public record Bar(double limit, boolean upper) {
    boolean isMetBy(double value) {
      return upper ? value <= limit : value >= limit;
    }
  }

  /** Returns a row with a figure that is compared with nothing. */
  public static Row of(String label, Samples result, Unit unit) {
    return new Row(label, "", "", result, unit, Optional.empty());
  }

  /** Returns a row that says how many times as fast {@code ours} is, from two times. */
  public static Row speedUp(String label, Samples ours, Samples against) {
    return compare(label, against.over(ours), ours, against, Unit.SECONDS);
  }

  /** Returns a row that says how many times as large {@code ours} is. */
  public static Row ratio(String label, Samples ours, Samples against, Unit shown) {
    return compare(label, ours.over(against), ours, against, shown);
  }

  /** Returns this row with its ratio as a percentage. */
  public Row inPercent() {
    return new Row(label, ours, against, result.map(ratio -> 100 * ratio), Unit.PERCENT, bar);
  }

  /** Returns this row with a least result. */
  public Row atLeast(double limit) {
    return new Row(label, ours, against, result, unit, Optional.of(new Bar(limit, false)));
  }

  /** Returns this row with a greatest result. */
  public Row atMost(double limit) {
    return new Row(label, ours, against, result, unit, Optional.of(new Bar(limit, true)));
  }

  private static Row compare(
      String label, Samples ratio, Samples ours, Samples against, Unit shown) {
    return new Row(
        label, shown.format(ours), shown.format(against), ratio, Unit.TIMES, Optional.empty());
  }
}
