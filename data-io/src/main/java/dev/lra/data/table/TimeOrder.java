package dev.lra.data.table;

import dev.lra.data.sheet.Row;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the order in time of the rows of a series, from the columns that date them. */
final class TimeOrder {
  private static final List<String> CALENDAR = List.of("year", "month", "day");

  private final Times times;

  /** Whether they fix each row's time. A month or an hour alone comes round again. */
  private final boolean absolute;

  /** Prepares for the rows of a table in which the columns {@code dating} number or date them. */
  TimeOrder(TableBody grid, List<Integer> dating) {
    Row first = grid.sample().get(0);
    List<Integer> clocks = dating.stream().filter(c -> Moments.isTimeOfDay(first.cell(c))).toList();
    List<Integer> dates =
        dating.stream()
            .filter(c -> !clocks.contains(c))
            .filter(c -> Moments.is(first.cell(c)) || grid.key(c).matches("date.*|timestamp"))
            .limit(1)
            .toList();
    List<Integer> calendar =
        CALENDAR.stream()
            .map(part -> dating.stream().filter(c -> grid.key(c).equals(part)).findFirst())
            .takeWhile(Optional::isPresent)
            .map(Optional::orElseThrow)
            .toList();
    List<Integer> coarse = dates.isEmpty() ? calendar : dates;
    this.absolute = !coarse.isEmpty();
    this.times =
        new Times(
            grid,
            absolute
                ? Stream.concat(coarse.stream(), clocks.stream().limit(1)).toList()
                : dating.stream().filter(c -> !Headings.isIndex(grid, c)).limit(1).toList());
  }

  void add(Row row) {
    times.add(row);
  }

  /**
   * Returns the rows from the oldest to the newest, unless they are in that order or cannot tell.
   */
  Optional<int[]> order(int count) {
    int[] rows = IntStream.range(0, count).toArray();
    List<Comparator<Integer>> orders = times.orders(times.ways());
    if (orders.stream().anyMatch(order -> Times.run(rows, order))) {
      return Optional.empty();
    } else if (orders.stream().anyMatch(order -> Times.run(rows, order.reversed()))) {
      return Optional.of(IntStream.of(rows).map(row -> count - 1 - row).toArray());
    }
    return absolute ? Times.sorted(rows, orders) : Optional.empty();
  }
}
