package dev.lra.data.sheet;

import dev.lra.data.Column;
import dev.lra.data.message.Notes;
import dev.lra.data.source.Format;
import dev.lra.data.source.Input;
import dev.lra.data.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A table whose rows are read one at a time, as often as needed. A number has a decimal point and
 * no thousands separator, a date is ISO 8601 text, and a missing cell is empty. A sheet does not
 * see the model, so in a later file it must find by itself every column that training had.
 */
public interface Sheet {
  /** Opens a workbook, a text in a {@link TextFormat}, or else a text with separators. */
  static Sheet open(Source source, Optional<String> worksheet) {
    if (Input.formatOf(source) == Format.WORKBOOK) {
      return new Workbook(source).sheet(worksheet);
    }
    Input.requireTextWithinLimit(source);
    return TextFormat.ALL.stream()
        .filter(format -> format.test().test(source))
        .findFirst()
        .map(format -> format.opener().apply(source))
        .orElseGet(() -> CsvSheet.of(source));
  }

  /** Returns what messages call the table. */
  String name();

  /** Returns the columns if the file declares them, as numbers, categories, text or dates. */
  default List<Column> columns() {
    return List.of();
  }

  /** Returns the spellings of a missing cell, if the format settles them. */
  default Optional<List<String>> missing() {
    return Optional.empty();
  }

  /** Gives each row that is not blank to {@code visitor}, for as long as it returns true. */
  void read(Predicate<Row> visitor);

  /** Returns the first rows, enough to judge the layout by: at least 8, and at most 500. */
  default List<Row> sample() {
    List<Row> sample = new ArrayList<>();
    long[] characters = {0};
    read(
        row -> {
          sample.add(row);
          row.cells().forEach(cell -> characters[0] += cell.length() + 1);
          return sample.size() < 8 || (sample.size() < 500 && characters[0] < 1 << 17);
        });
    return sample;
  }

  /** Adds sentences on what was chosen or left out, in the rows that have been read so far. */
  default void report(Notes notes) {}
}
