package dev.lra.data.columns;

import dev.lra.data.cell.Missing;
import dev.lra.data.cell.Numbers;
import dev.lra.data.cell.Spelling;
import dev.lra.data.sheet.Row;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The signs by which a row that has numbers, or stands above words alone, is still a header.
 *
 * <p>A first row of numbers is taken for a header, with a note, if it stands out from the rows
 * below, as wavelengths do.
 *
 * @param below the rows with which it is compared
 * @param numeric the columns in which those hold numbers
 */
record HeaderSigns(Row row, List<Row> below, int width, BitSet numeric) {
  private static final int SHORTEST_NUMBERED_HEADER = 4;
  private static final int FEWEST_ROWS = 5;

  HeaderSigns {
    below = below.stream().filter(other -> !other.cells().equals(row.cells())).toList();
  }

  /** Returns whether its names show it: one for the labels, or those that pandas makes up. */
  boolean isNamed() {
    return !below.isEmpty() && (namesLabels() || isNumbered());
  }

  /** Returns whether it stands out from the rows below, as wavelengths or years do. */
  boolean standsOut() {
    if (numeric.isEmpty()) {
      return hasNewWords(1);
    }
    int[] numbers = numeric.stream().filter(c -> Numbers.isNumber(row.cell(c))).toArray();
    long words =
        numeric.stream()
            .mapToObj(row::cell)
            .filter(cell -> !Missing.isNoNumber(cell) && cell.matches("\\D+"))
            .filter(cell -> !Numbers.isValue(cell))
            .count();
    if (below.size() < FEWEST_ROWS || (words == 0 && !isScale(numbers))) {
      return false;
    }
    boolean far = IntStream.of(numbers).allMatch(this::isFarOut);
    return (hasNewWords(3) && (words > 0 || far || isWholeAmongFractions(numbers)))
        || (far && numbers.length + words > 2);
  }

  /** Such as {@code 400,410,class}: it names the labels by a word that no row has as its label. */
  private boolean namesLabels() {
    return IntStream.range(0, row.cells().size())
        .anyMatch(
            c ->
                LabelColumn.isName(row.cell(c).toLowerCase(Locale.ROOT))
                    && cells(c).filter(row.cell(c)::equals).count() < 2);
  }

  /** pandas heads unnamed columns 0, 1, 2, ..., perhaps between an index and a label. */
  private boolean isNumbered() {
    List<String> numbers = row.cells().stream().filter(Numbers::isNumber).toList();
    Row middle = below.get(below.size() / 2);
    boolean unlikeData =
        IntStream.range(0, width)
                .anyMatch(
                    c ->
                        numeric.get(c) != Numbers.isValue(row.cell(c))
                            && !Missing.isNoNumber(row.cell(c))
                            && !middle.cell(c).isEmpty())
            || (width > 2 && cells(0).allMatch(cell -> cell.contains(".")));
    boolean index = row.cell(0).isEmpty() && numeric.get(0) && cells(0).noneMatch(String::isEmpty);
    return row.cells().size() - numbers.size() <= 2
        && numbers.size() >= (index ? 1 : unlikeData ? 2 : SHORTEST_NUMBERED_HEADER)
        && IntStream.range(0, numbers.size())
            .allMatch(i -> numbers.get(i).equals(Integer.toString(i)));
  }

  /** Returns whether most columns whose words recur more than so often lack the row's word. */
  private boolean hasNewWords(int times) {
    int lead = 0;
    for (int c = numeric.nextClearBit(0); c < width; c = numeric.nextClearBit(c + 1)) {
      Set<String> words = cells(c).map(Spelling::word).collect(Collectors.toSet());
      if (times * words.size() < below.size() && !Missing.isNoNumber(row.cell(c))) {
        lead += words.contains(Spelling.word(row.cell(c))) ? -1 : 1;
      }
    }
    return lead > 0;
  }

  /** Returns whether the numbers rise or fall from left to right. */
  private boolean isScale(int[] columns) {
    double[] values = IntStream.of(columns).mapToDouble(c -> value(row.cell(c))).toArray();
    return values.length > 1
        && IntStream.range(1, values.length)
            .allMatch(i -> (values[i] - values[i - 1]) * (values[1] - values[0]) > 0);
  }

  private boolean isFarOut(int column) {
    double[] values =
        cells(column).mapToDouble(HeaderSigns::value).filter(Double::isFinite).sorted().toArray();
    if (values.length == 0) {
      return false;
    }
    double span = values[values.length - 1] - values[0];
    double own = value(row.cell(column));
    return span > 0 && (own < values[0] - 2 * span || own > values[values.length - 1] + 2 * span);
  }

  private boolean isWholeAmongFractions(int[] columns) {
    return IntStream.of(columns)
        .allMatch(
            c ->
                row.cell(c).matches("\\d+")
                    && 2 * cells(c).filter(cell -> value(cell) % 1 != 0).count() > below.size());
  }

  private Stream<String> cells(int column) {
    return below.stream().map(other -> other.cell(column));
  }

  private static double value(String cell) {
    return new Numbers(',').parse(cell);
  }
}
