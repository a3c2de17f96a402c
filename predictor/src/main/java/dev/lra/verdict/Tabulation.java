package dev.lra.verdict;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table of plain text, for a terminal or a page. Each format escapes it in its own way.
 *
 * @param title what a page calls it
 * @param note what a page says below it
 * @param header the heading of each column
 * @param rows the cells, each row with its name first
 */
public record Tabulation(String title, String note, List<String> header, List<List<String>> rows) {
  /** Returns the header and the rows in aligned columns. */
  public List<String> lines() {
    List<List<String>> all = Stream.concat(Stream.of(header), rows.stream()).toList();
    int[] widths =
        IntStream.range(0, header.size())
            .map(column -> all.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    List<String> lines = new ArrayList<>();
    for (List<String> row : all) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String padding = " ".repeat(widths[column] - row.get(column).length());
        line.append(column == 0 ? row.get(0) + padding : "  " + padding + row.get(column));
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }

  /** Returns a number with as many digits as show a difference of {@code step}. */
  public static String rounded(double value, double step) {
    int decimals = (int) -Math.floor(Math.log10(step));
    BigDecimal number =
        new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).stripTrailingZeros();
    return Math.abs(number.scale()) < 12 ? number.toPlainString() : number.toString();
  }

  /** Returns a user's text without what would break a line or steer a terminal. */
  static String inOneLine(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
