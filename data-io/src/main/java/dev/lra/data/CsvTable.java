package dev.lra.data;

import dev.lra.data.io.Refusal;
import dev.lra.data.io.Source;
import dev.lra.data.io.TextEncoding;
import dev.lra.data.store.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A text table whose titles, header and index columns have been told apart from its data. */
final class CsvTable {
  private static final Set<String> INDEX_NAMES =
      Set.of("id", "index", "idx", "#", "row", "rownames", "rowid", "imageid");
  private static final Set<String> COUNTER_NAMES = Set.of("", "x", "n", "no", "no.", "nr", "...1");
  private static final Set<String> SUMMARIES = Set.of("total", "totals", "sum", "grand total");
  private static final int SHORTEST_COUNTER = 5;

  private final CsvRows rows;
  private final Numbers numbers;
  private final CsvHead head;

  CsvTable(Source source) {
    this.rows = CsvRows.of(source);
    this.numbers = new Numbers(rows.separator());
    this.head = new CsvHead(rows.sample());
    if (head.body().isEmpty()) {
      throw Refusal.of("%s has no rows of data; check how it was saved.", source.name());
    }
    for (int column : head.columns()) {
      if (head.isNumeric(column)) {
        head.body().forEach(row -> numbers.observe(row.cell(column)));
      }
    }
  }

  String file() {
    return rows.source().name();
  }

  /** Returns the columns that are not empty, counted from 0. */
  List<Integer> columns() {
    return head.columns();
  }

  boolean hasHeader() {
    return !head.names().isEmpty();
  }

  /** Returns the heading of a column, or an empty string. */
  String name(int column) {
    return column < head.names().size() ? TextEncoding.composed(head.names().get(column)) : "";
  }

  /** Returns the heading in the form in which headings are compared. */
  String key(int column) {
    return name(column).toLowerCase(Locale.ROOT);
  }

  /** Returns such as {@code column 3 ('width')}. */
  String describe(int column) {
    String name = name(column).isEmpty() ? "" : " (" + Refusal.quote(name(column)) + ")";
    return "column " + (column + 1) + name;
  }

  /** Returns whether a column holds words, rather than numbers or truth values. */
  boolean isText(int column) {
    return head.isText(column);
  }

  /** Returns whether a column only numbers or names the rows. */
  boolean isIndex(int column) {
    boolean first = column == columns().get(0);
    String key = key(column);
    return columns().size() > 1
        && (INDEX_NAMES.contains(key)
            || key.startsWith("unnamed: ")
            || (first && hasHeader() && key.isEmpty())
            || (first && COUNTER_NAMES.contains(key) && counts(column)));
  }

  /** Returns what was skipped or assumed, in sentences. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (head.titles() > 0) {
      notes.add(file() + ": " + head.titles() + " line(s) above the table were skipped.");
    }
    if (head.names().stream().anyMatch(Numbers::isNumber)) {
      notes.add(file() + ": the first row was read as a header, although it has numbers.");
    }
    return notes;
  }

  /** Reads the file again, and gives each row of data to {@code action}. */
  void forEach(Consumer<CsvRow> action) {
    long firstLine = head.body().get(0).line();
    int[] unused =
        IntStream.range(0, head.width()).filter(column -> !head.isUsed(column)).toArray();
    int needed = columns().get(columns().size() - 1) + 1;
    List<Integer> words = columns().stream().filter(c -> c == 0 || !head.isNumeric(c)).toList();
    List<Long> summaries = new ArrayList<>();
    long[] lastLine = {0};
    rows.read(
        row -> {
          // Files that were joined end to end repeat their header.
          boolean repeat = row.cells().equals(head.names()) && !Numbers.isNumber(name(needed - 1));
          boolean blank = needed > 1 && row.cell(0).isEmpty() && row.filled() == 0;
          if (row.line() >= firstLine && !repeat && !blank) {
            requireWidth(row, needed, unused);
            action.accept(row);
            lastLine[0] = row.line();
            if (summaries.size() < 2
                && words.stream()
                    .anyMatch(c -> SUMMARIES.contains(row.cell(c).toLowerCase(Locale.ROOT)))) {
              summaries.add(row.line());
            }
          }
          return true;
        });
    if (summaries.equals(List.of(lastLine[0]))) {
      throw Refusal.of("%s, row %d is a total of the rows above; drop it.", file(), lastLine[0]);
    }
  }

  /** Returns a cell as a finite number, or refuses it with its place. */
  float number(CsvRow row, int column) {
    String cell = row.cell(column);
    double value = numbers.parse(cell);
    if (Double.isNaN(value)) {
      value = Numbers.truth(cell);
    }
    if (!Float.isFinite((float) value)) {
      throw refusal(row, column);
    }
    return (float) value;
  }

  /** Adds a cell to {@code labels}, as a number if it is one. */
  void addLabel(CsvRow row, int column, Labels labels) {
    String cell = row.cell(column);
    double value = numbers.parse(cell);
    if (Double.isFinite(value)) {
      labels.add(value);
    } else if (Numbers.isMissing(cell) || Numbers.isNumber(cell)) {
      throw refusal(row, column);
    } else if (cell.contains("\n") || cell.contains("\r")) {
      throw fault(row, column, "a label of several lines; check for a quote that is not closed");
    } else {
      labels.add(cell);
    }
  }

  private DataException refusal(CsvRow row, int column) {
    String cell = row.cell(column);
    String quoted = Refusal.quote(cell);
    String what;
    if (Numbers.isMissing(cell)) {
      what = "a missing or non-finite value " + quoted + "; fill it in or drop the row";
    } else if (!Numbers.isNumber(cell)) {
      what = quoted + ", which is no number; correct it, or drop its row or column";
    } else if (numbers.isAmbiguous(cell)) {
      what =
          quoted
              + ", whose mark could stand for decimals or for thousands; save it with commas"
              + " between cells and no thousands separators";
    } else if (Double.isNaN(numbers.parse(cell))) {
      what = quoted + ", with another decimal mark than the rows above; use one mark throughout";
    } else {
      what = quoted + ", which is too large for float32; rescale the column";
    }
    return fault(row, column, what);
  }

  private DataException fault(CsvRow row, int column, String what) {
    return Refusal.of("%s, row %d, %s has %s.", file(), row.line(), describe(column), what);
  }

  private void requireWidth(CsvRow row, int needed, int[] unused) {
    int size = row.cells().size();
    boolean fits = size >= needed;
    for (int column : unused) {
      fits &= row.cell(column).isEmpty();
    }
    for (int column = head.width(); column < size; column++) {
      fits &= row.cell(column).isEmpty();
    }
    if (!fits) {
      throw Refusal.of(
          "%s, row %d has %d cell(s) for %d column(s); correct or drop the row.",
          file(), row.line(), row.filled(), columns().size());
    }
  }

  /** Returns whether a column runs 0, 1, 2, ... or 1, 2, 3, ... */
  private boolean counts(int column) {
    List<CsvRow> body = head.body();
    int start = body.get(0).cell(column).equals("1") ? 1 : 0;
    return body.size() >= SHORTEST_COUNTER
        && IntStream.range(0, body.size())
            .allMatch(i -> body.get(i).cell(column).equals(Integer.toString(start + i)));
  }
}
