package dev.lra.data.holdout;

import dev.lra.data.Column;
import dev.lra.data.cell.Spelling;
import dev.lra.data.content.Content;
import dev.lra.data.content.Labels;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Finds rows that are copies of each other: all their features but dates are equal.
 *
 * <p>In a table of a few discrete columns, rows are equal by chance, and new rows will repeat them
 * too. So equal rows count as copies only if they are ten times as frequent as independent columns
 * would make them, and mostly have the same label. Nor is a row that makes up a twentieth of many,
 * such as one of zeros, a copy: it is a common case.
 */
public final class Copies {
  private static final double BEYOND_CHANCE = 10;
  private static final double AGREEMENT = 0.75;
  private static final int FEWEST_COMMON = 30;

  /** The first training row with some features, and how many have them. */
  private record Seen(int first, int count) {}

  private final Content train;
  private final Map<Long, Seen> seen = new HashMap<>();
  private final int[] firsts;
  private final int different;

  public Copies(Content train) {
    this.train = train;
    long[] prints = prints(train);
    firsts = new int[prints.length];
    for (int row = 0; row < prints.length; row++) {
      seen.merge(prints[row], new Seen(row, 1), (old, one) -> new Seen(old.first, old.count + 1));
    }
    different = seen.size();
    seen.values().removeIf(same -> same.count > Math.max(FEWEST_COMMON, prints.length / 20));
    Arrays.setAll(firsts, row -> seen.getOrDefault(prints[row], new Seen(row, 1)).first);
    double pairs =
        seen.values().stream().mapToDouble(same -> same.count * (same.count - 1.0) / 2).sum();
    int[] repeats = IntStream.range(0, firsts.length).filter(row -> firsts[row] < row).toArray();
    double share = pairs / (firsts.length * (firsts.length - 1.0) / 2);
    if (!areCopies(train, repeats, firsts, share)) {
      Arrays.setAll(firsts, row -> row);
    }
  }

  /** Returns for each training row the first of which it is a copy, or else the row itself. */
  public int[] firsts() {
    return firsts.clone();
  }

  /** Returns the number of different training rows, whether or not the others are copies. */
  public int different() {
    return different;
  }

  /** Returns the test rows that are copies of training rows. */
  public BitSet among(Content test) {
    long[] prints = prints(test);
    int[] originals = new int[prints.length];
    BitSet repeats = new BitSet();
    double pairs = 0;
    for (int row = 0; row < prints.length; row++) {
      Seen same = seen.get(prints[row]);
      if (same != null) {
        repeats.set(row);
        originals[row] = same.first;
        pairs += same.count;
      }
    }
    double share = pairs / prints.length / train.size();
    // Copies among the training rows show that a repeat is no chance, however few the rows.
    boolean copied = IntStream.range(0, firsts.length).anyMatch(row -> firsts[row] < row);
    return copied || areCopies(test, repeats.stream().toArray(), originals, share)
        ? repeats
        : new BitSet();
  }

  /** Takes the share of all pairs of rows that are equal. */
  private boolean areCopies(Content rows, int[] repeats, int[] originals, double share) {
    long agreeing =
        IntStream.of(repeats)
            .filter(
                r -> rows.labels().get(0).name(r).equals(train.labels().get(0).name(originals[r])))
            .count();
    if (repeats.length == 0 || agreeing < AGREEMENT * repeats.length) {
      return false;
    }
    double chance = 1;
    int steps = IntStream.range(0, train.size()).map(train::length).max().orElse(1);
    for (int step = 0; step < steps; step++) {
      for (IntToLongFunction column : columns(train)) {
        chance *= chanceOfEqual(column, step);
        if (BEYOND_CHANCE * chance < share) {
          return true;
        }
      }
    }
    return false;
  }

  private double chanceOfEqual(IntToLongFunction column, int step) {
    Map<Long, Integer> counts = new HashMap<>();
    for (int example = 0; example < train.size(); example++) {
      boolean ended = step >= train.length(example);
      counts.merge(ended ? -1 : column.applyAsLong(train.row(example, step)), 1, Integer::sum);
    }
    long squares = counts.values().stream().mapToLong(count -> (long) count * count).sum();
    return (double) squares / train.size() / train.size();
  }

  /** Returns a hash of each example, which is long enough for different ones to differ. */
  private static long[] prints(Content rows) {
    List<IntToLongFunction> columns = columns(rows);
    long[] prints = new long[rows.size()];
    for (int example = 0; example < prints.length; example++) {
      long print = 1;
      for (int step = 0; step < rows.length(example); step++) {
        int row = rows.row(example, step);
        for (IntToLongFunction column : columns) {
          print = mixed(print, column.applyAsLong(row));
        }
      }
      prints[example] = print;
    }
    return prints;
  }

  private static long mixed(long print, long value) {
    long product = (print + value) * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 29);
  }

  /** Returns for each feature a number for its cell in a row of the table. */
  private static List<IntToLongFunction> columns(Content rows) {
    List<Column> meanings = rows.schema().features();
    return IntStream.range(0, meanings.size())
        .filter(feature -> meanings.get(feature).role() != Column.Role.CALENDAR)
        .mapToObj(feature -> column(rows, feature))
        .toList();
  }

  private static IntToLongFunction column(Content rows, int feature) {
    Labels words = rows.categories().get(feature);
    if (words == null) {
      return row -> Float.floatToIntBits(rows.table().get(row, feature));
    }
    long[] prints =
        words.names().stream()
            .map(Spelling::word)
            .mapToLong(word -> word.chars().asLongStream().reduce(1, Copies::mixed))
            .toArray();
    return row -> words.code(row) == Labels.NONE ? 0 : prints[words.code(row)];
  }
}
