package dev.lra.data.columns;

import dev.lra.data.Timeline;
import dev.lra.data.cell.Dates;
import dev.lra.data.cell.Numbers;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Refusal;
import dev.lra.data.sheet.Row;
import dev.lra.data.source.Limits;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Finds the time of each row of a series, or else only their order, from the dating columns. */
final class TimeOrder {
  private static final List<String> CALENDAR = List.of("year", "month|quarter", "day");
  private static final Pattern QUARTER = Pattern.compile("(?i)(\\d{4})[- ]?Q([1-4])");

  /** Dates that leave so many steps empty for each row are taken for a slip. */
  private static final int MOST_STEPS = 20;

  /** The columns that tell the time, the coarsest first. */
  final List<Field> columns;

  /** The steps of the dates, if there are at least two. */
  final Optional<Timeline> timeline;

  private final Grid grid;

  /** Whether numbers that date the rows count days, as in a spreadsheet. */
  private final boolean countsDays;

  /** The columns that fix each row's date. A month or an hour alone comes round again. */
  private final List<Field> coarse;

  /** The time of each row in seconds since 1970, or none. */
  private final double[] seconds;

  /** What orders rows that have no dates. */
  private final Optional<Times> times;

  /** Places rows whose time is one plain number, or a time of day. */
  private final Optional<EvenSteps> numbered;

  /** Reads the columns {@code dating}. Unless it {@code readsDates}, they only order the rows. */
  TimeOrder(Grid grid, List<Field> dating, boolean readsDates) {
    this.grid = grid;
    // The first row is the likeliest to be odd, such as a row of units.
    Row usual = grid.sample().get(readsDates ? grid.sample().size() / 2 : 0);
    List<Field> clocks =
        dating.stream()
            .filter(c -> Dates.isTimeOfDay(c.cell(usual)) || (readsDates && c.key.equals("hour")))
            .toList();
    List<Field> whole =
        Field.without(dating, clocks).stream()
            .filter(field -> holdsDates(field, usual, readsDates))
            .limit(1)
            .toList();
    List<Field> calendar =
        CALENDAR.stream()
            .map(part -> dating.stream().filter(field -> field.key.matches(part)).findFirst())
            .takeWhile(Optional::isPresent)
            .map(Optional::orElseThrow)
            .toList();
    coarse = whole.isEmpty() ? calendar : whole;
    countsDays = whole.stream().anyMatch(TimeOrder::countsDays);
    columns =
        coarse.isEmpty()
            ? dating.stream()
                .filter(field -> !field.isIndex())
                .sorted(Comparator.comparing(c -> !Numbers.isNumber(c.cell(usual)) && readsDates))
                .limit(1)
                .toList()
            : Stream.concat(coarse.stream(), clocks.stream().limit(1)).toList();
    boolean dated =
        readsDates
            && !coarse.isEmpty()
            && grid.sample().stream().map(this::date).anyMatch(Dates::is);
    List<String> dates = dated ? grid.map(this::date) : List.of();
    times = dated ? Optional.empty() : Optional.of(new Times(grid, columns, false));
    numbered =
        times
            .filter(each -> readsDates && columns.size() == 1)
            .flatMap(each -> EvenSteps.of(columns.get(0), each, usual));
    boolean dayFirst = !Boolean.FALSE.equals(Dates.dayFirst(dates));
    seconds = dates.stream().mapToDouble(date -> Dates.instant(date, dayFirst)).toArray();
    timeline = timeline(dates, coarse.size() == 1 ? coarse.get(0).cell(usual) : "", dayFirst);
  }

  /** Returns the step of a row on the timeline, or 0 if there is none. */
  long stepOf(int row) {
    return timeline.map(steps -> steps.stepOf(seconds[row])).orElse(0L);
  }

  /**
   * Returns the rows of one series from the oldest to the newest, with -1 for a step that has no
   * row. Rows whose order cannot be told stay as they are.
   */
  List<Integer> order(List<Integer> rows) {
    if (timeline.isPresent()) {
      return onSteps(rows, timeline.get());
    }
    Optional<List<Integer>> placed = numbered.flatMap(steps -> steps.place(rows));
    if (placed.isPresent()) {
      return placed.get();
    }
    List<Boolean> ways = times.map(Times::ways).orElse(List.of());
    List<Integer> reversed = new ArrayList<>(rows);
    Collections.reverse(reversed);
    if (times.isEmpty() || times.get().run(rows, ways)) {
      return rows;
    } else if (times.get().run(reversed, ways)) {
      return reversed;
    }
    return coarse.isEmpty() ? rows : times.get().sorted(rows, ways).orElse(rows);
  }

