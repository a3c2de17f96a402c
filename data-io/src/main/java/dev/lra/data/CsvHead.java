package dev.lra.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What the first rows of a text table show. Titles and the header are the rows at the top that have
 * words where the rest has numbers. A row with both is data, so a typing error is reported and
 * never costs a row.
 */
final class CsvHead {
  private static final int SHORTEST_NUMBERED_HEADER = 4;
  private static final Pattern DIGIT = Pattern.compile("\\p{Nd}");
  private static final Pattern FRACTION = Pattern.compile("\\d[.,]\\d");

  private final int width;
  private final BitSet numeric = new BitSet();
  private final BitSet used = new BitSet();
  private final List<CsvRow> body;
  private final List<String> names;
  private final List<Integer> columns;
  private final int titles;

  CsvHead(List<CsvRow> sample) {
    List<CsvRow> lower = sample.subList(sample.size() / 2, sample.size());
    width = CsvRows.width(sample.size() > 4 ? sample : lower);
    for (int column = 0; column < width; column++) {
      numeric.set(column, mostly(lower, column, CsvHead::isValue));
    }
    int start = 0;
    for (int i = 0; i < sample.size(); i++) {
      if (isWords(sample.get(i)) || (start == i && isHeaderWithNumbers(sample.get(i), lower))) {
        start = i + 1;
      } else if (isFullOfNumbers(sample.get(i)) || numeric.isEmpty()) {
        break;
      }
    }
    boolean headerOnly = sample.size() == 1 && numeric.isEmpty();
    body = sample.subList(headerOnly ? 1 : start, sample.size());
    for (CsvRow row : body) {
      IntStream.range(0, width).filter(c -> !row.cell(c).isEmpty()).forEach(used::set);
    }
    names = header(sample.subList(0, start));
    IntStream.range(0, names.size()).filter(c -> !names.get(c).isEmpty()).forEach(used::set);
    if (used.isEmpty()) {
      used.set(0);
    }
    columns = used.stream().boxed().toList();
    titles = start - (names.isEmpty() ? 0 : 1);
  }

  /** Returns the number of cells in a row, empty ones included. */
  int width() {
    return width;
  }

  /** Returns the rows of the sample that are data. */
  List<CsvRow> body() {
    return body;
  }

  /** Returns the cells of the header, or none. */
  List<String> names() {
    return names;
  }

  List<Integer> columns() {
    return columns;
  }

  int titles() {
    return titles;
  }

  boolean isUsed(int column) {
    return used.get(column);
  }

  /** Returns whether a column holds numbers, but for a rare slip. */
  boolean isNumeric(int column) {
    return numeric.get(column) && body.stream().anyMatch(r -> Numbers.isNumber(r.cell(column)));
  }

  boolean isText(int column) {
    return !numeric.get(column)
        && mostly(body, column, cell -> !isValue(cell))
        && body.stream().noneMatch(row -> row.cell(column).matches("-?\\d+[.,]\\d+"));
  }

  private boolean isWords(CsvRow row) {
    if (numeric.isEmpty()) {
      return false;
    }
    if (numeric.cardinality() == 1
        && isSpoiltNumber(row.cell(numeric.nextSetBit(0)), row.line() > 1)) {
      return false;
    }
    if (numeric.stream().noneMatch(column -> isValue(row.cell(column)))) {
      return row.cells().size() < width
          || numeric.stream().anyMatch(column -> !Numbers.isMissing(row.cell(column)))
          || (row.filled() == 1 && numeric.cardinality() > 1);
    }
    return false;
  }

  /** Such as {@code 400,410,class}: it names the labels by a word that no row has as its label. */
  private boolean isHeaderWithNumbers(CsvRow row, List<CsvRow> below) {
    for (int i = 0; i < row.cells().size(); i++) {
      int column = i;
      String cell = row.cell(column);
      if (LabelColumn.isName(cell.toLowerCase(Locale.ROOT))
          && below.stream().filter(other -> other.cell(column).equals(cell)).count() < 2) {
        return true;
      }
    }
    return isNumbered(row, below);
  }

  /** pandas heads unnamed columns 0, 1, 2, ..., perhaps between an index and a label. */
  private boolean isNumbered(CsvRow row, List<CsvRow> below) {
    List<String> numbers = row.cells().stream().filter(Numbers::isNumber).toList();
    boolean unlikeData =
        IntStream.range(0, width)
                .anyMatch(
                    c ->
                        numeric.get(c) != isValue(row.cell(c))
                            && !row.cell(c).isEmpty()
                            && !below.get(0).cell(c).isEmpty())
            || (width > 2 && below.stream().allMatch(other -> other.cell(0).contains(".")));
    boolean index = row.cell(0).isEmpty() && numeric.get(0);
    return row.cells().size() - numbers.size() <= 2
        && numbers.size() >= (index ? 1 : unlikeData ? 2 : SHORTEST_NUMBERED_HEADER)
        && IntStream.range(0, numbers.size())
            .allMatch(i -> numbers.get(i).equals(Integer.toString(i)));
  }

  private boolean isFullOfNumbers(CsvRow row) {
    return 2 * numeric.stream().filter(c -> isValue(row.cell(c))).count() > numeric.cardinality();
  }

  /** Of several rows that could be the header, such as names and then units, it is the first. */
  private List<String> header(List<CsvRow> top) {
    int count = used.cardinality();
    for (CsvRow row :
        count == 1 && !top.isEmpty() ? top.subList(top.size() - 1, top.size()) : top) {
      List<String> cells = new ArrayList<>(row.cells());
      if (cells.size() == width - 1
          && used.get(width - 1)
          && count > 2
          && row.equals(top.get(top.size() - 1))) {
        cells.add(0, ""); // R gives the column of row names no heading at all.
      }
      if (cells.size() >= used.length()
          && !cells.isEmpty()
          && used.stream().skip(1).noneMatch(column -> cells.get(column).isEmpty())) {
        cells.set(0, cells.get(0).replaceFirst("^# *(?=.)", "")); // As numpy.savetxt writes it.
        return cells;
      }
    }
    return List.of();
  }

  /** With a single column of numbers, nothing else in the row shows that such a cell is data. */
  private static boolean isSpoiltNumber(String cell, boolean belowFirstLine) {
    return !isValue(cell)
        && DIGIT.matcher(cell).find()
        && (cell.chars().noneMatch(Character::isLetter)
            || (belowFirstLine && FRACTION.matcher(cell).find()));
  }

  private static boolean isValue(String cell) {
    return Numbers.isNumber(cell) || !Double.isNaN(Numbers.truth(cell));
  }

  /** Returns whether most of the cells that are not missing pass {@code test}. */
  private static boolean mostly(List<CsvRow> rows, int column, Predicate<String> test) {
    int lead = 0;
    for (CsvRow row : rows) {
      if (!Numbers.isMissing(row.cell(column))) {
        lead += test.test(row.cell(column)) ? 1 : -1;
      }
    }
    return lead > 0;
  }
}
