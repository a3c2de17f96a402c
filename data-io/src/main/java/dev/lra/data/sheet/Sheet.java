package dev.lra.data.sheet;

import dev.lra.numeric.Sentence;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A table whose rows are read one at a time, as often as needed. A number has a decimal point and
 * no thousands separator, a date is ISO 8601 text, and a missing cell is empty. A sheet does not
 * see the model, so in a later file it must find by itself every column that training had.
 */
public interface Sheet {
  /** Returns what messages call the table. */
  String name();

  /** Returns the columns if the file declares them. Then no row is a header. */
  default List<Declared> columns() {
    return List.of();
  }

  /** Returns the spellings of a missing cell, if the format settles them. */
  default Optional<List<String>> missing() {
    return Optional.empty();
  }

  /** Gives each row that is not blank to {@code visitor}, for as long as it returns true. */
  void read(Predicate<Row> visitor);

  /** Returns sentences on what was chosen or left out, in the rows that have been read so far. */
  default List<Sentence> notes() {
    return List.of();
  }
}
