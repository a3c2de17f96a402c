package dev.lra.data.columns;

import dev.lra.data.Column.Role;
import dev.lra.data.cell.Dates;
import dev.lra.data.cell.Missing;
import dev.lra.data.cell.Numbers;
import dev.lra.data.cell.Spelling;
import dev.lra.data.content.Table;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** What the cells of one column hold. */
final class Tally {
  /** More different numbers than this are no classes. */
  private static final int MOST_CLASSES = 1_000;

  /** So many different values are categories in a column of any length. */
  private static final int FEW = 20;

  /** Words that differ more often than this are not told apart any further. */
  private static final int MOST_WORDS = 100_000;

  private static final int SHORTEST_COUNTER = 5;
  private static final Pattern MEASURED =
      Pattern.compile("[<>≤≥~≈]?=? ?-?\\d+[.,]\\d+ ?[\\p{L}°/²³*]{0,6}");

  private static final Pattern SENTENCE = Pattern.compile("^(?:\\S++\\s++){4}\\S");

  private enum Word {
    DATE,
    MEASUREMENT,
    OTHER
  }

  private final Map<Double, Integer> countOfNumber = new HashMap<>();
  private final Map<String, Word> words = new HashMap<>();
  private final boolean countsNumbers;
  private int rows;
  private int numbers;
  private int fractions;
  private int inWords;
  private int dates;
  private int measurements;
  private int rises;
  private int falls;
  private double first;
  private double last;

  Tally(boolean countsNumbers) {
    this.countsNumbers = countsNumbers;
  }

  /** Reads all rows. They are often sorted, so the first few do not tell. */
  static Map<Field, Tally> of(Grid grid) {
    Map<Field, Tally> tallies = new LinkedHashMap<>();
    for (Field field : grid.columns) {
      // In a wide table only the columns near the ends can be labels or ids.
      int fromEnd = Math.min(tallies.size(), grid.columns.size() - 1 - tallies.size());
      tallies.put(field, new Tally(fromEnd < Table.WIDE / 8));
    }
    Numbers reader = grid.numbers.copy();
    grid.forEach(
        row -> tallies.forEach((f, tally) -> tally.add(f.cell(row), reader, grid.missing)));
    return tallies;
  }

  /**
   * Returns what the values say the column is. A few words among numbers leave it a column of
   * numbers, so that reading it names them.
   */
  Role role() {
    int filled = numbers + inWords;
    if (inWords == 0) {
      return filled == 0 ? Role.EMPTY : Role.NUMBER;
    } else if (2 * dates > filled) {
      return Role.DATE;
    } else if (isSpoiltNumbers()) {
      return Role.NUMBER;
    }
    long different = words.keySet().stream().map(Spelling::word).distinct().count();
    boolean sentences =
        2 * words.keySet().stream().filter(word -> SENTENCE.matcher(word).find()).count()
            > different;
    boolean free =
        words.size() == MOST_WORDS || (2 * different > inWords && (different > FEW || sentences));
    return free ? Role.TEXT : Role.CATEGORY;
  }

  /** Returns whether words are most of the cells, and none of the others is a fraction. */
  boolean isWords() {
    return inWords > numbers && fractions == 0;
  }

  /** Returns whether the numbers could be days as a spreadsheet counts them, or as in 20240131. */
  boolean couldBeDays() {
    return DoubleStream.of(first, last)
        .allMatch(day -> (day > 10_000 && day < 80_000) || (day > 18_000_000 && day < 22_000_000));
  }

  boolean isFractions() {
    return fractions > inWords;
  }

  /** Returns whether every row has a word of its own. */
  boolean namesEachRow() {
    return rows >= SHORTEST_COUNTER
        && words.size() == Math.min(rows, MOST_WORDS)
        && words.keySet().stream().noneMatch(word -> word.contains(" "));
  }

  /** Returns whether whole numbers count up, with hardly a gap. */
  boolean countsUp() {
    return rises() && last - first < 1.1 * rows;
  }

  /** Returns whether the column runs 0, 1, 2, ... or 1, 2, 3, ... */
  boolean numbersTheRows() {
    return rises() && last - first == rows - 1 && (first == 0 || first == 1);
  }

  /** Returns whether each row has a greater whole number than the one above. */
  boolean rises() {
    return rows >= SHORTEST_COUNTER && numbers == rows && rises == rows - 1 && fractions == 0;
  }

  /** Returns whether the numbers never fall, or never rise. */
  boolean runsOneWay() {
    return numbers == rows && (rises == 0) != (falls == 0);
  }

  /** Returns whether all cells are whole numbers that are among {@code classes}. */
  boolean isWithin(Set<String> classes) {
    return isWhole()
        && countOfNumber.keySet().stream()
            .allMatch(value -> classes.contains(Long.toString(value.longValue())));
  }

  /** The corner pixel of an image is a whole number too, but nearly always the same one. */
  boolean looksLikeClasses(boolean image) {
    if (!isWhole() || countOfNumber.size() < 2) {
      return false;
    }
    return image
        ? countOfNumber.values().stream().allMatch(count -> count < 0.8 * rows)
        : countOfNumber.size() <= Math.max(2, rows / 2);
  }

  private boolean isWhole() {
    return countsNumbers
        && numbers > inWords
        && fractions == 0
        && countOfNumber.size() <= MOST_CLASSES;
  }

  /** Tells a measurement with slips or units from codes such as 2, 3, 4 and "5 or more". */
  private boolean isSpoiltNumbers() {
    if (2 * (fractions + measurements) > numbers + inWords) {
      return true;
    }
    boolean rare = numbers > inWords && (inWords == 1 || 10 * inWords < numbers + inWords);
    boolean manyNumbers = fractions > 0 || countOfNumber.size() > FEW;
    return rare || (manyNumbers && words.size() < FEW / 4);
  }

  private void add(String cell, Numbers reader, Missing missing) {
    rows++;
    Word word = words.isEmpty() ? null : words.get(cell);
    if (word == null) {
      double value = reader.parse(cell);
      if (!Double.isNaN(value)) {
        if (!missing.is(value)) {
          add(value);
        }
        return;
      } else if (Numbers.isValue(cell)) {
        add(Numbers.isNumber(cell) ? 0.5 : Numbers.truth(cell)); // An unclear mark is a fraction.
        return;
      } else if (missing.isGap(cell)) {
        return;
      }
      word = kindOf(cell);
      if (words.size() < MOST_WORDS) {
        words.put(cell, word);
      }
    }
    inWords++;
    dates += word == Word.DATE ? 1 : 0;
    measurements += word == Word.MEASUREMENT ? 1 : 0;
  }

  private void add(double value) {
    if (numbers++ == 0) {
      first = value;
    } else if (value > last) {
      rises++;
    } else if (value < last) {
      falls++;
    }
    last = value;
    fractions += value == Math.rint(value) ? 0 : 1;
    if (countsNumbers && countOfNumber.size() <= MOST_CLASSES) {
      countOfNumber.merge(value, 1, Integer::sum);
    }
  }

  private static Word kindOf(String cell) {
    if (Dates.is(cell)) {
      return Word.DATE;
    }
    return MEASURED.matcher(cell).matches() ? Word.MEASUREMENT : Word.OTHER;
  }
}
