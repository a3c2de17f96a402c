package dev.lra.data.table;

import dev.lra.data.store.Labels;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads dates as seconds since 1970, on the clock by which they are written. */
final class DateCells {
  /** 1 January 1970, as a spreadsheet counts days. */
  private static final double FIRST_DAY = 25_569;

  private DateCells() {}

  /** Returns the cells of a column by their place in the file. A missing cell has no name. */
  static Labels read(TableBody grid, int column) {
    Labels cells = new Labels();
    int[] before = {0};
    grid.forEach(
        0,
        row -> {
          for (int place = grid.place(row, before[0]++); cells.size() < place; ) {
            cells.addNone();
          }
          if (isMissing(grid, row.cell(column))) {
            cells.addNone();
          } else {
            cells.add(row.cell(column));
          }
        });
    return cells;
  }

  static boolean isMissing(TableBody grid, String cell) {
    return grid.missing().is(cell) || Missing.isNoNumber(cell);
  }

  /**
   * Returns the seconds, or NaN for what is no date. If the order of day and month is unknown, so
   * is a date that could be either way round.
   */
  static double seconds(String cell, @Nullable Boolean dayFirst) {
    if (cell.matches("(18|19|20|21)\\d{6}")) {
      return Moments.local(cell.replaceFirst("(....)(..)", "$1-$2-"), true);
    } else if (cell.matches("[1-7]\\d{4}(\\.\\d+)?")) {
      return Math.rint((Double.parseDouble(cell) - FIRST_DAY) * Moments.DAY);
    } else if (dayFirst != null) {
      return Moments.local(cell, dayFirst);
    }
    double day = Moments.local(cell, true);
    double month = Moments.local(cell, false);
    return Double.isNaN(day) ? month : Double.isNaN(month) || day == month ? day : Double.NaN;
  }

  /** Returns the seconds of each of some cells. */
  static double[] seconds(List<String> cells, @Nullable Boolean dayFirst) {
    return cells.stream().mapToDouble(cell -> seconds(cell, dayFirst)).toArray();
  }

  /**
   * Returns whether some dates start with their day, or null if that makes no difference. The
   * reading that suits more of them wins, and else the one that leaves the shorter gap in time.
   */
  static @Nullable Boolean dayFirst(List<String> cells) {
    List<String> open = cells.stream().filter(Moments::isEitherWay).toList();
    double[] day = sorted(open, true);
    double[] month = sorted(open, false);
    if (open.isEmpty()) {
      return null;
    }
    return day.length != month.length ? day.length > month.length : gap(day) <= gap(month);
  }

  private static double[] sorted(List<String> cells, boolean dayFirst) {
    return cells.stream()
        .mapToDouble(cell -> seconds(cell, dayFirst))
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  private static double gap(double[] sorted) {
    return IntStream.range(1, sorted.length)
        .mapToDouble(i -> sorted[i] - sorted[i - 1])
        .max()
        .orElse(0);
  }
}
