package dev.lra.data.table;

import dev.lra.data.Column.Role;
import dev.lra.data.Goal;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.store.Shape;
import dev.lra.data.store.Table;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Finds the column of a table that holds the labels. Where two could, it asks.
 *
 * <p>The headings {@code label}, {@code class} and {@code target} come first, then {@code species},
 * {@code category} and {@code digit}, and then {@code y} where there is no {@code x}. A table of
 * 784 columns, or of any square number from 256 up, is taken for images without labels unless a
 * heading or a column of words says otherwise.
 */
final class LabelColumn {
  private static final Set<String> NAMES = Set.of("label", "labels", "class", "classes", "target");

  /** These name the labels only where no other heading does. */
  private static final Set<String> SUBJECTS = Set.of("species", "category", "digit");

  private LabelColumn() {}

  static boolean isName(String key) {
    return NAMES.contains(key) || SUBJECTS.contains(key);
  }

  /** Returns the columns that the user named, or none for {@code none}. */
  static List<Integer> given(TableBody grid, String choice, Goal task) {
    if (choice.strip().equalsIgnoreCase("none")
        && Headings.present(grid, List.of(choice)).isEmpty()) {
      return List.of();
    }
    List<Integer> columns = Headings.select(grid, List.of(choice), Mentions.LABEL_COLUMN);
    if (columns.size() > 1 && task == Goal.CLASSIFY) {
      throw Refusal.of(
          "%s can have only one column of classes; name one with %s, or add %s if they are"
              + " numbers to predict.",
          grid.file(), Mentions.LABEL_COLUMN, Mentions.REGRESS);
    }
    if (columns.size() == 1 && !choice.strip().matches("\\d+") && grid.hasHeader()) {
      String heading = grid.name(columns.get(0));
      one(grid, grid.columns().stream().filter(c -> grid.name(c).equals(heading)).toList());
    }
    return columns;
  }

  /** Returns the column whose heading says that it holds labels. */
  static Optional<Integer> named(TableBody grid, List<Integer> columns) {
    boolean coordinates = columns.stream().anyMatch(column -> grid.key(column).equals("x"));
    return one(grid, columns.stream().filter(c -> NAMES.contains(grid.key(c))).toList())
        .or(() -> one(grid, columns.stream().filter(c -> isName(grid.key(c))).toList()))
        .or(() -> columns.stream().filter(c -> !coordinates && grid.key(c).equals("y")).findAny());
  }

  /**
   * Returns the only column of words, or the last if several have words; or else the first or the
   * last, whichever has a few whole numbers. {@code classes} are the labels to expect, if known.
   */
  static Optional<Integer> guessed(
      TableBody grid, List<Integer> columns, Map<Integer, Tally> tallies, List<String> classes) {
    int count = columns.size();
    if (count == 0) {
      return Optional.empty();
    }
    Function<Integer, Tally> tally = column -> Objects.requireNonNull(tallies.get(column));
    int last = columns.get(count - 1);
    List<Integer> words =
        columns.stream()
            .filter(c -> tally.apply(c).role() == Role.CATEGORY && tally.apply(c).isWords())
            .toList();
    if (words.size() == 1 && grid.declared(last).isEmpty()) {
      return Optional.of(words.get(0));
    } else if (words.contains(last) || grid.declaresValues(last)) {
      return Optional.of(last);
    } else if (count < 2 || (count >= Table.WIDE && Shape.square(count).isPresent())) {
      return Optional.empty();
    }
    List<Integer> ends = List.of(columns.get(0), last);
    Set<String> expected = new HashSet<>(classes);
    List<Integer> within = ends.stream().filter(c -> tally.apply(c).isWithin(expected)).toList();
    if (within.size() == 1) {
      return Optional.of(within.get(0));
    }
    boolean image = Shape.square(count - 1).isPresent();
    List<Integer> likely =
        ends.stream().filter(c -> tally.apply(c).looksLikeClasses(image)).toList();
    return one(grid, likely.isEmpty() ? words : likely);
  }

  private static Optional<Integer> one(TableBody grid, List<Integer> candidates) {
    if (candidates.size() > 1) {
      throw Refusal.of(
          "In %s the labels could be %s; choose with %s.",
          grid.file(),
          candidates.stream().limit(4).map(grid::describe).collect(Collectors.joining(" or ")),
          Mentions.LABEL_COLUMN);
    }
    return candidates.stream().findAny();
  }
}
