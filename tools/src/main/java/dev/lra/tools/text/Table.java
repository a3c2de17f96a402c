package dev.lra.tools.text;

import dev.lra.verdict.Tabulation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The columns of a table. Each is declared once, with its heading and its cell for a row of type T.
 */
public final class Table<T> {
  private final List<String> header = new ArrayList<>();
  private final List<Function<T, ?>> columns = new ArrayList<>();

  /**
   * Adds a column. A cell is the text of its value, or of what an {@link Optional} holds, if
   * anything.
   */
  public Table<T> column(String heading, Function<T, ?> value) {
    header.add(heading);
    columns.add(value);
    return this;
  }

  /** Adds the columns of another table. */
  public Table<T> and(Table<T> other) {
    header.addAll(other.header);
    columns.addAll(other.columns);
    return this;
  }

  /** Returns the headings. */
  public List<String> header() {
    return List.copyOf(header);
  }

  /** Returns the cells of a row. */
  public List<String> cells(T row) {
    return columns.stream().map(column -> text(column.apply(row))).toList();
  }

  /** Returns the table of some rows, for a page. */
  public Tabulation of(Collection<T> rows, String title, String note) {
    return new Tabulation(title, note, header(), rows.stream().map(this::cells).toList());
  }

  /** Returns the table of some rows, for a terminal or a file. */
  public Tabulation of(Collection<T> rows) {
    return of(rows, "", "");
  }

  private static String text(Object value) {
    return value instanceof Optional<?> maybe
        ? maybe.map(Object::toString).orElse("")
        : value.toString();
  }
}
