package dev.lra.data.columns;

import dev.lra.data.Column.Role;
import dev.lra.data.Goal;
import dev.lra.data.content.Shape;
import dev.lra.data.content.Table;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Refusal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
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

  /** Returns the columns that the user named, which are none for {@code none}. */
  static Optional<List<Field>> given(Grid grid) {
    return grid.request
        .labelColumn()
        .map(name -> grid.isNone(name) ? List.of() : given(grid, name));
  }

  private static List<Field> given(Grid grid, String choice) {
    List<Field> columns = grid.select(List.of(choice), Mentions.LABEL_COLUMN);
    if (columns.size() > 1 && grid.request.task() == Goal.CLASSIFY) {
      throw Refusal.of(
          "%s can have only one column of classes; name one with %s, or add %s if they are"
              + " numbers to predict.",
          grid, Mentions.LABEL_COLUMN, Mentions.REGRESS);
    }
    if (columns.size() == 1 && !choice.strip().matches("\\d+") && grid.hasHeader()) {
      one(grid.columns, field -> field.heading.equals(columns.get(0).heading));
    }
    return columns;
  }

  /** Returns the column whose heading says that it holds labels. */
  static Optional<Field> named(List<Field> columns) {
    boolean coordinates = columns.stream().anyMatch(field -> field.key.equals("x"));
    return one(columns, field -> NAMES.contains(field.key))
        .or(() -> one(columns, field -> isName(field.key)))
        .or(() -> columns.stream().filter(c -> !coordinates && c.key.equals("y")).findAny());
  }

  /**
   * Returns the only column of words, or the last if several have words; or else the first or the
   * last, whichever has a few whole numbers. {@code classes} are the labels to expect, if known.
   */
  static Optional<Field> guessed(List<Field> columns, Set<String> classes) {
    int count = columns.size();
    if (count == 0) {
      return Optional.empty();
    }
    Field last = columns.get(count - 1);
    List<Field> words =
        columns.stream()
            .filter(c -> c.tally().role() == Role.CATEGORY && c.tally().isWords())
            .toList();
    if (words.size() == 1 && last.declared.isEmpty()) {
      return Optional.of(words.get(0));
    } else if (words.contains(last) || last.declaresValues()) {
      return Optional.of(last);
    } else if (count < 2 || (count >= Table.WIDE && Shape.square(count).isPresent())) {
      return Optional.empty();
    }
    List<Field> ends = List.of(columns.get(0), last);
    List<Field> within = ends.stream().filter(field -> field.tally().isWithin(classes)).toList();
    boolean image = Shape.square(count - 1).isPresent();
    return within.size() == 1
        ? Optional.of(within.get(0))
        : one(ends, field -> field.tally().looksLikeClasses(image))
            .or(() -> one(words, any -> true));
  }

  private static Optional<Field> one(List<Field> columns, Predicate<Field> test) {
    List<Field> candidates = columns.stream().filter(test).limit(4).toList();
    if (candidates.size() > 1) {
      throw Refusal.of(
          "In %s the labels could be %s; choose with %s.",
          columns.get(0).grid,
          candidates.stream().map(Field::toString).collect(Collectors.joining(" or ")),
          Mentions.LABEL_COLUMN);
    }
    return candidates.stream().findAny();
  }
}
