package dev.lra.data.cell;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The spellings of a missing cell. */
public final class Missing {
  /** What programs write for one. */
  private static final Set<String> USUAL =
      Set.of(
          "na",
          "nan",
          "-nan",
          "n/a",
          "#n/a",
          "#na",
          "<na>",
          "nat",
          "null",
          "\\n",
          "?",
          "#div/0!",
          "#value!",
          "#num!",
          "#ref!",
          "#name?",
          "#null!",
          "#spill!",
          "#calc!",
          "#field!",
          "#blocked!",
          "#connect!",
          "#busy!",
          "#unknown!",
          "#external!",
          "#python!",
          "#timeout!",
          "#getting_data");

  /** What people write for one. Among words, these could be categories. */
  private static final Set<String> AMONG_NUMBERS =
      Set.of(
          "-", "--", "---", "–", "—", ".", "..", "none", "nil", "missing", "unknown", "n.a.",
          "n.a");

  private final Set<String> spellings;
  private final Set<Double> numbers;
  private final boolean given;

  /** Takes the user's spellings, or else the usual ones. */
  public Missing(Optional<List<String>> given) {
    spellings =
        given
            .map(all -> all.stream().map(word -> lower(word.strip())).collect(Collectors.toSet()))
            .orElse(USUAL);
    this.given = given.isPresent();
    numbers = Set.copyOf(numbersAmong(given.orElse(List.of())));
  }

  /** Returns the values of those spellings that are numbers. */
  public static List<Double> numbersAmong(Collection<String> spellings) {
    return spellings.stream()
        .map(word -> new Numbers(',').parse(word.strip()))
        .filter(Double::isFinite)
        .toList();
  }

  /** Returns whether a cell is missing in a column of numbers, whatever the user has said. */
  public static boolean isNoNumber(String cell) {
    return cell.isEmpty() || USUAL.contains(lower(cell)) || AMONG_NUMBERS.contains(lower(cell));
  }

  /** Returns whether a cell is missing in any column. */
  public boolean is(String cell) {
    return cell.isEmpty() || spellings.contains(lower(cell));
  }

  /** Returns whether a cell is missing in a column of numbers or dates. */
  public boolean isGap(String cell) {
    return is(cell) || isNoNumber(cell);
  }

  /** Returns whether the user named a cell as missing. */
  public boolean isGiven(String cell) {
    return given && is(cell);
  }

  /** Returns whether a number, such as −999, stands for a missing cell. */
  public boolean is(double number) {
    return !numbers.isEmpty() && numbers.contains(number);
  }

  private static String lower(String cell) {
    return cell.toLowerCase(Locale.ROOT);
  }
}
