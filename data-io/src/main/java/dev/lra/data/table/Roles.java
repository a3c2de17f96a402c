package dev.lra.data.table;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.Cycle;
import dev.lra.data.Goal;
import dev.lra.data.Hints;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.sheet.Declared;
import dev.lra.data.store.Notation;
import dev.lra.data.store.Schema;
import dev.lra.data.store.Shape;
import dev.lra.data.store.Table;
import dev.lra.numeric.Mention;
import dev.lra.numeric.Sentence;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides what each column of a training file is. This is the only place that guesses it.
 *
 * <p>A column is an id if it is headed like {@code id}, {@code index} or {@code sample_id}, if it
 * counts up, or if it comes first and has another word in each row. It is free text if it is headed
 * like {@code remarks}, if it has words and no heading, or if most of its cells differ and they are
 * sentences or more than 20. Other words, and codes such as 2, 3 and {@code 5more}, are categories.
 */
final class Roles {
  private final TableBody grid;
  private final Hints hints;
  private final List<Sentence> notes;
  private final Map<Integer, Tally> tallies;
  private final Map<Integer, Role> roles = new TreeMap<>();

  /** The columns whose role the user gave. */
  private final Set<Integer> told = new HashSet<>();

  private boolean learnsDates;

  /** Looks at the columns. The roles in {@code settled} are not in question. */
  Roles(TableBody grid, Hints hints, Map<Integer, Role> settled, List<Sentence> notes) {
    this.grid = grid;
    this.hints = hints;
    this.notes = notes;
    hints
        .groupColumn()
        .flatMap(name -> TieColumns.named(grid, name, Mentions.GROUP_COLUMN))
        .ifPresent(
            column -> tell(List.of(Integer.toString(column + 1)), Mentions.GROUP_COLUMN, Role.ID));
    tell(hints.numeric(), Mentions.NUMERIC, Role.NUMBER);
    tell(hints.categorical(), Mentions.CATEGORICAL, Role.CATEGORY);
    tell(hints.ignored(), Mentions.IGNORE, Role.IGNORED);
    roles.putAll(settled);
    this.tallies = Tally.of(grid, grid.columns());
    grid.columns().forEach(column -> roles.computeIfAbsent(column, this::guess));
  }

  /** Lets dates be features. In a sequence they are not. */
  Roles withDates() {
    learnsDates = !hints.plainRows();
    return this;
  }

  /**
   * Returns the decision.
   *
   * @param choice the label column that the user named
   * @param guess whether to look for labels in a column whose heading does not announce them
   */
  ColumnPlan plan(Optional<String> choice, boolean guess) {
    List<Integer> labels =
        choice
            .map(named -> LabelColumn.given(grid, named, hints.task()))
            .orElseGet(() -> label(guess).stream().toList());
    requireNumbers(labels);
    labels.forEach(column -> roles.put(column, Role.LABEL));
    if (having(Role::isFeature).isEmpty()) {
      // What counts up is then the only thing to learn from.
      having(Role.ID::equals).stream()
          .filter(column -> !Headings.isId(grid, column) && tally(column).role() == Role.NUMBER)
          .forEach(column -> roles.put(column, Role.NUMBER));
    }
    Boolean dayFirst = learnsDates ? takeDates() : null;
    List<Integer> features = having(Role::isFeature);
    if (features.isEmpty()) {
      throw Refusal.of(
          "%s has no column of features; separate its cells by commas, semicolons or tabs,"
              + " and name what is to be learnt from with %s or %s.",
          grid.file(), Mentions.CATEGORICAL, Mentions.NUMERIC);
    }
    roles.forEach(this::noteLeftOut);
    // Several labels are in the order of the file, however they were named.
    List<Integer> ordered = having(Role.LABEL::equals);

    List<Column> columns =
        grid.columns().stream().map(c -> new Column(c + 1, grid.name(c), role(c))).toList();
    return new ColumnPlan(
        new Schema(columns, hints.missing(), hints.task())
            .with(new Notation(grid.numbers().hasDecimalComma(), dayFirst)),
        features,
        ordered,
        Optional.empty(),
        grid.hasHeader() ? features.stream().map(grid::name).toList() : List.of());
  }

  /**
   * Makes a feature of each column that has only dates, with a cycle that varies. Returns whether
   * they start with their day. The values of a wide table are too coarse for seconds.
   */
  private @Nullable Boolean takeDates() {
    Map<Integer, List<String>> cells = new TreeMap<>();
    having(Role.DATE::equals).stream()
        .filter(column -> !Headings.isBirth(grid, column) && grid.columns().size() < Table.WIDE)
        .forEach(column -> cells.put(column, DateCells.read(grid, column).names()));
    Boolean dayFirst = DateCells.dayFirst(cells.values().stream().flatMap(List::stream).toList());
    cells.forEach(
        (column, dates) -> {
          double[] seconds = DateCells.seconds(dates, dayFirst);
          if (DoubleStream.of(seconds).allMatch(Double::isFinite)
              && !Cycle.shownBy(seconds).isEmpty()) {
            roles.put(column, Role.CALENDAR);
          }
        });
    if (dayFirst != null && !having(Role.CALENDAR::equals).isEmpty()) {
      notes.add(
          Sentence.of(
              "%s: dates are read with the %s first; if that is wrong, write them as in 2024-01-31.",
              grid.file(), dayFirst ? "day" : "month"));
    }
    return dayFirst;
  }

