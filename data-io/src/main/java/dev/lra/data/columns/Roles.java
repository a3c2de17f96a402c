package dev.lra.data.columns;

import dev.lra.data.Column.Role;
import dev.lra.data.Cycle;
import dev.lra.data.Goal;
import dev.lra.data.Hints;
import dev.lra.data.cell.Dates;
import dev.lra.data.cell.Notation;
import dev.lra.data.content.Schema;
import dev.lra.data.content.Shape;
import dev.lra.data.content.Table;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Refusal;
import dev.lra.numeric.Mention;
import dev.lra.numeric.Sentence;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
  private final Grid grid;
  private final Hints hints;
  private final Map<Field, Role> roles = new HashMap<>();

  /** The columns whose role the user gave. */
  private final Set<Field> told;

  /** Looks at the columns. The roles in {@code settled} are not in question. */
  Roles(Grid grid, Map<Field, Role> settled) {
    this.grid = grid;
    this.hints = grid.hints;
    hints
        .groupColumn()
        .flatMap(name -> TieColumns.named(grid, name, Mentions.GROUP_COLUMN))
        .ifPresent(field -> roles.put(field, Role.ID));
    tell(hints.numeric(), Mentions.NUMERIC, Role.NUMBER);
    tell(hints.categorical(), Mentions.CATEGORICAL, Role.CATEGORY);
    tell(hints.ignored(), Mentions.IGNORE, Role.IGNORED);
    told = Set.copyOf(roles.keySet());
    roles.putAll(settled);
    grid.columns.forEach(field -> roles.computeIfAbsent(field, this::guess));
  }

  /**
   * Returns the decision.
   *
   * @param guess whether to look for labels in a column whose heading does not announce them
   */
  Plan plan(boolean guess) {
    for (Field label : LabelColumn.given(grid).orElseGet(() -> label(guess).stream().toList())) {
      // A column of words is no number to predict, and saying so beats naming its first cell.
      if (hints.task() == Goal.REGRESS && label.tally().isWords()) {
        throw Refusal.of(
            "In %s, %s holds words, and a regression needs numbers; name another with %s, or"
                + " leave out %s.",
            grid, label, Mentions.LABEL_COLUMN, Mentions.REGRESS);
      }
      roles.put(label, Role.LABEL);
    }
    if (having(Role::isFeature).isEmpty()) {
      // What counts up is then the only thing to learn from.
      having(Role.ID::equals).stream()
          .filter(field -> !field.isId() && field.tally().role() == Role.NUMBER)
          .forEach(field -> roles.put(field, Role.NUMBER));
    }
    Boolean dayFirst = (hints.plainRows() || grid.request.sequences()) ? null : takeDates();
    List<Field> features = having(Role::isFeature);
    if (features.isEmpty()) {
      throw Refusal.of(
          "%s has no column of features; separate its cells by commas, semicolons or tabs,"
              + " and name what is to be learnt from with %s or %s.",
          grid, Mentions.CATEGORICAL, Mentions.NUMERIC);
    }
    Field.without(grid.columns, told).forEach(this::noteLeftOut);
    Schema schema =
        new Schema(
            hints.task(),
            Shape.flat(features.size(), grid.hasHeader() ? Field.headings(features) : List.of()),
            grid.columns.stream().map(field -> field.as(role(field))).toList(),
            hints.missing(),
            Optional.of(new Notation(grid.numbers.hasDecimalComma(), dayFirst)),
            false,
            Optional.empty());
    // Several labels are in the order of the file, however they were named.
    return new Plan(schema, features, having(Role.LABEL::equals), Optional.empty());
  }

  /**
   * Makes a feature of each column that has only dates, with a cycle that varies. Returns whether
   * they start with their day. The values of a wide table are too coarse for seconds.
   */
  private @Nullable Boolean takeDates() {
    Map<Field, List<String>> cells = new HashMap<>();
    having(Role.DATE::equals).stream()
        .filter(field -> !field.isBirth() && grid.columns.size() < Table.WIDE)
        .forEach(field -> cells.put(field, field.cells().names()));
    Boolean dayFirst = Dates.dayFirst(cells.values().stream().flatMap(List::stream).toList());
    cells.forEach(
        (field, dates) -> {
          double[] seconds = Dates.local(dates, dayFirst);
          if (DoubleStream.of(seconds).allMatch(Double::isFinite)
              && !Cycle.shownBy(seconds).isEmpty()) {
            roles.put(field, Role.CALENDAR);
          }
        });
    if (dayFirst != null && roles.containsValue(Role.CALENDAR)) {
      grid.notes.add(
          "%s: dates are read with the %s first; if that is wrong, write them as in 2024-01-31.",
          grid, dayFirst ? "day" : "month");
    }
    return dayFirst;
  }

  private void tell(List<String> names, Mention hint, Role role) {
    grid.select(names, hint).forEach(field -> roles.put(field, role));
  }

  private Role guess(Field field) {
    Tally tally = field.tally();
    Role role =
        field
            .declared
            .filter(kind -> kind == Role.CATEGORY || kind == Role.DATE)
            .orElseGet(tally::role);
    // A heading such as "pipe ID" above fractions is no id.
    boolean id = field.isIndex() || (field.isId() && !tally.isFractions());
    if (grid.columns.size() == 1) {
      return role;
    } else if (role == Role.NUMBER && field.isDate() && tally.couldBeDays()) {
      return Role.DATE;
    } else if (id || (role == Role.NUMBER && counts(field))) {
      return Role.ID;
    } else if (role == Role.CATEGORY && field.isRemark()) {
      return Role.TEXT;
    }
    return role != Role.DATE && namesRows(field) ? Role.ID : role;
  }

  private boolean namesRows(Field field) {
    return field.isFirst() && grid.columns.size() > 2 && field.tally().namesEachRow();
  }

  private boolean counts(Field field) {
    // Beside an image, a bare 0, 1, 2, ... is a set with one row for each class.
    int others = grid.columns.size() - 1;
    boolean image = !grid.hasHeader() && Shape.square(others).isPresent();
    Tally tally = field.tally();
    return !image
        && ((field.isFirst() ? tally.countsUp() : others < Table.WIDE && tally.numbersTheRows())
            || (field.isNumbering() && tally.rises()));
  }

  private Optional<Field> label(boolean guess) {
    boolean numbers = hints.task() == Goal.REGRESS;
    Predicate<Role> open = role -> role != Role.IGNORED && role != Role.SEQUENCE;
    Optional<Field> named = LabelColumn.named(having(numbers ? Role.NUMBER::equals : open));
    if (named.isPresent() || !guess) {
      return named;
    }
    List<Field> usable = having(Role::isFeature);
    Optional<Field> guessed =
        numbers
            ? usable.stream().skip(1).reduce((a, b) -> b).filter(c -> role(c) == Role.NUMBER)
            : LabelColumn.guessed(usable, Set.of()).or(this::onlyOtherColumn).or(this::lastId);
    String note = "%s: the labels are taken from %s; %s names another.";
    guessed.ifPresent(field -> grid.notes.add(note, grid, field, Mentions.LABEL_COLUMN));
    return guessed;
  }

  /** Words that hardly recur are labels if nothing else can be. */
  private Optional<Field> onlyOtherColumn() {
    List<Field> words =
        having(role -> role == Role.TEXT || role == Role.ID).stream()
            .filter(field -> field.tally().isWords() && !field.isId() && !field.isRemark())
            .toList();
    return words.size() == 1 ? Optional.of(words.get(0)) : Optional.empty();
  }

  /** So is a last column such as "cluster_id". */
  private Optional<Field> lastId() {
    return Optional.of(grid.last())
        .filter(last -> role(last) == Role.ID && !last.isIndex())
        .filter(
            last -> last.tally().looksLikeClasses(false) || last.tally().role() == Role.CATEGORY);
  }

  private void noteLeftOut(Field field) {
    String why =
        switch (role(field)) {
          case ID -> "is an id";
          case TEXT -> "is free text";
          case DATE -> "holds dates or times";
          default -> "";
        };
    if (!why.isEmpty()) {
      Object keep =
          field.tally().isWords()
              ? Mentions.CATEGORICAL
              : Sentence.of("%s or %s", Mentions.NUMERIC, Mentions.CATEGORICAL);
      grid.notes.add("%s: %s %s and was left out; %s keeps it.", grid, field, why, keep);
    } else if (role(field) == Role.EMPTY && !grid.ragged) {
      grid.notes.add("%s: %s has no values and was left out.", grid, field);
    }
  }

  private List<Field> having(Predicate<Role> test) {
    return grid.columns.stream().filter(field -> test.test(role(field))).toList();
  }

  private Role role(Field field) {
    return Objects.requireNonNull(roles.get(field));
  }
}
