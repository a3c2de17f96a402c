package dev.lra.data.table;

import dev.lra.data.Hints;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.io.TextEncoding;
import dev.lra.data.sheet.Declared;
import dev.lra.data.sheet.Row;
import dev.lra.data.sheet.Sheet;
import dev.lra.data.store.Notation;
import dev.lra.data.store.Schema;
import dev.lra.data.store.Spelling;
import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A table whose titles, header and footnotes have been told apart from its rows of data. */
final class TableBody {
  private static final Set<String> TOTALS = Set.of("total", "totals", "sum", "grand total");

  private final Sheet sheet;
  private final Known known;
  private final TopRows head;
  private final List<Integer> columns;
  private final Numbers numbers;
  private final Missing missing;
  private final boolean guessedHeader;
  private final boolean byLine;
  private final boolean ragged;
  private int footnotes;

  TableBody(Sheet sheet, Hints hints, Known known) {
    this(sheet, hints, known, false);
  }

  /** Makes a table whose rows may differ in length, if {@code ragged}. */
  TableBody(Sheet sheet, Hints hints, Known known, boolean ragged) {
    this.ragged = ragged;
    this.sheet = sheet;
    this.known = known;
    this.head = new TopRows(sheet, hints.header(), known, ragged);
    this.columns = head.columns();
    this.missing = new Missing(hints.missing().or(sheet::missing));
    if (head.body().isEmpty()) {
      throw Refusal.of("%s has no rows of data; check how it was saved.", sheet.name());
    }
    this.numbers = new Numbers(sheet instanceof CsvSheet csv ? csv.separator() : ',');
    if (!(sheet instanceof CsvSheet)) {
      numbers.observe("0.5");
    }
    for (int column : columns) {
      if (head.isNumeric(column)) {
        head.body().forEach(row -> numbers.observe(row.cell(column)));
      }
    }
    known.notation().ifPresent(numbers::assume);
    boolean declared = !sheet.columns().isEmpty();
    this.guessedHeader =
        !declared && hints.header().isEmpty() && !known.isHeader(new Row(0, head.names()));
    this.byLine = !declared && !head.isDoubleSpaced();
  }

  String file() {
    return sheet.name();
  }

  /** Returns the columns that are not empty, counted from 0. */
  List<Integer> columns() {
    return columns;
  }

  /** Returns the number of cells in a row, empty ones included. */
  int width() {
    return head.width();
  }

  /** Returns the first rows of data. */
  List<Row> sample() {
    return head.body();
  }

  Numbers numbers() {
    return numbers;
  }

  /** Returns the notation of the training table, if this is a later one. */
  Optional<Notation> training() {
    return known.notation();
  }

  Missing missing() {
    return missing;
  }

  boolean isRagged() {
    return ragged;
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
    return Spelling.folded(name(column));
  }

  /** Returns such as {@code column 3 ('width')}. */
  String describe(int column) {
    return Schema.describe(column + 1, name(column));
  }

  /** Returns what the file says that a column holds, if it says so. */
  Optional<Declared.Kind> declared(int column) {
    List<Declared> all = sheet.columns();
    return column < all.size() ? Optional.of(all.get(column).kind()) : Optional.empty();
  }

  boolean declaresValues(int column) {
    return declared(column).equals(Optional.of(Declared.Kind.CATEGORY));
  }

  /** Returns the place of a row below the header, from 1. {@code before} rows came before it. */
  int place(Row row, int before) {
    return byLine ? (int) (row.line() - head.lastLineAbove()) : before + 1;
  }

  /** Returns what was skipped or assumed in the rows that have been read, in sentences. */
  List<Sentence> notes() {
    List<Sentence> notes = new ArrayList<>(sheet.notes());
    if (head.titles() > 0) {
      notes.add(Sentence.of("%s: %s line(s) above the table were skipped.", file(), head.titles()));
    }
    if (footnotes > 0) {
      notes.add(
          Sentence.of("%s: %s line(s) of text below the table were skipped.", file(), footnotes));
    }
    if (guessedHeader && head.names().stream().anyMatch(Numbers::isNumber)) {
      notes.add(
          Sentence.of(
              "%s: the first row was read as a header, although it has numbers; %s makes it a row.",
              file(), Mentions.NO_HEADER));
    }
    return notes;
  }

