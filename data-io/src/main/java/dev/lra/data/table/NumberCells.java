package dev.lra.data.table;

import dev.lra.data.io.Refusal;
import dev.lra.data.sheet.Row;
import dev.lra.data.store.Notation;
import dev.lra.numeric.Sentence;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads cells as numbers. It keeps the first fault of each column, to report them all at once. */
final class NumberCells {
  private static final int MOST_REPORTED = 20;

  private final TableBody grid;
  private final Numbers numbers;
  private final Missing missing;
  private final @Nullable Notation training;
  private final Sentence remedy;
  private final Map<Integer, String> faults = new TreeMap<>();
  private boolean hasWords;

  /** Makes a reader whose refusal of a word ends in {@code remedy}. */
  NumberCells(TableBody grid, Sentence remedy) {
    this.grid = grid;
    this.numbers = grid.numbers();
    this.missing = grid.missing();
    this.training = grid.training().orElse(null);
    this.remedy = remedy;
  }

  /** Returns the value of a cell, or NaN if it is missing or at fault. */
  double value(Row row, int column) {
    String cell = row.cell(column);
    double value = numbers.parse(cell);
    if (Double.isNaN(value)) {
      value = Numbers.truth(cell);
    }
    if (Float.isFinite((float) value)) {
      if (training != null && numbers.departsFrom(training, cell)) {
        fault(
            row,
            column,
            Refusal.quote(cell)
                + ", whose mark could stand for decimals or for thousands, in a file that writes numbers"
                + " otherwise than training did; save it with decimal points, commas between cells and no thousands separators");
      }
      return missing.is(value) ? Double.NaN : value;
    }
    if (!faults.containsKey(column) && !missing.is(cell) && !Missing.isNoNumber(cell)) {
      fault(row, column, Refusal.quote(cell) + ", " + reason(cell));
    }
    return Double.NaN;
  }

  /** Returns a date as seconds since 1970, or NaN if it is missing or at fault. */
  double date(Row row, int column, @Nullable Boolean dayFirst) {
    String cell = row.cell(column);
    if (DateCells.isMissing(grid, cell)) {
      return Double.NaN;
    }
    double seconds = DateCells.seconds(cell, dayFirst);
    if (Double.isNaN(seconds)) {
      String why =
          !Moments.is(cell)
              ? "which is no date"
              : dayFirst == null
                  ? "whose day and month could be either way round"
                  : "whose day and month are not in the order of training";
      fault(row, column, Refusal.quote(cell) + ", " + why + "; write it as in 2024-01-31 23:59");
    }
    return seconds;
  }

  /** Records what is wrong with a cell, unless its column has a fault already. */
  void fault(Row row, int column, String what) {
    faults.computeIfAbsent(
        column, c -> "row " + row.line() + ", " + grid.describe(c) + " has " + what);
  }

  boolean isSound() {
    return faults.isEmpty();
  }

  /** Refuses the file if any cell was at fault. */
  void requireSound() {
    if (!faults.isEmpty()) {
      int more = faults.size() - MOST_REPORTED;
      throw Refusal.of(
          "%s, %s%s.%s",
          grid.file(),
          faults.values().stream().limit(MOST_REPORTED).collect(Collectors.joining(". Also ")),
          more > 0 ? ". So do " + more + " more columns" : "",
          hasWords ? Sentence.of(" %s", remedy) : "");
    }
  }

  private String reason(String cell) {
    if (!Numbers.isNumber(cell)) {
      hasWords = true;
      return cell.matches("(?i)[-+]?inf(inity)?") ? "which is non-finite" : "which is no number";
    } else if (numbers.isAmbiguous(cell)) {
      return "whose mark could stand for decimals or for thousands; save it with commas between"
          + " cells and no thousands separators";
    } else if (Double.isNaN(numbers.parse(cell))) {
      return "with another decimal mark than the rest; use one mark throughout, and in a workbook store numbers as numbers";
    }
    return "which is too large for float32; rescale the column";
  }
}
