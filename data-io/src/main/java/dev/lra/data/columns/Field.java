package dev.lra.data.columns;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.cell.Numbers;
import dev.lra.data.cell.Spelling;
import dev.lra.data.content.Labels;
import dev.lra.data.content.Schema;
import dev.lra.data.sheet.Row;
import dev.lra.data.source.Text;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One column of a grid: what its heading says, and what its cells are. */
final class Field {
  private static final Set<String> INDEXES =
      Set.of("id", "index", "idx", "#", "row", "rownames", "rowid", "imageid");
  private static final Set<String> REMARKS =
      Set.of("remark", "remarks", "comment", "comments", "note", "notes");
  private static final Pattern BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");

  final Grid grid;

  /** Its place in a row, from 0. */
  final int index;

  /** It is empty if there is none. */
  final String heading;

  /** The heading in the form in which headings are compared. */
  final String key;

  /** What the file says that it holds. */
  final Optional<Role> declared;

  Field(Grid grid, int index, String heading, Optional<Role> declared) {
    this.grid = grid;
    this.index = index;
    this.heading = Text.composed(heading);
    this.key = Spelling.folded(heading);
    this.declared = declared;
  }

  /** Returns those of some columns that are not among the others. */
  @SafeVarargs
  static List<Field> without(List<Field> fields, Collection<Field>... others) {
    Set<Field> out = new HashSet<>();
    for (Collection<Field> each : others) {
      out.addAll(each);
    }
    return fields.stream().filter(field -> !out.contains(field)).toList();
  }

  /** Returns how many cells a row needs to reach all of some columns. */
  static int reach(List<Field> fields) {
    return fields.stream().mapToInt(field -> field.index + 1).max().orElse(0);
  }

  static List<String> headings(Collection<Field> fields) {
    return fields.stream().map(field -> field.heading).toList();
  }

  Column as(Role role) {
    return new Column(index + 1, heading, role);
  }

  boolean isFirst() {
    return equals(grid.columns.get(0));
  }

  /** Returns whether the heading is that of an index, which never holds a measurement. */
  boolean isIndex() {
    return INDEXES.contains(key)
        || key.startsWith("unnamed: ")
        || (key.isEmpty() && grid.hasHeader() && isFirst());
  }

  /** Returns whether the heading says that the column names the rows, as "PassengerId" does. */
  boolean isId() {
    return isIndex() || says(" id .*|.* (id|uuid|guid|identifier) ");
  }

  /** Returns whether a date is that of a birth, which does not say when the row was. */
  boolean isBirth() {
    return says(".*(birth| born | dob ).*");
  }

  boolean isDate() {
    return says(".* (date|datetime|datum) .*");
  }

  /** Returns whether the heading ends as "Sample No" does. */
  boolean isNumbering() {
    return says(".* (no|nr|num|number) ");
  }

  /** Returns whether it is headed as remarks are, or lacks the heading that others have. */
  boolean isRemark() {
    return REMARKS.contains(key) || (grid.hasHeader() && key.isEmpty());
  }

  boolean declaresValues() {
    return declared.equals(Optional.of(Role.CATEGORY));
  }

  String cell(Row row) {
    return row.cell(index);
  }

  /** Returns its cells in the first rows. */
  Stream<String> sample() {
    return grid.sample().stream().map(this::cell);
  }

  Tally tally() {
    return grid.tally(this);
  }

  /** Reads the cells by their place in the file. A missing cell has no name. */
  Labels cells() {
    Labels cells = new Labels();
    grid.forEach(
        0,
        (row, place) -> {
          while (cells.size() < place) {
            cells.addNone();
          }
          cells.add(cell(row));
        });
    return cells.renamed(cell -> grid.missing.isGap(cell) ? "" : cell);
  }

  /** Returns whether most labels in its first rows are classes of the model. */
  boolean holdsClasses() {
    Set<String> classes =
        grid.request.classes().stream().map(Spelling::word).collect(Collectors.toSet());
    Numbers numbers = grid.numbers.copy();
    return sample()
            .filter(cell -> !grid.missing.is(cell))
            .map(cell -> numbers.name(cell).orElseGet(() -> Spelling.word(cell)))
            .mapToInt(name -> classes.contains(name) ? 1 : -1)
            .sum()
        > 0;
  }

  /** Returns such as {@code column 3 ('width')}. */
  @Override
  public String toString() {
    return Schema.describe(as(Role.IGNORED));
  }

  /** Matches the words of the heading, in lower case and with a space before and after each. */
  private boolean says(String pattern) {
    return BREAK
        .matcher(" " + heading + " ")
        .replaceAll(" ")
        .toLowerCase(Locale.ROOT)
        .matches(pattern);
  }
}
