package dev.lra.data.columns;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.DataException;
import dev.lra.data.Hints;
import dev.lra.data.cell.Missing;
import dev.lra.data.cell.Numbers;
import dev.lra.data.cell.Spelling;
import dev.lra.data.content.Curves;
import dev.lra.data.content.Known;
import dev.lra.data.content.Request;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Notes;
import dev.lra.data.message.Refusal;
import dev.lra.data.sheet.CsvSheet;
import dev.lra.data.sheet.Row;
import dev.lra.data.sheet.Sheet;
import dev.lra.numeric.Mention;
import dev.lra.numeric.Sentence;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A sheet whose titles, header and footnotes have been told apart from its rows of data. It finds
 * its columns by what a user or a model calls them.
 */
final class Grid {
  private static final List<String> TOTALS = List.of("total", "totals", "sum", "grand total");

  final Request request;
  final Hints hints;
  final Known known;
  final Numbers numbers;
  final Missing missing;

  /** Whether its rows may differ in length. */
  final boolean ragged;

  /** The columns that are not empty. */
  final List<Field> columns;

  /** Sentences on what was decided about the columns. */
  final Notes notes = new Notes();

  private final Sheet sheet;
  private final TopRows head;
  private final List<Column> declared;
  private final List<Field> fields = new ArrayList<>();
  private Map<Field, Tally> tallies = Map.of();
  private int footnotes;

  Grid(Sheet sheet, Request request, Known known, boolean ragged) {
    this.sheet = sheet;
    this.request = request;
    this.known = known;
    this.ragged = ragged;
    hints = request.hints();
    declared = sheet.columns();
    head = new TopRows(sheet, hints.header(), known, ragged);
    Optional<List<String>> trained = request.model().flatMap(model -> model.schema().missing());
    missing = new Missing(hints.missing().or(() -> trained).or(sheet::missing));
    numbers = sheet instanceof CsvSheet csv ? new Numbers(csv.separator()) : Numbers.withPoint();
    columns = head.used.stream().mapToObj(this::field).toList();
    if (sample().isEmpty()) {
      throw lackOfRows();
    }
    columns.stream().filter(this::isNumeric).flatMap(Field::sample).forEach(numbers::observe);
    known.notation().ifPresent(numbers::assume);
  }

  /** Returns the column at any place, from 0. */
  Field field(int index) {
    for (int i = fields.size(); i <= index; i++) {
      Optional<Role> role =
          i < declared.size() ? Optional.of(declared.get(i).role()) : Optional.empty();
      fields.add(new Field(this, i, i < head.names.size() ? head.names.get(i) : "", role));
    }
    return fields.get(index);
  }

  Field last() {
    return columns.get(columns.size() - 1);
  }

  /** Returns the number of cells in a row, empty ones included. */
  int width() {
    return head.width;
  }

  /** Returns the first rows of data. */
  List<Row> sample() {
    return head.body();
  }

  boolean hasHeader() {
    return !head.names.isEmpty();
  }

  /** Returns what a column holds. One pass through the file finds that for all of them. */
  Tally tally(Field field) {
    if (tallies.isEmpty()) {
      tallies = Tally.of(this);
    }
    return tallies.computeIfAbsent(field, empty -> new Tally(false));
  }

  /** Returns the columns that the value of a hint names, or refuses all names that it lacks. */
  List<Field> select(List<String> names, Mention hint) {
    List<String> lacking = split(names).filter(name -> find(name).isEmpty()).toList();
    if (!lacking.isEmpty()) {
      throw Refusal.of(
          "%s has no column %s; give %s %sa number from 1 to %d, first or last.",
          this,
          Refusal.list(lacking),
          hint,
          hasHeader() ? "one of " + Refusal.list(Field.headings(columns)) + ", " : "",
          last().index + 1);
    }
    return present(names);
  }

  /** Returns one such column. A refusal of several ends in {@code remedy}. */
  Field selectOne(String name, Mention hint, String remedy) {
    List<Field> found = select(List.of(name), hint);
    if (found.size() != 1) {
      throw Refusal.of("Give %s one column, %s.", hint, remedy);
    }
    return found.get(0);
  }

  /** Returns those of the named columns that the table has. */
  List<Field> present(List<String> names) {
    return split(names).flatMap(name -> find(name).stream()).distinct().toList();
  }

  /** Returns whether the value of a hint says that there is no such column. */
  boolean isNone(String name) {
    return name.strip().equalsIgnoreCase("none") && present(List.of(name)).isEmpty();
  }

  /**
   * Returns the columns that have some headings, by the place of each heading. Case never counts;
   * punctuation counts only where it settles a match. Equal headings are matched in their order.
   */
  SortedMap<Integer, Field> match(List<String> headings) {
    SortedMap<Integer, Field> found = new TreeMap<>();
    for (UnaryOperator<String> key :
        List.<UnaryOperator<String>>of(String::strip, Spelling::folded, Spelling::bare)) {
      if (found.size() == headings.size()) {
        break;
      }
      Map<String, Deque<Field>> free = new HashMap<>();
      for (Field field : Field.without(columns, found.values())) {
        free.computeIfAbsent(key.apply(field.heading), same -> new ArrayDeque<>()).add(field);
      }
      for (int i = 0; i < headings.size(); i++) {
        Deque<Field> same = found.containsKey(i) ? null : free.get(key.apply(headings.get(i)));
        if (same != null && !same.isEmpty()) {
          found.put(i, same.remove());
        }
      }
    }
    return found;
  }

  /** Does the same for the columns of a model. */
  SortedMap<Integer, Field> matchColumns(List<Column> wanted) {
    return match(wanted.stream().map(Column::heading).toList());
  }

