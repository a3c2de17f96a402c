package dev.lra.data.columns;

import dev.lra.data.cell.Dates;
import dev.lra.data.cell.Numbers;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Puts rows in order by some columns of numbers or dates. A date is read in two ways: true stands
 * for the day first, and false for the month first.
 */
final class Times {
  private final List<double[]> dayFirst = new ArrayList<>();
  private final List<double[]> monthFirst = new ArrayList<>();

  /**
   * Reads the columns, the coarsest first. If {@code required}, a row without a time is refused.
   */
  Times(Grid grid, List<Field> columns, boolean required) {
    Numbers numbers = grid.numbers.copy();
    grid.forEach(
        Field.reach(columns),
        (row, place) -> {
          double[] day = new double[columns.size()];
          double[] month = new double[columns.size()];
          for (int i = 0; i < day.length; i++) {
            String cell = columns.get(i).cell(row);
            boolean number = Numbers.isNumber(cell) && !grid.missing.is(cell);
            day[i] = number ? numbers.parse(cell) : Dates.instant(cell, true);
            month[i] = number ? day[i] : Dates.instant(cell, false);
            if (required && !Double.isFinite(day[i]) && !Double.isFinite(month[i])) {
              throw Refusal.of(
                  "%s, row %d, %s has %s, which is no time to order the steps by; correct it, or"
                      + " keep the order of the file by giving the column to %s.",
                  grid, row.line(), columns.get(i), Refusal.quote(cell), Mentions.IGNORE);
            }
          }
          dayFirst.add(day);
          monthFirst.add(month);
        });
  }

  /** Returns the numbers of the rows that have each key, in the order in which keys first occur. */
  static <K> Map<K, List<Integer>> rowsBy(List<K> keys) {
    return IntStream.range(0, keys.size())
        .boxed()
        .collect(Collectors.groupingBy(keys::get, LinkedHashMap::new, Collectors.toList()));
  }

  /** Returns the ways that suit all rows. */
  List<Boolean> ways() {
    return ways(IntStream.range(0, dayFirst.size()).boxed().toList());
  }

  /** Returns the ways that suit some rows. */
  List<Boolean> ways(List<Integer> rows) {
    return Stream.of(true, false)
        .filter(
            way ->
                rows.stream()
                    .flatMapToDouble(row -> DoubleStream.of(time(row, way)))
                    .allMatch(Double::isFinite))
        .toList();
  }

  /** Returns whether, in one of the ways, no row lies before the one above it. */
  boolean run(List<Integer> rows, List<Boolean> ways) {
    return ways.stream().anyMatch(way -> changes(rows, way).allMatch(change -> change >= 0));
  }

  /** Returns for each row after the first whether its time is later (above 0) or earlier. */
  IntStream changes(List<Integer> rows, boolean way) {
    return IntStream.range(1, rows.size()).map(i -> compare(rows.get(i), rows.get(i - 1), way));
  }

  /** Returns whether every row has a time, which is the same both ways. */
  boolean areKnown() {
    return ways().size() == 2 && Arrays.deepEquals(dayFirst.toArray(), monthFirst.toArray());
  }

  /** Returns for each row after the first how much later it is, by the first column. */
  DoubleStream gaps(List<Integer> rows) {
    return IntStream.range(1, rows.size())
        .mapToDouble(i -> dayFirst.get(rows.get(i))[0] - dayFirst.get(rows.get(i - 1))[0]);
  }

  /** Returns the rows sorted, if all the ways agree. Ties stay as they are. */
  Optional<List<Integer>> sorted(List<Integer> rows, List<Boolean> ways) {
    List<List<Integer>> orders =
        ways.stream()
            .map(way -> rows.stream().sorted((a, b) -> compare(a, b, way)).toList())
            .distinct()
            .toList();
    return orders.size() == 1 ? Optional.of(orders.get(0)) : Optional.empty();
  }

  private int compare(int row, int other, boolean way) {
    return Arrays.compare(time(row, way), time(other, way));
  }

  private double[] time(int row, boolean way) {
    return (way ? dayFirst : monthFirst).get(row);
  }
}