  private void tell(List<String> names, Mention hint, Role role) {
    for (int column : Headings.select(grid, names, hint)) {
      roles.put(column, role);
      told.add(column);
    }
  }

  private Role guess(int column) {
    Tally tally = tally(column);
    Role role = grid.declared(column).flatMap(Roles::declared).orElseGet(tally::role);
    if (grid.columns().size() == 1) {
      return role;
    } else if (role == Role.NUMBER && Headings.isDate(grid, column) && tally.couldBeDays()) {
      return Role.DATE;
    } else if (isId(column) || (role == Role.NUMBER && counts(column))) {
      return Role.ID;
    } else if (role == Role.CATEGORY && Headings.isRemark(grid, column)) {
      return Role.TEXT;
    }
    return role != Role.DATE && namesRows(column) ? Role.ID : role;
  }

  private boolean namesRows(int column) {
    return column == grid.columns().get(0)
        && grid.columns().size() > 2
        && tally(column).namesEachRow();
  }

  /** A heading such as "pipe ID" above fractions is no id. */
  private boolean isId(int column) {
    return Headings.isIndex(grid, column)
        || (Headings.isId(grid, column) && !tally(column).isFractions());
  }

  private boolean counts(int column) {
    // Beside an image, a bare 0, 1, 2, ... is a set with one row for each class.
    int others = grid.columns().size() - 1;
    boolean image = !grid.hasHeader() && Shape.square(others).isPresent();
    boolean first = column == grid.columns().get(0);
    Tally tally = tally(column);
    return !image
        && ((first ? tally.countsUp() : others < Table.WIDE && tally.numbersTheRows())
            || (Headings.isNumbering(grid, column) && tally.rises()));
  }

  private Optional<Integer> label(boolean guess) {
    boolean numbers = hints.task() == Goal.REGRESS;
    List<Integer> open =
        having(
            role -> numbers ? role == Role.NUMBER : role != Role.IGNORED && role != Role.SEQUENCE);
    Optional<Integer> named = LabelColumn.named(grid, open);
    if (named.isPresent() || !guess) {
      return named;
    }
    List<Integer> usable = having(Role::isFeature);
    Optional<Integer> guessed =
        numbers
            ? usable.stream().skip(1).reduce((a, b) -> b).filter(c -> role(c) == Role.NUMBER)
            : LabelColumn.guessed(grid, usable, tallies, List.of())
                .or(this::onlyOtherColumn)
                .or(this::lastId);
    guessed.ifPresent(
        c ->
            notes.add(
                Sentence.of(
                    "%s: the labels are taken from %s; %s names another.",
                    grid.file(), grid.describe(c), Mentions.LABEL_COLUMN)));
    return guessed;
  }

  /** Words that hardly recur are labels if nothing else can be. */
  private Optional<Integer> onlyOtherColumn() {
    List<Integer> words =
        having(role -> role == Role.TEXT || role == Role.ID).stream()
            .filter(c -> tally(c).isWords() && !Headings.isId(grid, c))
            .filter(c -> !Headings.isRemark(grid, c))
            .toList();
    return words.size() == 1 ? Optional.of(words.get(0)) : Optional.empty();
  }

  /** So is a last column such as "cluster_id". */
  private Optional<Integer> lastId() {
    int last = grid.columns().get(grid.columns().size() - 1);
    return Optional.of(last)
        .filter(c -> role(c) == Role.ID && !Headings.isIndex(grid, c))
        .filter(c -> tally(c).looksLikeClasses(false) || tally(c).role() == Role.CATEGORY);
  }

  /** A column of words is no number to predict, and saying so beats naming its first cell. */
  private void requireNumbers(List<Integer> labels) {
    for (int column : labels) {
      if (hints.task() == Goal.REGRESS && tally(column).isWords()) {
        throw Refusal.of(
            "In %s, %s holds words, and a regression needs numbers; name another with %s, or"
                + " leave out %s.",
            grid.file(), grid.describe(column), Mentions.LABEL_COLUMN, Mentions.REGRESS);
      }
    }
  }

  private void noteLeftOut(int column, Role role) {
    String why =
        switch (role) {
          case ID -> "is an id";
          case TEXT -> "is free text";
          case DATE -> "holds dates or times";
          case EMPTY -> grid.isRagged() ? "" : "has no values";
          default -> "";
        };
    if (!why.isEmpty() && !told.contains(column)) {
      Sentence keep =
          tally(column).isWords()
              ? Sentence.of("; %s keeps it", Mentions.CATEGORICAL)
              : Sentence.of("; %s or %s keeps it", Mentions.NUMERIC, Mentions.CATEGORICAL);
      notes.add(
          Sentence.of(
              "%s: %s %s and was left out%s.",
              grid.file(), grid.describe(column), why, role == Role.EMPTY ? "" : keep));
    }
  }

  private List<Integer> having(Predicate<Role> test) {
    return grid.columns().stream().filter(column -> test.test(role(column))).toList();
  }

  private Role role(int column) {
    return Objects.requireNonNull(roles.get(column));
  }

  private Tally tally(int column) {
    return Objects.requireNonNull(tallies.get(column));
  }

  private static Optional<Role> declared(Declared.Kind kind) {
    return switch (kind) {
      case CATEGORY -> Optional.of(Role.CATEGORY);
      case DATE -> Optional.of(Role.DATE);
      case NUMBER, TEXT -> Optional.empty();
    };
  }
}
