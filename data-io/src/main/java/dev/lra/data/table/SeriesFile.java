package dev.lra.data.table;

import dev.lra.data.Column.Role;
import dev.lra.data.Hints;
import dev.lra.data.Timeline;
import dev.lra.data.Track;
import dev.lra.data.io.Limits;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.sheet.Sheet;
import dev.lra.data.store.Table;
import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a table as a series: its quantities in the order of time, on the steps of its dates.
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

  /** Beside a date, these are its parts. */
  private static final Set<String> PARTS = Set.of("quarter", "hour");

  /** Dates that leave so many steps empty for each row are taken for a slip. */
  private static final int MOST_STEPS = 20;

  private final TableBody grid;
  private final Hints hints;
  private final List<Sentence> notes = new ArrayList<>();
  private final Map<Integer, Tally> tallies;
  private final TimeOrder time;
  private final Stacks stacks;
  private final List<Integer> quantities;
  private final List<Track> tracks = new ArrayList<>();

  /**
   * Reads the table.
   *
   * @param headings those of a model's quantities, which are then found by them; or none
   */
  public SeriesFile(Sheet sheet, Hints hints, List<String> headings) {
    this.grid = new TableBody(sheet, hints, new Known(headings, List.of(), hints.timeByHeading()));
    this.hints = hints;
    this.tallies = Tally.of(grid, grid.columns());
    notes.addAll(grid.notes());
    List<Integer> kept = new ArrayList<>(Headings.select(grid, hints.numeric(), Mentions.NUMERIC));
    int[] found = grid.hasHeader() ? Headings.match(grid, headings) : new int[0];
    IntStream.of(found).forEach(kept::add);
    List<Integer> columns = new ArrayList<>(grid.columns());
    columns.removeAll(Headings.select(grid, hints.ignored(), Mentions.IGNORE));
    List<Integer> others =
        new ArrayList<>(columns.stream().filter(c -> !kept.contains(c)).toList());
    List<Integer> dating =
        others.stream().filter(this::isTime).limit(Math.max(0, columns.size() - 1)).toList();
    time = new TimeOrder(grid, dating, !isPlain());
    others.removeAll(time.columns());
    others.removeIf(
        column ->
            isPlain() || TIME_NAMES.contains(grid.key(column)) || grid.key(column).equals("week"));
    stacks = new Stacks(grid, hints, time, others, tallies);
    columns.removeAll(stacks.columns());
    for (Integer column : List.copyOf(columns)) {
      boolean words =
          time.timeline().isPresent()
              && others.contains(column)
              && tally(column).role() != Role.NUMBER;
      if (dating.contains(column) || words) {
        columns.remove(column);
        String why =
            dating.contains(column) && !words ? "numbers or dates the rows" : "holds no numbers";
        if (time.timeline().isEmpty() || !time.columns().contains(column)) {
          notes.add(
              Sentence.of("%s: %s %s and was left out.", grid.file(), grid.describe(column), why));
        }
      }
    }
    if (columns.isEmpty()) {
      throw Refusal.of("%s has no column left to read; check %s.", grid.file(), Mentions.IGNORE);
    }
    quantities = inOrderOf(headings, found, columns);
    readTracks();
  }

  /** Returns the heading of each quantity, or none. */
  public List<String> names() {
    return grid.hasHeader() ? quantities.stream().map(grid::name).toList() : List.of();
  }

  /** Returns the heading, or else the number, of each column that tells the tracks apart. */
  public List<String> keys() {
    return stacks.columns().stream()
        .map(c -> grid.name(c).isEmpty() ? "" + (c + 1) : grid.name(c))
        .toList();
  }

  /** Returns the series, in the order in which the file first names them. */
  public List<Track> tracks() {
    return List.copyOf(tracks);
  }

  /** Returns the dates of the steps, if there are any. */
  public Optional<Timeline> timeline() {
    return time.timeline();
  }

  /** Returns sentences for the user. */
  public List<Sentence> notes() {
    return List.copyOf(notes);
  }

  /** Returns each column's values in some rows. The row -1 has none. */
  public static double[][] columns(Table table, int[] rows) {
    double[][] columns = new double[table.columns()][];
    Arrays.setAll(
        columns,
        c ->
            IntStream.of(rows)
                .mapToDouble(row -> row < 0 ? Double.NaN : table.exact(row, c))
                .toArray());
    return columns;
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

  private void readTracks() {
    NumberCells cells =
        new NumberCells(
            grid,
            Sentence.of("Correct the cells, or leave the column out with %s.", Mentions.IGNORE));
    Table values = new Table(grid.file(), quantities.size(), 0);
    grid.forEach(
        row -> values.add(quantities.stream().mapToDouble(c -> cells.value(row, c)).toArray()));
    cells.requireSound();
    boolean moved = false;
    for (Map.Entry<List<String>, int[]> stack : stacks.rows().entrySet()) {
      int[] rows =
          timeline().isPresent() ? onSteps(stack.getValue()) : time.order(stack.getValue());
      moved |=
          !Arrays.equals(IntStream.of(rows).filter(row -> row >= 0).toArray(), stack.getValue());
      int first = timeline().isPresent() ? (int) time.stepOf(rows[0]) : 0;
      tracks.add(
          trimmed(
              new Track(
                  stack.getKey(),
                  first,
                  columns(values, hints.timeByHeading() ? stack.getValue() : rows))));
    }
    tracks.removeIf(track -> track.length() == 0);
    if (tracks.isEmpty()) {
      throw Refusal.of("%s has only missing values; fill them in.", grid.file());
    } else if (moved) {
      notes.add(
          hints.timeByHeading()
              ? Sentence.of(
                  "Warning: the rows of %s are not in order of time, and stay so.", grid.file())
              : Sentence.of("%s: the rows were put in order of time, oldest first.", grid.file()));
    }
    describe();
  }

  /** Returns the row at each step from the first to the last, or -1. */
  private int[] onSteps(int[] rows) {
    LongSummaryStatistics steps = IntStream.of(rows).mapToLong(time::stepOf).summaryStatistics();
    Timeline dates = timeline().orElseThrow();
    if (steps.getMax() - steps.getMin() > MOST_STEPS * (rows.length + 100L)
        || steps.getMax() > Limits.ARRAY) {
      throw Refusal.of(
          "%s has a series of only %d rows from %s to %s, in steps of %s; correct any stray date, or take the rows as they stand with %s.",
          grid.file(),
          rows.length,
          dates.date(steps.getMin()),
          dates.date(steps.getMax()),
          dates.step(),
          Mentions.PLAIN_ROWS);
    }
    int[] placed = new int[(int) (steps.getMax() - steps.getMin() + 1)];
    Arrays.fill(placed, -1);
    for (int row : rows) {
      int place = (int) (time.stepOf(row) - steps.getMin());
      if (placed[place] >= 0) {
        throw Refusal.of(
            "%s has two rows for %s, rows %d and %d of its data; keep one row for each date, or name the columns that tell several series apart with %s.",
            grid.file(),
            dates.date(time.stepOf(row)),
            placed[place] + 1,
            row + 1,
            Mentions.SEQUENCE_COLUMN);
      }
      placed[place] = row;
    }
    return placed;
  }

  /** Rows with no values at the end are dates that are still to come. */
  private static Track trimmed(Track track) {
    int last =
        IntStream.range(0, track.length())
            .filter(t -> Stream.of(track.values()).anyMatch(all -> !Double.isNaN(all[t])))
            .max()
            .orElse(-1);
    return track.before(track.first() + last + 1);
  }

  private void describe() {
    timeline()
        .ifPresent(
            dates ->
                notes.add(
                    Sentence.of(
                        "%s: by %s, a step is %s, from %s to %s.",
                        grid.file(),
                        grid.describe(time.columns().get(0)),
                        dates.step(),
                        dates.date(0),
                        dates.date(tracks.stream().mapToInt(Track::end).max().orElseThrow() - 1))));
    if (timeline().filter(dates -> dates.unevenShare() > 0.1).isPresent()) {
      notes.add(
          Sentence.of(
              "Warning: the dates of %s are uneven, and each was moved to the nearest step.",
              grid.file()));
    }
    if (!stacks.columns().isEmpty()) {
      notes.add(
          Sentence.of(
              "%s has %d series, told apart by %s.",
              grid.file(), tracks.size(), Refusal.list(keys())));
    }
    long unknown =
        tracks.stream()
            .flatMap(track -> Stream.of(track.values()))
            .flatMapToDouble(DoubleStream::of)
            .filter(Double::isNaN)
            .count();
    if (unknown > 0) {
      notes.add(
          Sentence.of(
              "%s: %d absent or empty value(s) count as unknown, not as 0.", grid.file(), unknown));
    }
  }

  private boolean isPlain() {
    return hints.plainRows() || hints.timeByHeading();
  }

  private Tally tally(int column) {
    return Objects.requireNonNull(tallies.get(column));
  }

  private boolean isTime(int column) {
    Tally tally = tally(column);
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
        || (!isPlain() && PARTS.contains(key))
        || (key.equals("t") ? !dated && tally.runsOneWay() : TIME_NAMES.contains(key))
        || (first && !dated && hasEvenSteps(column));
  }

  private boolean hasEvenSteps(int column) {
    Numbers numbers = grid.numbers().copy();
    double[] values =
        grid.sample().stream().mapToDouble(row -> numbers.parse(row.cell(column))).toArray();
    double step = values.length < FEWEST_EVEN_STEPS ? 0 : values[1] - values[0];
    return step != 0
        && tally(column).runsOneWay()
        && IntStream.range(1, values.length)
            .allMatch(i -> Math.abs((values[i] - values[i - 1]) / step - 1) < 1e-6);
  }
}
