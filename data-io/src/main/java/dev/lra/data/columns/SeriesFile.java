package dev.lra.data.columns;

import dev.lra.data.Column.Role;
import dev.lra.data.Goal;
import dev.lra.data.Hints;
import dev.lra.data.Timeline;
import dev.lra.data.Track;
import dev.lra.data.content.Known;
import dev.lra.data.content.Request;
import dev.lra.data.content.Table;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Refusal;
import dev.lra.data.sheet.Row;
import dev.lra.data.sheet.Sheet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a table as a series: its quantities in the order of time, on the steps of its dates.
 *
 * <p>The time is an index, a column of dates or times (a heading must vouch for a count of days), a
 * first column of words or of even steps, or a column headed {@code time}, {@code timestamp},
 * {@code date}, {@code datetime}, {@code step}, {@code year}, {@code month} or {@code day}. A
 * column headed {@code t} may be a temperature, so it is the time only if it always rises or always
 * falls and no column holds dates.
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

  private final Grid grid;
  private final Hints hints;
  private final TimeOrder time;

  /** The columns that tell apart the series that are stacked in the table. */
  private final List<Field> keys;

  private final List<Field> quantities;
  private final List<Track> tracks = new ArrayList<>();

  /**
   * Reads the table.
   *
   * @param headings those of a model's quantities, which are then found by them; or none
   */
  public SeriesFile(Sheet sheet, Request request, List<String> headings) {
    hints = request.hints();
    Known known = new Known(headings, List.of(), hints.timeByHeading(), Optional.empty());
    grid = new Grid(sheet, request, known, false);
    List<String> wanted = grid.hasHeader() ? headings : List.of();
    SortedMap<Integer, Field> found = grid.match(wanted);
    List<Field> numeric = grid.select(hints.numeric(), Mentions.NUMERIC);
    List<Field> columns =
        Field.without(grid.columns, grid.select(hints.ignored(), Mentions.IGNORE));
    List<Field> unsettled = Field.without(columns, numeric, found.values());
    List<Field> dating =
        unsettled.stream().filter(this::isTime).limit(Math.max(0, columns.size() - 1)).toList();
    time = new TimeOrder(grid, dating, !isPlain());
    List<Field> open =
        Field.without(unsettled, time.columns).stream()
            .filter(
                field -> !isPlain() && !TIME_NAMES.contains(field.key) && !field.key.equals("week"))
            .toList();
    keys =
        hints
            .sequenceColumn()
            .map(names -> grid.select(List.of(names), Mentions.SEQUENCE_COLUMN))
            .orElseGet(() -> guessKeys(open));
    List<Field> left = new ArrayList<>();
    for (Field field : Field.without(columns, keys)) {
      boolean dated = time.timeline.isPresent();
      if (!time.columns.isEmpty() && open.contains(field) && field.tally().role() != Role.NUMBER) {
        grid.notes.add("%s: %s holds no numbers and was left out.", grid, field);
      } else if (!dating.contains(field)) {
        left.add(field);
      } else if (!dated || !time.columns.contains(field)) {
        grid.notes.add("%s: %s numbers or dates the rows and was left out.", grid, field);
      }
    }
    if (left.isEmpty()) {
      throw Refusal.of("%s has no column left to read; check %s.", grid, Mentions.IGNORE);
    }
    quantities = inOrderOf(wanted, found, left);
    readTracks();
    time.describe();
    describe();
    grid.report();
  }

  /** Returns the heading of each quantity, or none. */
  public List<String> names() {
    return grid.hasHeader() ? Field.headings(quantities) : List.of();
  }

  /** Returns the heading, or else the number, of each column that tells the tracks apart. */
  public List<String> keys() {
    return keys.stream()
        .map(key -> key.heading.isEmpty() ? "" + (key.index + 1) : key.heading)
        .toList();
  }

  /** Returns the series, in the order in which the file first names them. */
  public List<Track> tracks() {
    return List.copyOf(tracks);
  }

  /** Returns the dates of the steps, if there are any. */
  public Optional<Timeline> timeline() {
    return time.timeline;
  }

  /**
   * Where rows share their time, takes each column from the left that splits many of them. A column
   * of numbers may be a quantity, so it must also have half of its values at a usual date.
   */
  private List<Field> guessKeys(List<Field> open) {
    List<Field> together = new ArrayList<>(time.columns);
    int all = grid.map(Row::line).size();
    double apart = together.isEmpty() ? all : different(together);
    for (Field field : open) {
      boolean numbers = field.tally().role() == Role.NUMBER;
      if (apart < all && (!numbers || time.timeline.isPresent())) {
        int now = different(Stream.concat(together.stream(), Stream.of(field)).toList());
        int values = different(List.of(field));
        if (now / apart >= Math.max(1.2, numbers ? values / 2.0 : 0) && 2 * values <= all) {
          together.add(field);
          apart = now;
        }
      }
    }
    return Field.without(together, time.columns);
  }

  /** Reads some cells of each row. */
  private List<List<String>> cells(List<Field> columns) {
    return grid.map(row -> columns.stream().map(field -> field.cell(row)).toList());
  }

  private int different(List<Field> columns) {
    return new HashSet<>(cells(columns)).size();
  }

  /** Puts the columns in a model's order. Those under other headings fill the gaps by position. */
  private List<Field> inOrderOf(
      List<String> headings, SortedMap<Integer, Field> found, List<Field> columns) {
    List<Field> others = Field.without(columns, found.values());
    List<Integer> gaps =
        IntStream.range(0, headings.size()).filter(i -> !found.containsKey(i)).boxed().toList();
    if (found.isEmpty() && gaps.size() != others.size()) {
      return columns;
    } else if (gaps.size() != others.size()) {
      Matching.requireAll(grid, headings, found);
      Matching.noteUnknown(grid, others);
    } else if (!gaps.isEmpty()) {
      Matching.noteByPosition(grid, others, gaps.stream().map(headings::get).toList());
      IntStream.range(0, gaps.size()).forEach(i -> found.put(gaps.get(i), others.get(i)));
    }
    return List.copyOf(found.values());
  }

  private void readTracks() {
    Table values = new Reading(grid, Plan.of(Goal.REGRESS, quantities, List.of())).quantities();
    boolean moved = false;
    for (Map.Entry<List<String>, List<Integer>> stack : Times.rowsBy(cells(keys)).entrySet()) {
      List<Integer> ordered = time.order(stack.getValue());
      moved |= !ordered.stream().filter(row -> row >= 0).toList().equals(stack.getValue());
      int[] rows =
          (hints.timeByHeading() ? stack.getValue() : ordered).stream().mapToInt(r -> r).toArray();
      // Rows with no values at the end are dates that are still to come.
      int length = rows.length;
      while (length > 0
          && (rows[length - 1] < 0
              || DoubleStream.of(values.row(rows[length - 1])).allMatch(Double::isNaN))) {
        length--;
      }
      if (length > 0) {
        int first = (int) time.stepOf(rows[0]);
        tracks.add(new Track(stack.getKey(), first, values.columns(Arrays.copyOf(rows, length))));
      }
    }
    if (tracks.isEmpty()) {
      throw Refusal.of("%s has only missing values; fill them in.", grid);
    } else if (moved && hints.timeByHeading()) {
      grid.notes.add("Warning: the rows of %s are not in order of time, and stay so.", grid);
    } else if (moved) {
      grid.notes.add("%s: the rows were put in order of time, oldest first.", grid);
    }
  }

  private void describe() {
    if (time.timeline.isPresent()) {
      Timeline dates = time.timeline.get();
      int end = tracks.stream().mapToInt(Track::end).max().orElseThrow();
      grid.notes.add(
          "%s: by %s, a step is %s, from %s to %s.",
          grid, time.columns.get(0), dates.step(), dates.date(0), dates.date(end - 1));
      if (dates.unevenShare() > 0.1) {
        grid.notes.add(
            "Warning: the dates of %s are uneven, and each was moved to the nearest step.", grid);
      }
    }
    if (!keys.isEmpty()) {
      grid.notes.add(
          "%s has %d series, told apart by %s.", grid, tracks.size(), Refusal.list(keys()));
    }
    long unknown =
        tracks.stream()
            .flatMap(track -> Stream.of(track.values()))
            .flatMapToDouble(DoubleStream::of)
            .filter(Double::isNaN)
            .count();
    if (unknown > 0) {
      grid.notes.add("%s: %d absent or empty value(s) count as unknown, not as 0.", grid, unknown);
    }
  }

  private boolean isPlain() {
    return hints.plainRows() || hints.timeByHeading();
  }

  private boolean isTime(Field field) {
    Tally tally = field.tally();
    String key = field.key;
    boolean first = field.isFirst();
    if (field.isIndex()
        || (first && (tally.isWords() || (COUNTERS.contains(key) && tally.numbersTheRows())))) {
      return true;
    } else if (hints.timeByHeading()) {
      return TIME_NAMES.contains(key);
    }
    // T may be a temperature, and is time only if it runs one way and nothing else dates the rows.
    boolean dated = grid.columns.stream().anyMatch(other -> other.tally().role() == Role.DATE);
    return tally.role() == Role.DATE
        || helpsToDate(field)
        || (key.equals("t") ? !dated && tally.runsOneWay() : TIME_NAMES.contains(key))
        || (first && !dated && hasEvenSteps(field));
  }

  /** Returns whether it holds a part of a date, or a count of days that is headed as a date. */
  private boolean helpsToDate(Field field) {
    return !isPlain()
        && (PARTS.contains(field.key) || (field.isDate() && field.tally().couldBeDays()));
  }

  private boolean hasEvenSteps(Field field) {
    double[] values = field.sample().mapToDouble(grid.numbers.copy()::parse).toArray();
    double step = values.length < FEWEST_EVEN_STEPS ? 0 : values[1] - values[0];
    return step != 0
        && field.tally().runsOneWay()
        && IntStream.range(1, values.length)
            .allMatch(i -> Math.abs((values[i] - values[i - 1]) / step - 1) < 1e-6);
  }
}
