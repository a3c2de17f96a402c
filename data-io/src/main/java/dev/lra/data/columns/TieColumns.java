package dev.lra.data.columns;

import dev.lra.data.cell.Dates;
import dev.lra.data.cell.Numbers;
import dev.lra.data.cell.Spelling;
import dev.lra.data.content.Labels;
import dev.lra.data.content.Ties;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Refusal;
import dev.lra.numeric.Mention;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the column that groups the rows of a table, and the one that dates them.
 *
 * <p>A group is an id that recurs. Its column is headed as an id, or as a person and has too many
 * values for a category. Of several such columns it is the finest in which ids recur often. The
 * time is a column of dates other than those of birth, and of several the first that is in order.
 */
final class TieColumns {
  private static final Pattern PERSON =
      Pattern.compile(
          "(patient|subject|participant|person|speaker|customer|user|animal|household)"
              + "(id|no|nr|number|code|name)?");
  private static final int FEWEST_PERSONS = 12;

  private final Grid grid;
  private final Plan plan;
  private final List<Field> open;

  private TieColumns(Grid grid, Plan plan) {
    this.grid = grid;
    this.plan = plan;
    List<Field> categorical = grid.present(grid.hints.categorical());
    open =
        Field.without(grid.columns, plan.labels(), categorical, grid.present(grid.hints.numeric()));
  }

  /** Reads the ties of a training file at once, and those of a later file if they are asked for. */
  static Supplier<Ties> of(Grid grid, Plan plan) {
    if (grid.request.model().isPresent()) {
      return () -> new TieColumns(grid, plan).read();
    }
    Ties ties = grid.hints.plainRows() ? Ties.none() : new TieColumns(grid, plan).read();
    return () -> ties;
  }

  /** Returns the one column that the user named, or nothing for {@code none}. */
  static Optional<Field> named(Grid grid, String name, Mention hint) {
    return grid.isNone(name)
        ? Optional.empty()
        : Optional.of(grid.selectOne(name, hint, "or none"));
  }

  private Ties read() {
    Optional<String> group = grid.hints.groupColumn();
    Optional<String> time = grid.hints.timeColumn();
    return new Ties(
        group.isEmpty()
            ? guessGroup()
            : named(grid, group.get(), Mentions.GROUP_COLUMN).map(c -> ids(c, true)),
        time.isEmpty()
            ? guessTime()
            : named(grid, time.get(), Mentions.TIME_COLUMN).map(c -> times(c, true)));
  }

  private Optional<Ties.Key> guessGroup() {
    record Ids(Ties.Key key, long different, long rows) {}
    List<Ids> found = new ArrayList<>();
    for (Field field : open) {
      boolean ofSequence = plan.schema().sequences() && plan.id().equals(Optional.of(field));
      if ((field.isId() || PERSON.matcher(Spelling.bare(field.heading)).matches())
          && !ofSequence
          && filled(field).noneMatch(cell -> cell.matches("-?\\d*[.,]\\d*[1-9]0*"))) {
        Ties.Key key = ids(field, false);
        Ids ids = new Ids(key, known(key).distinct().count(), known(key).count());
        if (ids.different < ids.rows && ids.different >= (field.isId() ? 2 : FEWEST_PERSONS)) {
          found.add(ids);
        }
      }
    }
    return found.stream()
        .max(
            Comparator.comparing((Ids ids) -> ids.different < 0.75 * ids.rows)
                .thenComparing(Ids::different))
        .map(Ids::key);
  }

  private Optional<Ties.Key> guessTime() {
    // The dates in a table of steps put the steps in order, and say little of the whole.
    List<Ties.Key> found =
        open.stream()
            .filter(field -> grid.hints.sequenceColumn().isEmpty() && !field.isBirth())
            .filter(this::datesRows)
            .map(field -> times(field, false))
            .toList();
    return Stream.concat(found.stream().filter(TieColumns::isInOrder), found.stream()).findFirst();
  }

  /** A time of day alone comes round again, so it dates nothing. */
  private boolean datesRows(Field field) {
    boolean days = field.isDate();
    Predicate<String> date =
        cell ->
            Numbers.isNumber(cell)
                ? field.key.equals("timestamp") || (days && !Double.isNaN(Dates.local(cell, true)))
                : Dates.is(cell) && !Dates.isTimeOfDay(cell);
    return filled(field).mapToInt(cell -> date.test(cell) ? 1 : -1).sum() > 0;
  }

  private static Ties.Key ids(Field field, boolean named) {
    return new Ties.Key(
        field.toString(), field.heading, named, field.cells().values(Ties::numberOf));
  }

  private Ties.Key times(Field field, boolean named) {
    Labels cells = field.cells();
    Boolean dayFirst = Dates.dayFirst(cells.names());
    double[] times =
        cells.names().stream().allMatch(Numbers::isNumber)
            ? cells.values(grid.numbers.copy()::parse)
            : cells.values(cell -> Dates.local(cell, dayFirst));
    if (named && DoubleStream.of(times).noneMatch(Double::isFinite)) {
      throw Refusal.of(
          "In %s, %s holds neither dates nor numbers; name another with %s.",
          grid, field, Mentions.TIME_COLUMN);
    }
    return new Ties.Key(field.toString(), field.heading, named, times);
  }

  private Stream<String> filled(Field field) {
    return field.sample().filter(cell -> !grid.missing.isGap(cell));
  }

  private static DoubleStream known(Ties.Key key) {
    return DoubleStream.of(key.byPlace()).filter(Double::isFinite);
  }

  private static boolean isInOrder(Ties.Key key) {
    double[] times = known(key).toArray();
    return IntStream.range(1, times.length).allMatch(i -> times[i - 1] <= times[i]);
  }
}
