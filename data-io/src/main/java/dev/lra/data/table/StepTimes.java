package dev.lra.data.table;

import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.store.Spelling;
import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the columns of a long table that tell the time, and orders each sequence by them.
 *
 * <p>Such a column is headed {@code t}, {@code time}, {@code timestamp}, {@code step}, {@code
 * frame}, {@code date} or the like, or else holds dates, and is not learnt from. If the user makes
 * it a feature or ignores it, the file's order is kept. That order is also kept, with a warning,
 * where two steps have the same time or the times cannot tell: times of day may pass midnight, and
 * some dates could have the day or the month first.
 */
final class StepTimes {
  private static final Pattern NAME =
      Pattern.compile(
          "t|step|frame|date|datetime|time(step|stamp|point|index|idx)?(s|ms|sec|seconds|min|h)?");

  private final TableBody grid;
  private final List<Integer> columns;

  private final Times times;

  /** The ways of reading dates that suit the whole file. */
  private final List<Boolean> ways;

  /** A time of day alone comes round again, so it cannot put anything in order. */
  private final boolean onlyClock;

  private int moved;
  private int tied;
  private int unclear;

  /** Reads the times of the rows, or refuses a row that has none. */
  StepTimes(TableBody grid, List<Integer> dating) {
    Predicate<Integer> clock = column -> Moments.isTimeOfDay(grid.sample().get(0).cell(column));
    this.grid = grid;
    this.columns = dating.stream().sorted(Comparator.comparing(clock::test)).toList();
    this.onlyClock = dating.stream().allMatch(clock);
    this.times = new Times(grid, columns);
    this.ways = dating.isEmpty() ? List.of() : read();
  }

  /** Returns those of some columns that are headed as a time or a step, or else hold dates. */
  static List<Integer> find(TableBody grid, List<Integer> among) {
    List<Integer> named =
        among.stream()
            .filter(column -> NAME.matcher(Spelling.bare(grid.name(column))).matches())
            .filter(
                c -> cells(grid, c).anyMatch(cell -> Numbers.isNumber(cell) || Moments.is(cell)))
            .toList();
    return named.isEmpty()
        ? among.stream().filter(column -> cells(grid, column).allMatch(Moments::is)).toList()
        : named;
  }

  /** Returns the rows of one sequence from the first step to the last. Ties keep their order. */
  int[] inOrder(int[] rows) {
    if (ways.isEmpty()) {
      return rows;
    }
    Optional<int[]> sorted = sorted(rows, waysFor(rows));
    int[] steps = sorted.orElse(rows);
    if (ways.size() == 1 && !Arrays.equals(steps, sorted(rows, ways).orElse(rows))) {
      throw Refusal.of(
          "%s has dates that could have the day or the month first, and does not write them as"
              + " training did; write them as in 2024-01-31.",
          grid.file());
    }
    if (sorted.isEmpty()) {
      unclear++;
      return rows;
    }
    moved += Arrays.equals(steps, rows) ? 0 : 1;
    Comparator<Integer> order = times.orders(ways).get(0);
    if (IntStream.range(1, steps.length)
        .anyMatch(i -> order.compare(steps[i - 1], steps[i]) == 0)) {
      tied++;
    }
    return steps;
  }

  /** Returns whether the dates start with their day, if they show it. */
  @Nullable Boolean dayFirst() {
    return ways.size() == 1 ? ways.get(0) : null;
  }

  /** In a later file, only training and a sequence's own dates say how to read them. */
  private List<Boolean> waysFor(int[] rows) {
    if (grid.training().isEmpty()) {
      return ways;
    }
    List<Boolean> own = times.ways(rows);
    Boolean trained = grid.training().get().dayFirst();
    return trained != null && own.contains(trained) ? List.of(trained) : own;
  }

  private Optional<int[]> sorted(int[] rows, List<Boolean> among) {
    List<Comparator<Integer>> orders = times.orders(among);
    return orders.stream().anyMatch(order -> Times.run(rows, order))
        ? Optional.of(rows)
        : Times.sorted(rows, orders).filter(all -> !onlyClock);
  }

  /** Returns what was done to the sequences so far, in sentences. */
  List<Sentence> notes() {
    String by = columns.stream().map(grid::describe).collect(Collectors.joining(" and "));
    List<Sentence> notes = new ArrayList<>();
    if (moved > 0) {
      notes.add(
          Sentence.of(
              "%s: the steps of %d sequence(s) were put in the order of %s.",
              grid.file(), moved, by));
    }
    if (tied > 0) {
      notes.add(
          Sentence.of(
              "Warning: in %s, %d sequence(s) have several steps at the same time in %s, which"
                  + " keep the order of the file; check that no two sequences share an id.",
              grid.file(), tied, by));
    }
    if (unclear > 0) {
      notes.add(
          Sentence.of(
              "Warning: in %s, %d sequence(s) keep the order of the file, although %s does not"
                  + " rise; write times as in 2024-01-31 23:59 to have them put in order.",
              grid.file(), unclear, by));
    }
    return notes;
  }

  private List<Boolean> read() {
    grid.forEach(
        Collections.max(columns) + 1,
        row -> {
          Optional<Integer> timeless = times.add(row);
          if (timeless.isPresent()) {
            throw Refusal.of(
                "%s, row %d, %s has %s, which is no time to order the steps by; correct it, or"
                    + " keep the order of the file by giving the column to %s.",
                grid.file(),
                row.line(),
                grid.describe(timeless.get()),
                Refusal.quote(row.cell(timeless.get())),
                Mentions.IGNORE);
          }
        });
    if (times.ways().isEmpty()) {
      throw Refusal.of(
          "%s has some dates with the day first and some with the month first; write them all as"
              + " in 2024-01-31.",
          grid.file());
    }
    return times.ways();
  }

  private static Stream<String> cells(TableBody grid, int column) {
    return grid.sample().stream().map(row -> row.cell(column));
  }
}
