package dev.lra.data.table;

import dev.lra.data.sheet.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The times of a table's rows, read both with the day of a date first and with the month first. */
final class Times {
  private final TableBody grid;
  private final Numbers numbers;
  private final List<Integer> columns;
  private final List<double[]> dayFirst = new ArrayList<>();
  private final List<double[]> monthFirst = new ArrayList<>();

  /** Prepares for the columns that tell the time, the coarsest first. */
  Times(TableBody grid, List<Integer> columns) {
    this.grid = grid;
    this.numbers = grid.numbers().copy();
    this.columns = columns;
  }

  /** Reads the next row, and returns a column in which it has no time, if there is one. */
  Optional<Integer> add(Row row) {
    double[] day = time(row, true);
    double[] month = time(row, false);
    dayFirst.add(day);
    monthFirst.add(month);
    return IntStream.range(0, day.length)
        .filter(i -> !Double.isFinite(day[i]) && !Double.isFinite(month[i]))
        .mapToObj(columns::get)
        .findFirst();
  }

  /** Returns the ways of reading dates that suit some rows: true for the day first. */
  List<Boolean> ways(int[] rows) {
    return Stream.of(true, false)
        .filter(
            way ->
                IntStream.of(rows)
                    .mapToObj(all(way)::get)
                    .flatMapToDouble(DoubleStream::of)
                    .allMatch(Double::isFinite))
        .toList();
  }

  /** Returns those that suit all rows. */
  List<Boolean> ways() {
    return ways(IntStream.range(0, dayFirst.size()).toArray());
  }

  /** Returns the order of the rows under each of some ways. */
  List<Comparator<Integer>> orders(List<Boolean> ways) {
    return ways.stream()
        .map(way -> Comparator.<Integer, double[]>comparing(all(way)::get, Arrays::compare))
        .toList();
  }

  private List<double[]> all(boolean dayComesFirst) {
    return dayComesFirst ? dayFirst : monthFirst;
  }

  /** Returns whether the rows are in that order. */
  static boolean run(int[] rows, Comparator<Integer> order) {
    return IntStream.range(1, rows.length).allMatch(i -> order.compare(rows[i - 1], rows[i]) <= 0);
  }

  /** Returns the rows sorted, if all the orders agree. Ties stay as they are. */
  static Optional<int[]> sorted(int[] rows, List<Comparator<Integer>> orders) {
    List<List<Integer>> ways =
        orders.stream()
            .map(order -> IntStream.of(rows).boxed().sorted(order).toList())
            .distinct()
            .toList();
    return ways.size() == 1
        ? Optional.of(ways.get(0).stream().mapToInt(Integer::intValue).toArray())
        : Optional.empty();
  }

  private double[] time(Row row, boolean dayComesFirst) {
    double[] time = new double[columns.size()];
    for (int i = 0; i < time.length; i++) {
      String cell = row.cell(columns.get(i));
      time[i] =
          Numbers.isNumber(cell) && !grid.missing().is(cell)
              ? numbers.parse(cell)
              : Moments.seconds(cell, dayComesFirst);
    }
    return time;
  }
}
