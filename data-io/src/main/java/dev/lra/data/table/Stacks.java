package dev.lra.data.table;

import dev.lra.data.Column.Role;
import dev.lra.data.Hints;
import dev.lra.data.io.Mentions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells apart the series that are stacked in one table. Where rows share their time, it takes each
 * column from the left that splits many of them. A column of numbers may be a quantity, so it must
 * also have half of its values at a usual date.
 */
final class Stacks {
  private final TableBody grid;
  private final List<Integer> columns = new ArrayList<>();

  /** Finds the columns among some that are {@code open}, unless the hints name them. */
  Stacks(
      TableBody grid,
      Hints hints,
      TimeOrder time,
      List<Integer> open,
      Map<Integer, Tally> tallies) {
    this.grid = grid;
    if (hints.sequenceColumn().isPresent()) {
      columns.addAll(
          Headings.select(grid, List.of(hints.sequenceColumn().get()), Mentions.SEQUENCE_COLUMN));
      return;
    }
    double apart = time.columns().isEmpty() ? Double.POSITIVE_INFINITY : different(time.columns());
    int all = rows().values().iterator().next().length;
    for (int column : open) {
      boolean numbers = Objects.requireNonNull(tallies.get(column)).role() == Role.NUMBER;
      if (apart < all && (!numbers || time.timeline().isPresent())) {
        int now =
            different(
                Stream.of(time.columns(), columns, List.of(column)).flatMap(List::stream).toList());
        int values = different(List.of(column));
        if (now / apart >= Math.max(1.2, numbers ? values / 2.0 : 0) && 2 * values <= all) {
          columns.add(column);
          apart = now;
        }
      }
    }
  }

  List<Integer> columns() {
    return columns;
  }

  /** Returns the rows of each series, by its cells in those columns. */
  Map<List<String>, int[]> rows() {
    Map<List<String>, IntStream.Builder> found = new LinkedHashMap<>();
    int[] count = {0};
    grid.forEach(
        row ->
            found
                .computeIfAbsent(
                    columns.stream().map(row::cell).toList(), key -> IntStream.builder())
                .add(count[0]++));
    Map<List<String>, int[]> rows = new LinkedHashMap<>();
    found.forEach((key, each) -> rows.put(key, each.build().toArray()));
    return rows;
  }

  private int different(List<Integer> some) {
    Set<List<String>> seen = new HashSet<>();
    grid.forEach(row -> seen.add(some.stream().map(row::cell).toList()));
    return seen.size();
  }
}