  /** Says what was assumed of times that are no dates, once the rows are ordered. */
  void describe() {
    numbered.ifPresent(EvenSteps::describe);
  }

  private static boolean holdsDates(Field field, Row usual, boolean readsDates) {
    return Dates.is(field.cell(usual))
        || QUARTER.matcher(field.cell(usual)).matches()
        || field.key.matches("date.*|timestamp")
        || (readsDates && countsDays(field));
  }

  /** Only a heading tells a spreadsheet's count of days from one of seconds. 20240131 is clear. */
  private static boolean countsDays(Field field) {
    return field.isDate()
        || field
            .sample()
            .allMatch(cell -> cell.matches("\\d{8}") && Double.isFinite(Dates.local(cell, true)));
  }

  private List<Integer> onSteps(List<Integer> rows, Timeline dates) {
    LongSummaryStatistics steps = rows.stream().mapToLong(this::stepOf).summaryStatistics();
    long span = steps.getMax() - steps.getMin();
    if (span > MOST_STEPS * (rows.size() + 100L) || steps.getMax() > Limits.ARRAY) {
      throw Refusal.of(
          "%s has a series of only %d rows from %s to %s, in steps of %s; correct any stray date, or take the rows as they stand with %s.",
          grid,
          rows.size(),
          dates.date(steps.getMin()),
          dates.date(steps.getMax()),
          dates.step(),
          Mentions.PLAIN_ROWS);
    }
    List<Integer> placed = new ArrayList<>(Collections.nCopies((int) span + 1, -1));
    for (int row : rows) {
      int other = placed.set((int) (stepOf(row) - steps.getMin()), row);
      if (other >= 0) {
        throw Refusal.of(
            "%s has two rows for %s, rows %d and %d of its data; keep one row for each date, or name the columns that tell several series apart with %s.",
            grid, dates.date(stepOf(row)), other + 1, row + 1, Mentions.SEQUENCE_COLUMN);
      }
    }
    return placed;
  }

  /** Refuses a row that has no date. */
  private Optional<Timeline> timeline(List<String> dates, String example, boolean dayFirst) {
    int latest = 0;
    for (int row = 0; row < seconds.length; row++) {
      if (Double.isNaN(seconds[row])) {
        throw Refusal.of(
            "%s has %s in row %d of its data, which is no date like the others; correct or drop the row, or take the rows as they stand with %s.",
            grid, Refusal.quote(dates.get(row)), row + 1, Mentions.PLAIN_ROWS);
      }
      latest = seconds[row] > seconds[latest] ? row : latest;
    }
    if (DoubleStream.of(seconds).distinct().count() < 2) {
      return Optional.empty();
    }
    String heading = coarse.size() == 1 && grid.hasHeader() ? coarse.get(0).heading : "date";
    double zone = Dates.local(dates.get(latest), dayFirst) - seconds[latest];
    return Optional.of(new Timeline(heading, seconds, zone, example));
  }

  /** Joins the cells that date a row into one that {@link Dates#instant} reads. */
  private String date(Row row) {
    String date = coarse.get(0).cell(row);
    if (coarse.size() > 1) {
      String month = coarse.get(1).cell(row);
      String day = coarse.size() > 2 ? coarse.get(2).cell(row) : "1";
      if (coarse.get(1).key.equals("quarter")) {
        date += month.replaceFirst("^(?i)Q?", "Q");
      } else {
        date =
            Numbers.isNumber(month)
                ? date + "-" + month + "-" + day
                : day + " " + month + " " + date;
      }
    }
    date = QUARTER.matcher(date).replaceFirst(q -> "$1-" + (3 * Integer.parseInt(q.group(2)) - 2));
    double counted = countsDays && Numbers.isNumber(date) ? Dates.local(date, true) : Double.NaN;
    if (date.matches("[12]\\d{3}")) {
      date += "-01";
    } else if (Double.isFinite(counted)) {
      date = Instant.ofEpochSecond((long) counted).toString().replace("T00:00:00Z", "");
    }
    boolean apart = columns.size() > coarse.size() && !date.contains(":");
    String clock = apart ? columns.get(coarse.size()).cell(row) : "";
    return (date + " " + clock + (Numbers.isNumber(clock) ? ":00" : "")).strip();
  }
}
