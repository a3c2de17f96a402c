package dev.lra.data.table;

import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.sheet.Row;
import dev.lra.data.store.Expected;
import dev.lra.data.store.Labels;
import dev.lra.data.store.Spelling;
import dev.lra.numeric.Sentence;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The cells of a column of categories or classes. Spellings of one thing get one name.
 *
 * <p>Two spellings of one number are one class. If the label column is declared categorical, 1.1
 * and 1.10 stay apart. So do all values that a file declares, as in ARFF.
 */
final class Words {
  /** The most categories in a column. */
  static final int MOST_CATEGORIES = 10_000;

  /** Letters and genotypes: labels such as A and a, or AA and Aa, which differ only by case. */
  private static final Pattern CASE_MATTERS = Pattern.compile("(?iu)(\\p{L})\\1?");

  private final TableBody grid;
  private final int column;
  private final List<Sentence> notes;
  private Labels cells = new Labels();

  /** How often each spelling stood in the earlier parts of a long table. */
  private int[] earlier = {};

  Words(TableBody grid, int column, List<Sentence> notes) {
    this.grid = grid;
    this.column = column;
    this.notes = notes;
  }

  void add(Row row) {
    cells.add(row.cell(column));
  }

  /** Drops the cells, and remembers their spellings unless there is no end to those. */
  void startPart() {
    boolean endless = cells.names().size() > 2 * MOST_CATEGORIES;
    earlier = endless ? new int[0] : counts();
    cells = endless ? new Labels() : cells.emptied();
  }

  /** Refuses more categories than the limit, with room for each to have several spellings. */
  void requireFewCategories(int spellingsEach) {
    requireFew(cells, spellingsEach);
  }

  /** Returns the cells as categories. The limit holds for training, and not for a later file. */
  Labels categories(Optional<Expected> model) {
    Labels categories =
        merged(
            model.map(Expected::categories).orElse(List.of()),
            true,
            Spelling::word,
            Sentence.of(""));
    if (model.isEmpty()) {
      requireFew(categories, 1);
    }
    return categories;
  }

  /**
   * Returns the cells as classes.
   *
   * @param known those of a model, whose spelling wins
   * @param byValue whether two spellings of a number are one class
   */
  Labels classes(List<String> known, boolean byValue) {
    return merged(
        known,
        byValue,
        name -> CASE_MATTERS.matcher(name).matches() ? name : Spelling.word(name),
        Sentence.of("; %s keeps labels as they are spelled", Mentions.CATEGORICAL));
  }

  /** Returns the spellings of the missing cells, but for the empty one. */
  List<String> missing() {
    return cells.names().stream().filter(c -> !c.isEmpty() && grid.missing().is(c)).toList();
  }

  private int[] counts() {
    int[] counts = cells.counts();
    IntStream.range(0, earlier.length).forEach(code -> counts[code] += earlier[code]);
    return counts;
  }

  private void requireFew(Labels labels, int spellingsEach) {
    if (labels.names().size() > MOST_CATEGORIES * spellingsEach) {
      throw Refusal.of(
          "%s, %s has more than %,d categories, which is the limit; leave it out with %s.",
          grid.file(), grid.describe(column), MOST_CATEGORIES, Mentions.IGNORE);
    }
  }

  private Labels merged(
      List<String> known, boolean byValue, UnaryOperator<String> key, Sentence ofNumbers) {
    Set<String> exact = new HashSet<>(known);
    if (known.isEmpty() && grid.declaresValues(column)) {
      cells.names().stream()
          .filter(cell -> !cell.isEmpty() && !grid.missing().isGiven(cell))
          .forEach(exact::add);
    }
    Map<String, String> nameOfKey = new HashMap<>();
    known.forEach(name -> nameOfKey.putIfAbsent(key.apply(name), name));
    if (byValue) {
      known.forEach(name -> nameOfKey.putIfAbsent(key.apply(asNumber(name, Set.of())), name));
    }
    List<String> spellings = cells.names();
    int[] counts = counts();
    List<Optional<String>> names =
        new ArrayList<>(Collections.nCopies(counts.length, Optional.empty()));
    Map<String, List<String>> merged = new LinkedHashMap<>();
    // The commonest spelling comes first, and so gives the name.
    IntStream.range(0, counts.length)
        .boxed()
        .sorted(Comparator.comparing(code -> -counts[code]))
        .filter(code -> exact.contains(spellings.get(code)) || !isMissing(spellings.get(code)))
        .forEach(
            code -> {
              String cell = spellings.get(code);
              String plain = byValue && !exact.contains(cell) ? asNumber(cell, exact) : cell;
              String name =
                  exact.contains(plain)
                      ? plain
                      : nameOfKey.computeIfAbsent(key.apply(plain), same -> plain);
              names.set(code, Optional.of(name));
              merged.computeIfAbsent(name, same -> new ArrayList<>()).add(cell);
            });
    merged.values().stream()
        .filter(same -> same.size() > 1)
        .limit(3)
        .forEach(
            same -> noteMerged(same, Numbers.isNumber(same.get(0)) ? ofNumbers : Sentence.of("")));
    return cells.renamed(names);
  }

  private boolean isMissing(String cell) {
    return grid.missing().is(cell) || grid.missing().is(grid.numbers().copy().parse(cell));
  }

  /** A model of format 1 may know a large whole number only as float64 rounds it. */
  private String asNumber(String cell, Set<String> known) {
    Numbers numbers = grid.numbers().copy();
    return numbers
        .name(cell)
        .map(
            name -> {
              String rounded = Spelling.of(BigDecimal.valueOf(numbers.parse(cell)));
              return !known.contains(name) && known.contains(rounded) ? rounded : name;
            })
        .orElse(cell);
  }

  private void noteMerged(List<String> spellings, Sentence remedy) {
    notes.add(
        Sentence.of(
            "%s, %s: %s are read as the same%s.",
            grid.file(), grid.describe(column), Refusal.list(spellings), remedy));
  }
}
