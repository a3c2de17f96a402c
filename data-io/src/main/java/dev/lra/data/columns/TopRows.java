package dev.lra.data.columns;

import dev.lra.data.Column;
import dev.lra.data.cell.Missing;
import dev.lra.data.cell.Numbers;
import dev.lra.data.content.Known;
import dev.lra.data.sheet.CsvSheet;
import dev.lra.data.sheet.Row;
import dev.lra.data.sheet.Sheet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What the first rows of a table show. Titles and the header are the rows at the top that have
 * words where the rest has numbers. A row with both is data unless {@link HeaderSigns} say
 * otherwise, so a typing error is reported and never costs a row.
 */
final class TopRows {
  private static final Pattern DIGIT = Pattern.compile("\\p{Nd}");
  private static final Pattern FRACTION = Pattern.compile("\\d[.,]\\d");

  /** The number of cells in a row, empty ones included. */
  final int width;

  /** The columns that hold numbers. */
  final BitSet numeric = new BitSet();

  /** The columns that have a heading or a value. */
  final BitSet used = new BitSet();

  /** The cells of the header, or none. */
  final List<String> names;

  /** The number of other rows above the data. */
  final int titles;

  private final List<Row> sample;
  private final Known known;

  /** The rows of the sample above the data. */
  private final int top;

  /**
   * Judges the first rows of a sheet. {@code header} is whether the user says that it has one, and
   * {@code ragged} whether its rows may differ in length.
   */
  TopRows(Sheet sheet, Optional<Boolean> header, Known known, boolean ragged) {
    this.sample = evenSample(sheet, ragged);
    this.known = known;
    List<String> declared = sheet.columns().stream().map(Column::heading).toList();
    List<Row> lower = sample.subList(sample.size() / 2, sample.size());
    width = declared.isEmpty() ? commonWidth(sample.size() > 4 ? sample : lower) : declared.size();
    IntStream.range(0, width)
        .filter(column -> isMostlyNumbers(lower, column) || isSparseNumbers(lower, column))
        .forEach(numeric::set);
    boolean guess = declared.isEmpty() && header.orElse(true);
    OptionalInt told = guess ? toldHeader(header.isPresent()) : OptionalInt.empty();
    top = guess ? guessTop(told.orElse(-1) + 1) : declared.isEmpty() ? titlesAlone() : 0;
    for (Row row : body()) {
      for (int c = used.nextClearBit(0); c < width; c = used.nextClearBit(c + 1)) {
        used.set(c, !row.cell(c).isEmpty());
      }
    }
    names = told.isPresent() ? cellsOf(told.getAsInt()) : guess ? header() : declared;
    IntStream.range(0, names.size()).filter(c -> !names.get(c).isEmpty()).forEach(used::set);
    if (used.isEmpty()) {
      used.set(0);
    }
    titles = top - (guess && !names.isEmpty() ? 1 : 0);
  }

  /** Returns the rows of the sample that are data. */
  List<Row> body() {
    return sample.subList(top, sample.size());
  }

  /** Returns the last line above the data. */
  long lastLineAbove() {
    return top == 0 ? 0 : sample.get(top - 1).line();
  }

  /** Returns whether an empty line follows each row, as when Windows doubles the line ends. */
  boolean isDoubleSpaced() {
    return sample.size() > 2
        && IntStream.range(Math.max(1, top), sample.size())
            .allMatch(i -> sample.get(i).line() > sample.get(i - 1).line() + 1);
  }

  /** Returns the row that has a model's headings, or else the one that the user must mean. */
  private OptionalInt toldHeader(boolean promised) {
    OptionalInt matching =
        IntStream.range(0, sample.size())
            .filter(i -> known.isHeader(sample.get(i).cells()))
            .findFirst();
    return matching.isPresent() || !promised
        ? matching
        : IntStream.range(0, sample.size())
            .filter(i -> 2 * sample.get(i).filled() > width)
            .findFirst();
  }

  /** Returns where the data starts. The rows before {@code from} are known to lie above it. */
  private int guessTop(int from) {
    int start = from;
    for (int i = from; i < sample.size(); i++) {
      Row row = sample.get(i);
      if (isWords(i) || (start == i && from == 0 && isHeaderAllTheSame(i))) {
        start = i + 1;
      } else if (numeric.isEmpty() && from == 0 && width > 2 && row.filled() == 1) {
        start = i + 1;
      } else if (isFullOfNumbers(row) || numeric.isEmpty()) {
        break;
      }
    }
    boolean headerOnly =
        sample.size() == 1 && numeric.isEmpty() && !known.isData(sample.get(0).cells());
    return headerOnly ? 1 : start;
  }

  private int titlesAlone() {
    return (int) sample.stream().takeWhile(row -> width > 2 && row.filled() == 1).count();
  }

