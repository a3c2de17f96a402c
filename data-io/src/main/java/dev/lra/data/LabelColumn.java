package dev.lra.data;

import dev.lra.data.io.Refusal;
import dev.lra.data.store.Shape;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the column of a text table that holds the labels. Where two could, it asks. */
final class LabelColumn {
  private static final Set<String> NAMES =
      Set.of("label", "labels", "class", "classes", "target", "species", "category", "digit");
  private static final int MOST_CLASSES = 1_000;
  private static final int SMALLEST_UNLABELLED_IMAGE = 256;

  private LabelColumn() {}

  static boolean isName(String key) {
    return NAMES.contains(key);
  }

  /** Returns the column that the user named, or none for {@code none}. */
  static Optional<Integer> given(CsvTable table, String choice, List<Integer> columns) {
    String key = choice.strip().toLowerCase(Locale.ROOT);
    List<Integer> named = table.columns().stream().filter(c -> table.key(c).equals(key)).toList();
    if (key.matches("[1-9]\\d{0,8}") && table.columns().contains(Integer.parseInt(key) - 1)) {
      return Optional.of(Integer.parseInt(key) - 1);
    } else if (!named.isEmpty() && !key.matches("\\d*")) {
      return one(table, named);
    }
    return switch (key) {
      case "none" -> Optional.empty();
      case "first" -> Optional.of(columns.get(0));
      case "last" -> Optional.of(columns.get(columns.size() - 1));
      default ->
          throw Refusal.of(
              "%s has no column %s; give --label-column a heading, a number from 1 to %d, first,"
                  + " last or none.",
              table.file(), Refusal.quote(choice), table.columns().size());
    };
  }

  /** Returns the column whose heading says that it holds labels. */
  static Optional<Integer> named(CsvTable table, List<Integer> columns) {
    boolean coordinates = columns.stream().anyMatch(column -> table.key(column).equals("x"));
    return one(table, columns.stream().filter(column -> isName(table.key(column))).toList())
        .or(() -> columns.stream().filter(c -> !coordinates && table.key(c).equals("y")).findAny());
  }

  /**
   * Returns the only column of words, or else the first or the last, whichever has a few whole
   * numbers. {@code classes} are the labels to expect, if any are known.
   */
  static Optional<Integer> guessed(CsvTable table, List<Integer> columns, List<String> classes) {
    List<Integer> text = columns.stream().filter(table::isText).toList();
    if (text.size() > 1) {
      throw Refusal.of(
          "%s has words in %s and in %s, and only the labels may be words; drop the others or turn"
              + " them into numbers.",
          table.file(), table.describe(text.get(0)), table.describe(text.get(1)));
    }
    int count = columns.size();
    boolean allPixels = count >= SMALLEST_UNLABELLED_IMAGE && Shape.square(count).isPresent();
    if (!text.isEmpty() || count < 2 || allPixels) {
      return text.stream().findAny();
    }
    // Rows are often sorted by class, so the first few do not tell.
    List<Tally> ends = List.of(new Tally(columns.get(0)), new Tally(columns.get(count - 1)));
    table.forEach(row -> ends.forEach(end -> end.add(table, row)));
    List<Tally> expected = ends.stream().filter(end -> end.isWithin(classes)).toList();
    if (expected.size() == 1) {
      return Optional.of(expected.get(0).column);
    }
    boolean image = Shape.square(count - 1).isPresent();
    Stream<Tally> likely = ends.stream().filter(end -> end.looksLikeClasses(image));
    return one(table, likely.map(end -> end.column).toList());
  }

  private static Optional<Integer> one(CsvTable table, List<Integer> candidates) {
    if (candidates.size() > 1) {
      throw Refusal.of(
          "In %s the labels could be %s; choose with --label-column.",
          table.file(),
          candidates.stream().limit(4).map(table::describe).collect(Collectors.joining(" or ")));
    }
    return candidates.stream().findAny();
  }

  /** How often each value occurs in a column. */
  private static final class Tally {
    final int column;
    private final Map<Float, Integer> counts = new HashMap<>();
    private int rows;

    Tally(int column) {
      this.column = column;
    }

    void add(CsvTable table, CsvRow row) {
      rows++;
      if (counts.size() <= MOST_CLASSES) {
        counts.merge(table.number(row, column), 1, Integer::sum);
      }
    }

    boolean isWithin(List<String> classes) {
      return isWhole()
          && counts.keySet().stream().allMatch(v -> classes.contains(Long.toString(v.longValue())));
    }

    /** The corner pixel of an image is a whole number too, but nearly always the same one. */
    boolean looksLikeClasses(boolean image) {
      if (!isWhole() || counts.size() < 2) {
        return false;
      }
      return image
          ? counts.values().stream().allMatch(count -> count < 0.8 * rows)
          : counts.size() <= Math.max(2, rows / 2);
    }

    private boolean isWhole() {
      return counts.size() <= MOST_CLASSES && counts.keySet().stream().allMatch(v -> v % 1 == 0);
    }
  }
}