  /** Reads the file again, and gives each row of data to {@code action}. */
  void forEach(Consumer<Row> action) {
    forEach(ragged ? 0 : columns.get(columns.size() - 1) + 1, action);
  }

  /** Does the same where a row needs only its first {@code needed} cells. */
  void forEach(int needed, Consumer<Row> action) {
    Set<Integer> used = new HashSet<>(columns);
    int[] unused = IntStream.range(0, head.width()).filter(c -> !used.contains(c)).toArray();
    List<Integer> words = columns.stream().filter(c -> c == 0 || !head.isNumeric(c)).toList();
    List<Row> held = new ArrayList<>();
    List<Long> totals = new ArrayList<>();
    long[] lastLine = {0};
    sheet.read(
        row -> {
          if (isData(row)) {
            held.add(row);
            if (!isFootnote(row)) {
              held.forEach(data -> action.accept(requireWidth(data, needed, unused)));
              held.clear();
              lastLine[0] = row.line();
              if (totals.size() < 2 && isTotal(row, words)) {
                totals.add(row.line());
              }
            }
          }
          return true;
        });
    footnotes = held.size();
    if (lastLine[0] == 0) {
      throw Refusal.of("%s has no rows of data; check how it was saved.", file());
    } else if (totals.equals(List.of(lastLine[0]))) {
      throw Refusal.of("%s, row %d is a total of the rows above; drop it.", file(), lastLine[0]);
    }
  }

  private boolean isData(Row row) {
    if (row.line() < head.body().get(0).line()) {
      return false;
    }
    // Files that were joined end to end repeat their header.
    boolean repeat =
        head.lastLineAbove() > 0
            && hasHeader()
            && columns.stream().allMatch(c -> row.cell(c).equals(name(c)))
            && !Numbers.isNumber(name(columns.get(columns.size() - 1)));
    boolean blank = columns.size() > 1 && row.cell(0).isEmpty() && row.filled() == 0;
    return !repeat && (!blank || !sheet.columns().isEmpty());
  }

  /** Returns whether a row is a sentence and nothing else. It is data only if data follows it. */
  private boolean isFootnote(Row row) {
    String first = row.cell(columns.get(0));
    return columns.size() > 2
        && head.lastLineAbove() > 0
        && first.contains(" ")
        && row.filled() == 1
        && !Numbers.isNumber(first)
        && !known.isData(row);
  }

  private boolean isTotal(Row row, List<Integer> words) {
    return words.stream()
        .map(row::cell)
        .anyMatch(
            cell ->
                TOTALS.contains(cell.toLowerCase(Locale.ROOT))
                    && !known.isData(new Row(row.line(), List.of(cell))));
  }

  private Row requireWidth(Row row, int needed, int[] unused) {
    int size = row.cells().size();
    boolean fits = size >= needed || !(sheet instanceof CsvSheet);
    if (ragged && needed == 0 && !hasHeader()) {
      return row;
    }
    for (int column : unused) {
      fits &= row.cell(column).isEmpty();
    }
    for (int column = Math.max(head.width(), head.names().size()); column < size; column++) {
      fits &= row.cell(column).isEmpty();
    }
    if (!fits) {
      throw Refusal.of(
          "%s, row %d has %d cell(s) for %d column(s); correct or drop the row%s.",
          file(),
          row.line(),
          row.filled(),
          columns.size(),
          ragged || columns.size() <= Curves.LINKS
              ? ""
              : Sentence.of(", or add %s if each row is a series", Mentions.SEQUENCES));
    }
    return row;
  }
}
