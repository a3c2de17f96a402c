package dev.lra.data;

import dev.lra.data.format.ArrayFile;
import dev.lra.data.io.Format;
import dev.lra.data.io.Input;
import dev.lra.data.io.Limits;
import dev.lra.data.io.Source;
import dev.lra.data.store.Table;
import dev.lra.numeric.Matrix;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A series of measurements.
 *
 * @param values a row for each step in time, and a column for each quantity
 * @param names the heading of each column; empty if the file has no header
 * @param notes sentences for the user on what was left out
 */
public record Series(Matrix values, List<String> names, List<String> notes) {
  private static final Set<String> TIME_NAMES =
      Set.of("t", "time", "timestamp", "date", "datetime", "step", "year", "month", "day");

  /** Copies the lists. */
  public Series {
    names = List.copyOf(names);
    notes = List.copyOf(notes);
  }

  /**
   * Reads a CSV in any form that a data set may have, or an array of NumPy or IDX. Columns that
   * number or date the rows are left out.
   *
   * @throws DataException if the file is missing or too large, or a value is no finite number
   */
  public static Series read(Path file) {
    return Limits.withinHeap(file.toString(), () -> read(Source.of(file)));
  }

  static Series read(Source source) {
    try (Input input = Input.open(source)) {
      if (ArrayFile.reads(input.format())) {
        return new Series(matrix(new ArrayFile(input).features().table()), List.of(), List.of());
      } else if (input.format() != Format.TEXT) {
        throw input.format().refusal(source.name(), "a CSV of numbers");
      }
    }
    CsvTable table = new CsvTable(source);
    List<String> notes = table.notes();
    List<Integer> columns = new ArrayList<>(table.columns());
    for (Integer column : table.columns()) {
      if (columns.size() > 1 && isTime(table, column)) {
        columns.remove(column);
        notes.add(
            source.name()
                + ": "
                + table.describe(column)
                + " numbers or dates the rows and was left out.");
      }
    }
    Table values = new Table(source.name(), columns.size(), 0);
    float[] buffer = new float[columns.size()];
    table.forEach(
        row -> {
          for (int i = 0; i < buffer.length; i++) {
            buffer[i] = table.number(row, columns.get(i));
          }
          values.add(buffer);
        });
    List<String> names = table.hasHeader() ? columns.stream().map(table::name).toList() : List.of();
    return new Series(matrix(values), names, notes);
  }

  private static boolean isTime(CsvTable table, int column) {
    return table.isIndex(column)
        || (column == table.columns().get(0) && table.isText(column))
        || TIME_NAMES.contains(table.key(column));
  }

  private static Matrix matrix(Table table) {
    Matrix matrix = new Matrix(table.rows(), table.columns());
    for (int row = 0; row < table.rows(); row++) {
      table.copyRow(row, 1, matrix, row);
    }
    return matrix;
  }
}
