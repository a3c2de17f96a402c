package dev.lra.data.columns;

import dev.lra.data.cell.Numbers;
import dev.lra.data.cell.Spelling;
import dev.lra.data.content.Expected;
import dev.lra.data.content.Labels;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Notes;
import dev.lra.data.message.Refusal;
import dev.lra.data.sheet.Row;
import dev.lra.numeric.Sentence;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cells of a column of categories or classes. Spellings of one thing get one name.
 *
 * <p>Two spellings of one number are one class. If the label column is declared categorical, 1.1
 * and 1.10 stay apart. So do all values that a file declares, as in ARFF.
 */
final class Words {
  /** The most categories in a column. */
  private static final int MOST_CATEGORIES = 10_000;

  private static final int SPELLINGS_OF_A_CATEGORY = 4;

  /** Letters and genotypes: labels such as A and a, or AA and Aa, which differ only by case. */
  private static final Pattern CASE_MATTERS = Pattern.compile("(?iu)(\\p{L})\\1?");

  private final Grid grid;
  private final Field field;
  private Labels cells = new Labels();

  /** How often each spelling stood in the earlier parts of a long table. */
  private int[] earlier = {};

  Words(Field field) {
    this.grid = field.grid;
    this.field = field;
  }

  void add(Row row) {
    cells.add(field.cell(row));
  }

  void addCategory(Row row) {
    add(row);
    requireFew(cells, SPELLINGS_OF_A_CATEGORY);
  }

  /** Drops the cells, and remembers their spellings unless there is no end to those. */
  void startPart() {
    boolean endless = cells.names().size() > 2 * MOST_CATEGORIES;
    earlier = endless ? new int[0] : counts();
    cells = endless ? new Labels() : cells.emptied();
  }

  /** Returns the cells as categories. The spelling of a model wins. */
  Labels categories(Notes notes) {
    Set<String> known = grid.request.model().map(Expected::categories).orElse(Set.of());
    Labels categories = merged(known, true, false, notes);
    requireFew(categories, 1);
    return categories;
  }

  /** Returns the cells as classes. With {@code byValue}, two spellings of a number are one. */
  Labels classes(boolean byValue, Notes notes) {
    Labels labels = merged(new LinkedHashSet<>(grid.request.classes()), byValue, true, notes);
    List<String> lost =
        cells.names().stream()
            .filter(
                cell ->
                    grid.missing.is(cell)
                        && cell.matches("\\p{L}+")
                        && !labels.names().contains(cell))
            .toList();
    if (grid.request.classes().isEmpty() && !lost.isEmpty() && !labels.names().isEmpty()) {
      notes.add(
          "%s: the label %s is read as missing; to keep it as a class, add %s.",
          grid, Refusal.list(lost), Mentions.NOTHING_MISSING);
    }
    return labels;
  }

  private int[] counts() {
    int[] counts = cells.counts();
    IntStream.range(0, earlier.length).forEach(code -> counts[code] += earlier[code]);
    return counts;
  }

  /** The limit holds for training, and not for a later file. */
  private void requireFew(Labels labels, int spellingsEach) {
    if (labels.names().size() > MOST_CATEGORIES * spellingsEach && grid.request.model().isEmpty()) {
      throw Refusal.of(
          "%s, %s has more than %,d categories, which is the limit; leave it out with %s.",
          grid, field, MOST_CATEGORIES, Mentions.IGNORE);
    }
  }

  private Labels merged(Set<String> known, boolean byValue, boolean classes, Notes notes) {
    if (!known.isEmpty()
        && cells.names().stream().allMatch(c -> known.contains(c) || isMissing(c))) {
      return cells.renamed(cell -> known.contains(cell) ? cell : "");
    }
    return unified(known, byValue, classes, notes);
  }

  /** Gives one name to the spellings of each thing, which takes far longer than to look them up. */
  private Labels unified(Set<String> known, boolean byValue, boolean classes, Notes notes) {
    UnaryOperator<String> key =
        name -> classes && CASE_MATTERS.matcher(name).matches() ? name : Spelling.word(name);
    Set<String> exact = new HashSet<>(known);
    if (known.isEmpty() && field.declaresValues()) {
      cells.names().stream()
          .filter(cell -> !cell.isEmpty() && !grid.missing.isGiven(cell))
          .forEach(exact::add);
    }
    Map<String, String> nameOfKey = new HashMap<>();
    known.forEach(name -> nameOfKey.putIfAbsent(key.apply(name), name));
    if (byValue) {
      known.forEach(name -> nameOfKey.putIfAbsent(key.apply(asNumber(name, Set.of())), name));
    }
    int[] counts = counts();
    Map<String, String> nameOfCell = new HashMap<>();
    Map<String, List<String>> spellings = new LinkedHashMap<>();
    // The commonest spelling comes first, and so gives the name.
    Stream<Integer> codes = IntStream.range(0, counts.length).boxed();
    for (int code : codes.sorted(Comparator.comparing(code -> -counts[code])).toList()) {
      String cell = cells.names().get(code);
      if (exact.contains(cell) || !isMissing(cell)) {
        String plain = byValue && !exact.contains(cell) ? asNumber(cell, exact) : cell;
        String name =
            exact.contains(plain)
                ? plain
                : nameOfKey.computeIfAbsent(key.apply(plain), same -> plain);
        nameOfCell.put(cell, name);
        spellings.computeIfAbsent(name, same -> new ArrayList<>()).add(cell);
      }
    }
    noteAlike(spellings.values(), classes, notes);
    return cells.renamed(cell -> nameOfCell.getOrDefault(cell, ""));
  }

  private void noteAlike(Collection<List<String>> spellings, boolean classes, Notes notes) {
    Sentence keep = Sentence.of("; %s keeps labels as they are spelled", Mentions.CATEGORICAL);
    for (List<String> same : spellings.stream().filter(all -> all.size() > 1).limit(3).toList()) {
      Object remedy = classes && Numbers.isNumber(same.get(0)) ? keep : "";
      notes.add("%s, %s: %s are read as the same%s.", grid, field, Refusal.list(same), remedy);
    }
  }

  private boolean isMissing(String cell) {
    return grid.missing.is(cell) || grid.missing.is(grid.numbers.copy().parse(cell));
  }

  /** A model of format 1 may know a large whole number only as float64 rounds it. */
  private String asNumber(String cell, Set<String> known) {
    Numbers numbers = grid.numbers.copy();
    Optional<String> name = numbers.name(cell);
    if (name.isEmpty() || known.contains(name.get())) {
      return name.orElse(cell);
    }
    String rounded = Spelling.of(BigDecimal.valueOf(numbers.parse(cell)));
    return known.contains(rounded) ? rounded : name.get();
  }
}