  private boolean isHeaderAllTheSame(int index) {
    Row row = sample.get(index);
    HeaderSigns signs =
        new HeaderSigns(row, sample.subList(index + 1, sample.size()), width, numeric);
    boolean belowHeader = index > 0 && 2 * sample.get(index - 1).filled() > width;
    return !known.isData(row.cells())
        && (signs.isNamed() || (!belowHeader && !known.hasNoHeader() && signs.standsOut()));
  }

  private boolean isWords(int index) {
    Row row = sample.get(index);
    if (numeric.isEmpty()
        || numeric.stream().anyMatch(column -> Numbers.isValue(row.cell(column)))
        || (index > 0 && (known.isData(row.cells()) || hasRecurringWords(index)))) {
      return false;
    }
    if (numeric.cardinality() == 1
        && isSpoiltNumber(row.cell(numeric.nextSetBit(0)), row.line() > 1)) {
      return false;
    }
    return row.cells().size() < width
        || numeric.stream().anyMatch(column -> !Missing.isNoNumber(row.cell(column)))
        || (row.filled() == 1 && (numeric.cardinality() > 1 || (index == 0 && width > 2)));
  }

  /** A row is data, whatever is wrong with its numbers, if other rows share a category with it. */
  private boolean hasRecurringWords(int index) {
    Row row = sample.get(index);
    return row.filled() > 1
        && sample.stream()
            .skip(index + 1L)
            .filter(this::isFullOfNumbers)
            .anyMatch(
                other ->
                    IntStream.range(0, width)
                        .anyMatch(
                            c -> !row.cell(c).isEmpty() && row.cell(c).equals(other.cell(c))));
  }

  private boolean isFullOfNumbers(Row row) {
    return 2 * numeric.stream().filter(c -> Numbers.isValue(row.cell(c))).count()
        > numeric.cardinality();
  }

  /** Of several rows that could be the header, such as names and then units, it is the first. */
  private List<String> header() {
    int count = used.cardinality();
    for (int i = count == 1 ? Math.max(0, top - 1) : 0; i < top; i++) {
      List<String> cells = cellsOf(i);
      boolean fits = cells.stream().skip(width).allMatch(String::isEmpty) || i == top - 1;
      if (fits
          && cells.size() >= Math.max(1, used.length())
          && used.stream().skip(1).noneMatch(column -> cells.get(column).isEmpty())) {
        return cells;
      }
    }
    boolean mostHeaded =
        top > 0 && sample.get(top - 1).filled() > 1 && 2 * sample.get(top - 1).filled() > count;
    return mostHeaded ? cellsOf(top - 1) : List.of();
  }

  private List<String> cellsOf(int index) {
    List<String> cells = new ArrayList<>(sample.get(index).cells());
    if (cells.size() == width + 1 && cells.get(0).equals("#")) {
      cells.remove(0); // numpy.savetxt starts its header with "# ".
    } else if (cells.size() == width - 1
        && used.get(width - 1)
        && used.cardinality() > 2
        && index == top - 1) {
      cells.add(0, ""); // R gives the column of row names no heading at all.
    } else if (!cells.isEmpty()) {
      cells.set(0, cells.get(0).replaceFirst("^# *(?=.)", ""));
    }
    return cells;
  }

  /** With a single column of numbers, nothing else in the row shows that such a cell is data. */
  private static boolean isSpoiltNumber(String cell, boolean belowFirstLine) {
    return DIGIT.matcher(cell).find()
        && (cell.chars().noneMatch(Character::isLetter)
            || (belowFirstLine && FRACTION.matcher(cell).find()));
  }

  private boolean isSparseNumbers(List<Row> lower, int column) {
    return sample.size() > 2
        && lower.stream().allMatch(row -> Missing.isNoNumber(row.cell(column)))
        && isMostlyNumbers(sample.subList(1, sample.size()), column);
  }

  private static boolean isMostlyNumbers(List<Row> rows, int column) {
    return rows.stream()
            .map(row -> row.cell(column))
            .mapToInt(cell -> Numbers.isValue(cell) ? 1 : Missing.isNoNumber(cell) ? 0 : -1)
            .sum()
        > 0;
  }

  private static int commonWidth(List<Row> rows) {
    Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
    rows.forEach(row -> counts.merge(row.cells().size(), 1, Integer::sum));
    return counts.keySet().stream().max(Comparator.comparing(counts::get)).orElse(0);
  }

  private static List<Row> evenSample(Sheet sheet, boolean ragged) {
    List<Row> rows = sheet.sample();
    boolean uneven =
        ragged && rows.stream().skip(1).map(row -> row.cells().size()).distinct().count() > 1;
    if ((sheet instanceof CsvSheet && !uneven) || !sheet.columns().isEmpty()) {
      return rows;
    }
    // A workbook does not store the empty cells at the end of a row.
    int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    return rows.stream()
        .map(row -> new Row(row.line(), IntStream.range(0, width).mapToObj(row::cell).toList()))
        .toList();
  }
}