  /** Reads the file again, and gives each row of data to {@code action}. */
  void forEach(Consumer<Row> action) {
    forEach(ragged ? 0 : last().index + 1, (row, place) -> action.accept(row));
  }

  /** Does the same, and returns what {@code reader} makes of each row. */
  <T> List<T> map(Function<Row, T> reader) {
    List<T> all = new ArrayList<>();
    forEach(row -> all.add(reader.apply(row)));
    return all;
  }

  /**
   * Does the same where a row needs only its first {@code needed} cells. Each comes with its place
   * below the header, from 1.
   */
  void forEach(int needed, ObjIntConsumer<Row> action) {
    int[] unused = IntStream.range(0, head.width).filter(c -> !head.used.get(c)).toArray();
    List<Field> words = columns.stream().filter(c -> c.index == 0 || !isNumeric(c)).toList();
    boolean byLine = declared.isEmpty() && !head.isDoubleSpaced();
    List<Row> held = new ArrayList<>();
    List<Integer> totals = new ArrayList<>();
    int[] count = {0};
    long[] lastLine = {0};
    sheet.read(
        row -> {
          if (!isData(row)) {
            return true;
          }
          held.add(row);
          if (!isFootnote(row)) {
            for (Row data : held) {
              requireWidth(data, needed, unused);
              count[0]++;
              action.accept(data, byLine ? (int) (data.line() - head.lastLineAbove()) : count[0]);
            }
            held.clear();
            lastLine[0] = row.line();
            if (totals.size() < 2 && isTotal(row, words)) {
              totals.add(count[0]);
            }
          }
          return true;
        });
    footnotes = held.size();
    if (count[0] == 0) {
      throw lackOfRows();
    } else if (totals.equals(List.of(count[0]))) {
      throw Refusal.of("%s, row %d is a total of the rows above; drop it.", this, lastLine[0]);
    }
  }

  /** Adds to the request's notes what was skipped or assumed in the rows, and then its own. */
  void report() {
    Notes all = request.notes();
    sheet.report(all);
    if (head.titles > 0) {
      all.add("%s: %s line(s) above the table were skipped.", this, head.titles);
    }
    if (footnotes > 0) {
      all.add("%s: %s line(s) of text below the table were skipped.", this, footnotes);
    }
    boolean guessed = declared.isEmpty() && hints.header().isEmpty() && !known.isHeader(head.names);
    if (guessed && head.names.stream().anyMatch(Numbers::isNumber)) {
      all.add(
          "%s: the first row was read as a header, although it has numbers; %s makes it a row.",
          this, Mentions.NO_HEADER);
    }
    all.addAll(notes);
  }

  /** Returns what messages call the file. */
  @Override
  public String toString() {
    return sheet.name();
  }

  private Stream<String> split(List<String> names) {
    Predicate<String> whole =
        name -> columns.stream().anyMatch(c -> c.key.equals(Spelling.folded(name)));
    return names.stream()
        .flatMap(name -> whole.test(name) ? Stream.of(name) : Stream.of(name.split(",", -1)))
        .map(String::strip)
        .filter(name -> !name.isEmpty());
  }

  private Optional<Field> find(String name) {
    if (name.matches("[1-9]\\d{0,8}") && head.used.get(Integer.parseInt(name) - 1)) {
      return Optional.of(field(Integer.parseInt(name) - 1));
    }
    Map<String, Field> ends = Map.of("first", columns.get(0), "last", last());
    Field headed = hasHeader() && !name.equals("0") ? match(List.of(name)).get(0) : null;
    return Optional.ofNullable(headed != null ? headed : ends.get(name.toLowerCase(Locale.ROOT)));
  }

  private boolean isNumeric(Field field) {
    return head.numeric.get(field.index);
  }

  private boolean isData(Row row) {
    // Files that were joined end to end repeat their header.
    boolean repeat =
        head.lastLineAbove() > 0
            && hasHeader()
            && columns.stream().allMatch(field -> field.cell(row).equals(field.heading))
            && !Numbers.isNumber(last().heading);
    boolean blank = columns.size() > 1 && row.isBlank() && declared.isEmpty();
    return row.line() > head.lastLineAbove() && !repeat && !blank;
  }

  /** Returns whether a row is a sentence and nothing else. It is data only if data follows it. */
  private boolean isFootnote(Row row) {
    String first = columns.get(0).cell(row);
    return columns.size() > 2
        && head.lastLineAbove() > 0
        && first.contains(" ")
        && row.filled() == 1
        && !Numbers.isNumber(first)
        && !known.isData(row.cells());
  }

  private boolean isTotal(Row row, List<Field> words) {
    for (Field field : words) {
      String cell = field.cell(row);
      for (String total : TOTALS) {
        if (total.equalsIgnoreCase(cell) && !known.isData(List.of(cell))) {
          return true;
        }
      }
    }
    return false;
  }

  private void requireWidth(Row row, int needed, int[] unused) {
    int size = row.cells().size();
    boolean fits = size >= needed || !(sheet instanceof CsvSheet);
    for (int column : unused) {
      fits &= row.cell(column).isEmpty();
    }
    for (int column = Math.max(head.width, head.names.size()); column < size; column++) {
      fits &= row.cell(column).isEmpty();
    }
    if (!fits && !(ragged && needed == 0 && !hasHeader())) {
      throw Refusal.of(
          "%s, row %d has %d cell(s) for %d column(s); correct or drop the row%s.",
          this,
          row.line(),
          row.filled(),
          columns.size(),
          ragged || columns.size() <= Curves.LINKS
              ? ""
              : Sentence.of(", or add %s if each row is a series", Mentions.SEQUENCES));
    }
  }

  private DataException lackOfRows() {
    return Refusal.of("%s has no rows of data; check how it was saved.", this);
  }
}
