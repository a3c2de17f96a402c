package dev.lra.data.columns;

import dev.lra.data.cell.Dates;
import dev.lra.data.cell.Numbers;
import dev.lra.data.sheet.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The steps of a series whose times are no dates, such as counts, seconds or times of day. */
final class EvenSteps {
  /** Plain numbers that skip a greater share of steps may be codes, such as 202312 and 202401. */
  private static final double MOST_ABSENT = 0.25;

  /** A time may lie this share of a step early or late. */
  private static final double JITTER = 0.25;

  private final Field column;
  private final Times numbers;
  private final boolean known;

  /** Whether some rows could not be placed. */
  private boolean inDoubt;

  private EvenSteps(Field column, Times numbers) {
    this.column = column;
    this.numbers = numbers;
    known = numbers.areKnown();
    inDoubt = !known;
  }

  /** Returns nothing for a column of words. */
  static Optional<EvenSteps> of(Field column, Times numbers, Row usual) {
    return Numbers.isNumber(column.cell(usual)) || Dates.isTimeOfDay(column.cell(usual))
        ? Optional.of(new EvenSteps(column, numbers))
        : Optional.empty();
  }

  /** Places rows by their numbers, if these lie on even steps of which few are absent. */
  Optional<List<Integer>> place(List<Integer> rows) {
    if (!known) {
      return Optional.empty();
    }
    List<Integer> sorted = numbers.sorted(rows, List.of(true)).orElseThrow();
    double[] gaps = numbers.gaps(sorted).toArray();
    if (gaps.length < 2 || DoubleStream.of(gaps).anyMatch(gap -> gap == 0)) {
      return Optional.empty(); // A month or an hour comes round again.
    }
    double step = DoubleStream.of(gaps).sorted().toArray()[(gaps.length - 1) / 2];
    double[] steps = DoubleStream.of(gaps).map(gap -> gap / step).toArray();
    // Numbers that fall just once may be a clock that passes midnight.
    if (numbers.gaps(rows).filter(gap -> gap < 0).count() == 1
        || DoubleStream.of(steps).sum() - steps.length > MOST_ABSENT * rows.size()
        || DoubleStream.of(steps).anyMatch(n -> Math.abs(n - Math.max(1, Math.rint(n))) > JITTER)) {
      inDoubt = true;
      return Optional.empty();
    }
    List<Integer> placed = new ArrayList<>(sorted.subList(0, 1));
    for (int i = 0; i < steps.length; i++) {
      placed.addAll(Collections.nCopies((int) Math.rint(steps[i]) - 1, -1));
      placed.add(sorted.get(i + 1));
    }
    return Optional.of(placed);
  }

  /** Says what was assumed. */
  void describe() {
    Grid grid = column.grid;
    if (inDoubt) {
      grid.notes.add(
          "Warning: in %s, the times of %s are uneven, unreadable or start again, so each row is one step.",
          grid, column);
    }
    if (column.tally().couldBeDays()) {
      grid.notes.add(
          "%s: %s was read as plain numbers; if they are dates, head it 'date'.", grid, column);
    }
  }
}
