package dev.lra.data.table;

import dev.lra.data.Column.Role;
import dev.lra.data.Hints;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.sheet.Sheet;
import dev.lra.data.store.Features;
import dev.lra.data.store.Shape;
import dev.lra.data.store.Table;
import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Reads a table as a series: its quantities in the order of time, without the time itself.
 *
 * <p>The time is an index, a column of dates or times, a first column of words or of even steps, or
 * a column headed {@code time}, {@code timestamp}, {@code date}, {@code datetime}, {@code step},
 * {@code year}, {@code month} or {@code day}. A column headed {@code t} may be a temperature, so it
 * is the time only if it always rises or always falls and no column holds dates.
 *
 * <p>When the time is known by headings alone, as for models of the first release, the rows keep
 * their order. Only an index, a first column of words and those headings, {@code t} included, are
 * then left out.
 */
public final class SeriesFile {
  private static final Set<String> TIME_NAMES =
      Set.of("t", "time", "timestamp", "date", "datetime", "step", "year", "month", "day");
  private static final Set<String> COUNTERS = Set.of("", "x", "n", "no", "no.", "nr", "...1");
  private static final int FEWEST_EVEN_STEPS = 8;

  private final TableBody grid;
  private final Hints hints;
  private final List<Sentence> notes;
  private final Map<Integer, Tally> tallies;

  /** Prepares to read. {@code headings} are those of a model's quantities, if it has any. */
  private SeriesFile(Sheet sheet, Hints hints, List<String> headings, List<Sentence> notes) {
    this.grid = new TableBody(sheet, hints, new Known(headings, List.of(), hints.timeByHeading()));
    this.hints = hints;
    this.notes = notes;
    this.tallies = Tally.of(grid, grid.columns());
  }

  /**
   * Returns the quantities, with a row for each step.
   *
   * @param headings those of a model's quantities, which are then found by them; or none
   * @param notes where sentences for the user are added
   */
  public static Features read(
      Sheet sheet, Hints hints, List<String> headings, List<Sentence> notes) {
    return new SeriesFile(sheet, hints, headings, notes).read(headings);
  }

  private Features read(List<String> headings) {
    notes.addAll(grid.notes());
    List<Integer> ignored = Headings.select(grid, hints.ignored(), Mentions.IGNORE);
    List<Integer> kept = new ArrayList<>(Headings.select(grid, hints.numeric(), Mentions.NUMERIC));
    int[] found = grid.hasHeader() ? Headings.match(grid, headings) : new int[0];
    IntStream.of(found).forEach(kept::add);
    List<Integer> columns = new ArrayList<>(grid.columns());
    columns.removeAll(ignored);
    List<Integer> times = new ArrayList<>();
    for (Integer column : List.copyOf(columns)) {
      if (columns.size() > 1 && !kept.contains(column) && isTime(column)) {
        columns.remove(column);
        times.add(column);
        notes.add(
            Sentence.of(
                "%s: %s numbers or dates the rows and was left out.",
                grid.file(), grid.describe(column)));
      }
    }
    if (columns.isEmpty()) {
      throw Refusal.of("%s has no column left to read; check %s.", grid.file(), Mentions.IGNORE);
    }
    return values(inOrderOf(headings, found, columns), new TimeOrder(grid, times));
  }

  /** Puts the columns in a model's order. Those under other headings fill the gaps by position. */
  private List<Integer> inOrderOf(List<String> headings, int[] found, List<Integer> columns) {
    List<Integer> others = new ArrayList<>(columns);
    others.removeAll(IntStream.of(found).boxed().toList());
    int[] gaps = IntStream.range(0, found.length).filter(i -> found[i] < 0).toArray();
    if (gaps.length == found.length && gaps.length != others.size()) {
      return columns;
    } else if (gaps.length != others.size()) {
      Headings.requireAll(grid, headings, found);
      notes.add(Headings.unknown(grid, others));
    } else if (gaps.length > 0) {
      notes.add(
          Headings.byPosition(grid, others, IntStream.of(gaps).mapToObj(headings::get).toList()));
      IntStream.range(0, gaps.length).forEach(i -> found[gaps[i]] = others.get(i));
    }
    return IntStream.of(found).boxed().toList();
  }

  private Features values(List<Integer> columns, TimeOrder time) {
    NumberCells cells =
        new NumberCells(
            grid,
            Sentence.of("Correct the cells, or leave the column out with %s.", Mentions.IGNORE));
    Table values = new Table(grid.file(), columns.size(), 0);
    double[] buffer = new double[columns.size()];
    grid.forEach(
        row -> {
          for (int i = 0; i < buffer.length; i++) {
            buffer[i] = cells.value(row, columns.get(i));
            if (Double.isNaN(buffer[i])) {
              String cell = Refusal.quote(row.cell(columns.get(i)));
              cells.fault(row, columns.get(i), "a missing value " + cell + "; fill it in");
            }
          }
          values.add(buffer);
          time.add(row);
        });
    cells.requireSound();
    Optional<int[]> order = time.order(values.rows());
    if (order.isPresent()) {
      notes.add(
          hints.timeByHeading()
              ? Sentence.of(
                  "Warning: the rows of %s are not in order of time, and stay so.", grid.file())
              : Sentence.of("%s: the rows were put in order of time, oldest first.", grid.file()));
    }
    List<String> names = grid.hasHeader() ? columns.stream().map(grid::name).toList() : List.of();
    return new Features(
        order.filter(rows -> !hints.timeByHeading()).map(values::select).orElse(values),
        new Shape(columns.size(), Optional.empty(), names),
        false);
  }

  private boolean isTime(int column) {
    Tally tally = Objects.requireNonNull(tallies.get(column));
    String key = grid.key(column);
    boolean first = column == grid.columns().get(0);
    if (Headings.isIndex(grid, column)
        || (first && (tally.isWords() || (COUNTERS.contains(key) && tally.numbersTheRows())))) {
      return true;
    } else if (hints.timeByHeading()) {
      return TIME_NAMES.contains(key);
    }
    // T may be a temperature, and is time only if it runs one way and nothing else dates the rows.
    boolean dated = tallies.values().stream().anyMatch(other -> other.role() == Role.DATE);
    return tally.role() == Role.DATE
        || (key.equals("t") ? !dated && tally.runsOneWay() : TIME_NAMES.contains(key))
        || (first && !dated && hasEvenSteps(column));
  }

  private boolean hasEvenSteps(int column) {
    Numbers numbers = grid.numbers().copy();
    double[] values =
        grid.sample().stream().mapToDouble(row -> numbers.parse(row.cell(column))).toArray();
    double step = values.length < FEWEST_EVEN_STEPS ? 0 : values[1] - values[0];
    return step != 0
        && Objects.requireNonNull(tallies.get(column)).runsOneWay()
        && IntStream.range(1, values.length)
            .allMatch(i -> Math.abs((values[i] - values[i - 1]) / step - 1) < 1e-6);
  }
}
