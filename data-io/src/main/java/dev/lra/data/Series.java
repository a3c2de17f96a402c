package dev.lra.data;

import dev.lra.data.format.ArrayFile;
import dev.lra.data.io.Format;
import dev.lra.data.io.Input;
import dev.lra.data.io.Limits;
import dev.lra.data.io.Source;
import dev.lra.data.store.Features;
import dev.lra.data.store.Table;
import dev.lra.data.table.SeriesFile;
import dev.lra.data.table.TableFile;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Sentence;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A series of measurements.
 *
 * @param values a row for each step in time, and a column for each quantity
 * @param names the heading of each column; empty if the file has no header
 * @param notes sentences for the user on what was left out or reordered
 */
public record Series(Matrix values, List<String> names, List<Sentence> notes) {
  /** Copies the lists. */
  public Series {
    names = List.copyOf(names);
    notes = List.copyOf(notes);
  }

  /**
   * Reads a table in any form that a data set may have, or an array of NumPy or IDX. Columns that
   * number or date the rows are left out, and the rows are put in the order of time.
   *
   * @param headings those of a model's quantities, which are then found by them; or none
   * @throws DataException if the file is missing or too large, or a value is no finite number
   */
  public static Series read(Path file, Hints hints, List<String> headings) {
    return Limits.withinHeap(file.toString(), () -> read(Source.of(file), hints, headings));
  }

  static Series read(Source source, Hints hints, List<String> headings) {
    Format format = Input.formatOf(source);
    if (ArrayFile.reads(format)) {
      try (Input input = Input.open(source)) {
        return new Series(
            matrix(new ArrayFile(input).features(false).table()), List.of(), List.of());
      }
    } else if (!TableFile.reads(format)) {
      throw format.refusal(source.name(), "a table of numbers");
    }
    List<Sentence> notes = new ArrayList<>();
    Features read = SeriesFile.read(TableFile.open(source, hints), hints, headings, notes);
    return new Series(matrix(read.table()), read.shape().columns(), notes);
  }

  private static Matrix matrix(Table table) {
    Matrix matrix = new Matrix(table.rows(), table.columns());
    for (int row = 0; row < table.rows(); row++) {
      table.copyRow(row, 1, matrix, row);
    }
    return matrix;
  }
}
