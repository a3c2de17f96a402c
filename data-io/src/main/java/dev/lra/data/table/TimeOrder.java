package dev.lra.data.table;

import dev.lra.data.Timeline;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.sheet.Row;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the time of each row of a series, or else only their order, from the columns that date
 * them.
 */
final class TimeOrder {
  private static final List<String> CALENDAR = List.of("year", "month|quarter", "day");
  private static final Pattern QUARTER = Pattern.compile("(?i)(\\d{4})[- ]?Q([1-4])");

  private final TableBody grid;

  /** The columns that tell the time, the coarsest first. */
  private final List<Integer> columns;

  /** Those that fix each row's date. A month or an hour alone comes round again. */
  private final List<Integer> coarse;

  private final Times times;
  private final List<String> dates = new ArrayList<>();

  /** The time of each row in seconds since 1970, or none. */
  private final double[] seconds;

  private final Optional<Timeline> timeline;

  /** Reads the columns {@code dating}. Unless it {@code readsDates}, they only order the rows. */
  TimeOrder(TableBody grid, List<Integer> dating, boolean readsDates) {
    this.grid = grid;
    // The first row is the likeliest to be odd, such as a row of units.
    Row usual = grid.sample().get(readsDates ? grid.sample().size() / 2 : 0);
    List<Integer> clocks =
        dating.stream()
            .filter(
                c ->
                    Moments.isTimeOfDay(usual.cell(c))
                        || (readsDates && grid.key(c).equals("hour")))
            .toList();
    List<Integer> whole =
        dating.stream()
            .filter(c -> !clocks.contains(c))
            .filter(
                c ->
                    Moments.is(usual.cell(c))
                        || grid.key(c).matches("date.*|timestamp")
                        || QUARTER.matcher(usual.cell(c)).matches())
            .limit(1)
            .toList();
    List<Integer> calendar =
        CALENDAR.stream()
            .map(part -> dating.stream().filter(c -> grid.key(c).matches(part)).findFirst())
            .takeWhile(Optional::isPresent)
            .map(Optional::orElseThrow)
            .toList();
    coarse = whole.isEmpty() ? calendar : whole;
    columns =
        coarse.isEmpty()
            ? dating.stream()
                .filter(c -> !Headings.isIndex(grid, c))
                .sorted(Comparator.comparing(c -> !Numbers.isNumber(usual.cell(c)) && readsDates))
                .limit(1)
                .toList()
            : Stream.concat(coarse.stream(), clocks.stream().limit(1)).toList();
    times = new Times(grid, columns);
    boolean dated =
        readsDates
            && !coarse.isEmpty()
            && grid.sample().stream().map(this::date).anyMatch(Moments::is);
    grid.forEach(dated ? row -> dates.add(date(row)) : times::add);
    boolean dayFirst = !Boolean.FALSE.equals(DateCells.dayFirst(dates));
    seconds = dates.stream().mapToDouble(date -> Moments.seconds(date, dayFirst)).toArray();
    timeline = timeline(coarse.size() == 1 ? usual.cell(coarse.get(0)) : "", dayFirst);
  }

  /** Returns the steps of the dates, if there are at least two, or refuses a row that has none. */
  private Optional<Timeline> timeline(String example, boolean dayFirst) {
    int latest = 0;
    for (int row = 0; row < seconds.length; row++) {
      if (Double.isNaN(seconds[row])) {
        throw Refusal.of(
            "%s has %s in row %d of its data, which is no date like the others; correct it, or take the rows as they stand with %s.",
            grid.file(), Refusal.quote(dates.get(row)), row + 1, Mentions.PLAIN_ROWS);
      }
      latest = seconds[row] > seconds[latest] ? row : latest;
    }
    String heading = coarse.size() == 1 && grid.hasHeader() ? grid.name(coarse.get(0)) : "date";
    if (DoubleStream.of(seconds).distinct().count() < 2) {
      return Optional.empty();
    }
    double zone = Moments.local(dates.get(latest), dayFirst) - seconds[latest];
    return Optional.of(new Timeline(heading, seconds, zone, example));
  }

  List<Integer> columns() {
    return columns;
  }

  Optional<Timeline> timeline() {
    return timeline;
  }

  /** Returns the step of a row on the timeline. */
  long stepOf(int row) {
    return timeline.orElseThrow().stepOf(seconds[row]);
  }

  /** Returns rows without dates from the oldest to the newest, or as they are if it cannot tell. */
  int[] order(int[] rows) {
    List<Comparator<Integer>> orders = dates.isEmpty() ? times.orders(times.ways()) : List.of();
    if (orders.stream().anyMatch(order -> Times.run(rows, order))) {
      return rows;
    } else if (orders.stream().anyMatch(order -> Times.run(rows, order.reversed()))) {
      return IntStream.range(0, rows.length).map(i -> rows[rows.length - 1 - i]).toArray();
    }
    return coarse.isEmpty() ? rows : Times.sorted(rows, orders).orElse(rows);
  }

  /** Joins the cells that date a row into one that {@link Moments} reads. */
  private String date(Row row) {
    String date = row.cell(coarse.get(0));
    if (coarse.size() > 1) {
      String month = row.cell(coarse.get(1));
      String day = coarse.size() > 2 ? row.cell(coarse.get(2)) : "1";
      date =
          grid.key(coarse.get(1)).equals("quarter")
              ? date + month.replaceFirst("^(?i)Q?", "Q")
              : Numbers.isNumber(month)
                  ? date + "-" + month + "-" + day
                  : day + " " + month + " " + date;
    }
    date =
        QUARTER
            .matcher(date)
            .replaceFirst(found -> "$1-" + (3 * Integer.parseInt(found.group(2)) - 2));
    if (date.matches("[12]\\d{3}")) {
      date += "-01";
    } else if (Numbers.isNumber(date)
        && Headings.isDate(grid, coarse.get(0))
        && Double.isFinite(DateCells.seconds(date, true))) {
      date =
          Instant.ofEpochSecond((long) DateCells.seconds(date, true))
              .toString()
              .replace("T00:00:00Z", "");
    }
    String clock =
        columns.size() > coarse.size() && !date.contains(":")
            ? row.cell(columns.get(coarse.size()))
            : "";
    return (date + " " + clock + (Numbers.isNumber(clock) ? ":00" : "")).strip();
  }
}
