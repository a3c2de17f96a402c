package dev.lra.data.sheet;

import dev.lra.data.io.TextEncoding;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;

/** Spells the cells of one workbook by their values, whatever their formats round or hide. */
final class WorkbookCells {
  private static final int SURE_DIGITS = 15;
  private static final int MOST_PLAIN_DIGITS = 40;

  /** How a workbook stores a character that XML cannot hold. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private static final Pattern OUTER_SPACE =
      Pattern.compile(
          "^[\\s\\p{Z}\\uFEFF\\u200B]+|(?<![\\s\\p{Z}\\uFEFF\\u200B])[\\s\\p{Z}\\uFEFF\\u200B]+$");

  private final boolean from1904;
  private final Map<Integer, Boolean> isDateFormat = new HashMap<>();

  WorkbookCells(boolean from1904) {
    this.from1904 = from1904;
  }

  /** Returns a cell's text. That of a formula is the result that was saved with it. */
  String text(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      return isDate(cell) && Dates.isDay(number.doubleValue())
          ? Dates.ofDays(number.doubleValue(), from1904)
          : spelling(number);
    } else if (value instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    String text = ESCAPE.matcher(cell.getText()).replaceAll(code -> character(code.group(1)));
    return TextEncoding.composed(OUTER_SPACE.matcher(text).replaceAll(""));
  }

  /** Excel saves 39.1 as 39.100000000000001; this finds the fewest digits of the same double. */
  private static String spelling(BigDecimal stored) {
    BigDecimal number = stored;
    if (stored.scale() != 0) {
      for (int digits = SURE_DIGITS; digits < Math.min(18, stored.precision()); digits++) {
        BigDecimal shorter = stored.round(new MathContext(digits));
        if (shorter.doubleValue() == stored.doubleValue()) {
          number = shorter;
          break;
        }
      }
      number = number.stripTrailingZeros();
    }
    boolean plain = number.scale() > -MOST_PLAIN_DIGITS && number.scale() < MOST_PLAIN_DIGITS;
    return plain ? number.toPlainString() : number.toString();
  }

  private boolean isDate(Cell cell) {
    Integer format = cell.getDataFormatId();
    return format != null
        && isDateFormat.computeIfAbsent(
            format,
            id -> Dates.isFormat(id, Objects.requireNonNullElse(cell.getDataFormatString(), "")));
  }

  private static String character(String hex) {
    return Matcher.quoteReplacement(Character.toString(HexFormat.fromHexDigits(hex)));
  }
}
