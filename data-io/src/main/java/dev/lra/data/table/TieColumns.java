package dev.lra.data.table;

import dev.lra.data.Hints;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.store.Labels;
import dev.lra.data.store.Spelling;
import dev.lra.data.store.Ties;
import dev.lra.numeric.Mention;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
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

  private final TableBody grid;
  private final List<Integer> open;

  private TieColumns(TableBody grid, Hints hints, ColumnPlan plan) {
    this.grid = grid;
    this.open = new ArrayList<>(grid.columns());
    open.removeAll(plan.labels());
    open.removeAll(Headings.present(grid, hints.categorical()));
    open.removeAll(Headings.present(grid, hints.numeric()));
  }

  /** Reads the ties of a training file at once, and those of a later file if they are asked for. */
  static Supplier<Ties> of(TableBody grid, Hints hints, ColumnPlan plan, boolean later) {
    Supplier<Ties> reader = () -> new TieColumns(grid, hints, plan).read(hints, plan);
    if (later) {
      return reader;
    }
    Ties ties = hints.plainRows() ? Ties.NONE : reader.get();
    return () -> ties;
  }

  /** Returns the one column that the user named, or nothing for {@code none}. */
  static Optional<Integer> named(TableBody grid, String name, Mention hint) {
    if (name.strip().equalsIgnoreCase("none") && Headings.present(grid, List.of(name)).isEmpty()) {
      return Optional.empty();
    }
    List<Integer> columns = Headings.select(grid, List.of(name), hint);
    if (columns.size() != 1) {
      throw Refusal.of("Give %s one column, or none.", hint);
    }
    return Optional.of(columns.get(0));
  }

  private Ties read(Hints hints, ColumnPlan plan) {
    return new Ties(
        hints
            .groupColumn()
            .map(name -> named(grid, name, Mentions.GROUP_COLUMN).map(c -> ids(c, true)))
            .orElseGet(() -> guessGroup(plan)),
        hints
            .timeColumn()
            .map(name -> named(grid, name, Mentions.TIME_COLUMN).map(this::namedTimes))
            // The dates in a table of steps put the steps in order, and say little of the whole.
            .orElseGet(() -> hints.sequenceColumn().isEmpty() ? guessTime() : Optional.empty()));
  }

  private Optional<Ties.Key> guessGroup(ColumnPlan plan) {
    record Ids(Ties.Key key, long different, long rows) {}
    List<Ids> found = new ArrayList<>();
    for (int column : open) {
      boolean id = Headings.isId(grid, column);
      boolean ofSequence = plan.schema().sequences() && plan.id().equals(Optional.of(column));
      if ((id || PERSON.matcher(Spelling.bare(grid.name(column))).matches())
          && !ofSequence
          && sample(column).noneMatch(cell -> cell.matches("-?\\d*[.,]\\d*[1-9]0*"))) {
        Ties.Key key = ids(column, false);
        Ids ids = new Ids(key, known(key).distinct().count(), known(key).count());
        if (ids.different < ids.rows && ids.different >= (id ? 2 : FEWEST_PERSONS)) {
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
    List<Ties.Key> found =
        open.stream().filter(this::datesRows).map(column -> times(column, false)).toList();
    return Stream.concat(found.stream().filter(TieColumns::isInOrder), found.stream()).findFirst();
  }

  /** A time of day alone comes round again, so it dates nothing. */
  private boolean datesRows(int column) {
    boolean stamps = grid.key(column).equals("timestamp");
    boolean days = Headings.isDate(grid, column);
    return !Headings.isBirth(grid, column)
        && sample(column)
                .map(
                    cell ->
                        Numbers.isNumber(cell)
                            ? stamps || (days && !Double.isNaN(DateCells.seconds(cell, true)))
                            : Moments.is(cell) && !Moments.isTimeOfDay(cell))
                .mapToInt(date -> date ? 1 : -1)
                .sum()
            > 0;
  }

  private Ties.Key ids(int column, boolean named) {
    Labels cells = DateCells.read(grid, column);
    double[] ids = cells.names().stream().mapToDouble(Ties::numberOf).toArray();
    return key(column, named, cells, code -> ids[code]);
  }

  private Ties.Key namedTimes(int column) {
    Ties.Key key = times(column, true);
    if (known(key).findAny().isEmpty()) {
      throw Refusal.of(
          "In %s, %s holds neither dates nor numbers; name another with %s.",
          grid.file(), key.column(), Mentions.TIME_COLUMN);
    }
    return key;
  }

  private Ties.Key times(int column, boolean named) {
    Labels cells = DateCells.read(grid, column);
    List<String> names = cells.names();
    double[] times =
        names.stream().allMatch(Numbers::isNumber)
            ? names.stream().mapToDouble(grid.numbers().copy()::parse).toArray()
            : DateCells.seconds(names, DateCells.dayFirst(names));
    return key(column, named, cells, code -> times[code]);
  }

  private Ties.Key key(int column, boolean named, Labels cells, IntToDoubleFunction ofCode) {
    return new Ties.Key(
        grid.describe(column),
        grid.name(column),
        named,
        IntStream.range(0, cells.size())
            .map(cells::code)
            .mapToDouble(code -> code == Labels.NONE ? Double.NaN : ofCode.applyAsDouble(code))
            .toArray());
  }

  private Stream<String> sample(int column) {
    return grid.sample().stream()
        .map(row -> row.cell(column))
        .filter(cell -> !DateCells.isMissing(grid, cell));
  }

  private static DoubleStream known(Ties.Key key) {
    return DoubleStream.of(key.byPlace()).filter(Double::isFinite);
  }

  private static boolean isInOrder(Ties.Key key) {
    double[] times = known(key).toArray();
    return IntStream.range(1, times.length).allMatch(i -> times[i - 1] <= times[i]);
  }
}
