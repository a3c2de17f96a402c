package dev.lra.data.table;

import dev.lra.data.io.Refusal;
import dev.lra.data.store.Spelling;
import dev.lra.numeric.Mention;
import dev.lra.numeric.Sentence;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns of a table by what a user or a model calls them. */
final class Headings {
  private static final Set<String> INDEXES =
      Set.of("id", "index", "idx", "#", "row", "rownames", "rowid", "imageid");
  private static final Set<String> IDS = Set.of("id", "uuid", "guid", "identifier");
  private static final Set<String> DATES = Set.of("date", "datetime", "datum");
  private static final Set<String> NUMBERINGS = Set.of("no", "nr", "num", "number");
  private static final Set<String> REMARKS =
      Set.of("remark", "remarks", "comment", "comments", "note", "notes");
  private static final Pattern BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");

  private Headings() {}

  /** Returns the columns that the value of a hint names, or refuses all names that it lacks. */
  static List<Integer> select(TableBody grid, List<String> names, Mention hint) {
    List<String> lacking = split(grid, names).filter(name -> find(grid, name).isEmpty()).toList();
    if (!lacking.isEmpty()) {
      throw Refusal.of(
          "%s has no column %s; give %s %sa number from 1 to %d, first or last.",
          grid.file(),
          Refusal.list(lacking),
          hint,
          grid.hasHeader() ? "one of " + Refusal.list(all(grid)) + ", " : "",
          grid.columns().get(grid.columns().size() - 1) + 1);
    }
    return present(grid, names);
  }

  /** Returns those of the named columns that the table has. */
  static List<Integer> present(TableBody grid, List<String> names) {
    return split(grid, names).flatMap(name -> find(grid, name).stream()).distinct().toList();
  }

  /**
   * Returns the column of each heading, or -1. Case never counts; punctuation counts only where it
   * settles a match. Equal headings are matched in their order.
   */
  static int[] match(TableBody grid, List<String> headings) {
    int[] found = new int[headings.size()];
    Arrays.fill(found, -1);
    Set<Integer> taken = new HashSet<>();
    for (UnaryOperator<String> key :
        List.<UnaryOperator<String>>of(String::strip, Spelling::folded, Spelling::bare)) {
      Map<String, Deque<Integer>> free = new HashMap<>();
      grid.columns().stream()
          .filter(column -> !taken.contains(column))
          .forEach(
              c -> free.computeIfAbsent(key.apply(grid.name(c)), k -> new ArrayDeque<>()).add(c));
      for (int i = 0; i < found.length; i++) {
        Deque<Integer> same = found[i] < 0 ? free.get(key.apply(headings.get(i))) : null;
        if (same != null && !same.isEmpty()) {
          found[i] = same.remove();
          taken.add(found[i]);
        }
      }
    }
    return found;
  }

  /** Returns whether a heading is that of an index, which never holds a measurement. */
  static boolean isIndex(TableBody grid, int column) {
    String key = grid.key(column);
    return INDEXES.contains(key)
        || key.startsWith("unnamed: ")
        || (key.isEmpty() && grid.hasHeader() && column == grid.columns().get(0));
  }

  /** Returns whether a heading says that its column names the rows, as "PassengerId" does. */
  static boolean isId(TableBody grid, int column) {
    List<String> words = words(grid, column);
    return isIndex(grid, column)
        || (!words.isEmpty()
            && (IDS.contains(words.get(words.size() - 1)) || words.get(0).equals("id")));
  }

  /** Returns whether a date is that of a birth, which does not say when the row was. */
  static boolean isBirth(TableBody grid, int column) {
    return words(grid, column).stream().anyMatch(word -> word.matches(".*birth.*|born|dob"));
  }

  static boolean isDate(TableBody grid, int column) {
    return words(grid, column).stream().anyMatch(DATES::contains);
  }

  /** Returns whether a heading ends as "Sample No" does. */
  static boolean isNumbering(TableBody grid, int column) {
    List<String> words = words(grid, column);
    return !words.isEmpty() && NUMBERINGS.contains(words.get(words.size() - 1));
  }

  /** Returns whether a column is headed as remarks are, or lacks the heading that others have. */
  static boolean isRemark(TableBody grid, int column) {
    return REMARKS.contains(grid.key(column)) || (grid.hasHeader() && grid.key(column).isEmpty());
  }

  /** Returns the headings of all columns. */
  static List<String> all(TableBody grid) {
    return grid.columns().stream().map(grid::name).toList();
  }

  /** Refuses a table in which {@link #match} found only some of the headings. */
  static void requireAll(TableBody grid, List<String> headings, int[] found) {
    List<String> lacking =
        IntStream.range(0, found.length).filter(i -> found[i] < 0).mapToObj(headings::get).toList();
    if (!lacking.isEmpty()) {
      throw Refusal.of(
          "%s has %d of the %d features that training had, and lacks the column%s %s; add %s.",
          grid.file(),
          found.length - lacking.size(),
          found.length,
          lacking.size() > 1 ? "s" : "",
          Refusal.list(lacking),
          lacking.size() > 1 ? "them" : "it");
    }
  }

  /** Returns the note that columns which training did not have were left out. */
  static Sentence unknown(TableBody grid, List<Integer> columns) {
    return Sentence.of(
        "%s: training had no column %s, which was left out.",
        grid.file(), Refusal.list(columns.stream().map(grid::name).toList()));
  }

  /** Returns the warning that columns were taken for those of training by their order. */
  static Sentence byPosition(TableBody grid, List<Integer> columns, List<String> headings) {
    return Sentence.of(
        "Warning: %s has other headings than training had, so its columns %s were taken"
            + " for %s, in that order; check that they are the same.",
        grid.file(),
        Refusal.list(columns.stream().map(grid::name).toList()),
        Refusal.list(headings));
  }

  private static List<String> words(TableBody grid, int column) {
    return BREAK
        .splitAsStream(grid.name(column))
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  private static Stream<String> split(TableBody grid, List<String> names) {
    return names.stream()
        .flatMap(
            name ->
                grid.columns().stream().anyMatch(c -> grid.key(c).equals(Spelling.folded(name)))
                    ? Stream.of(name)
                    : Stream.of(name.split(",", -1)))
        .map(String::strip)
        .filter(name -> !name.isEmpty());
  }

  private static Optional<Integer> find(TableBody grid, String name) {
    List<Integer> columns = grid.columns();
    if (name.matches("[1-9]\\d{0,8}") && columns.contains(Integer.parseInt(name) - 1)) {
      return Optional.of(Integer.parseInt(name) - 1);
    }
    int headed = grid.hasHeader() && !name.equals("0") ? match(grid, List.of(name))[0] : -1;
    if (headed >= 0) {
      return Optional.of(headed);
    }
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "first" -> Optional.of(columns.get(0));
      case "last" -> Optional.of(columns.get(columns.size() - 1));
      default -> Optional.empty();
    };
  }
}
