package dev.lra.data.sheet;

import dev.lra.data.cell.Dates;
import dev.lra.data.source.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;

/**
 * Spells the cells of one workbook by their values, whatever their formats round or hide. A date is
 * stored as a count of days, and known only by its format.
 */
final class WorkbookCells {
  private static final int SURE_DIGITS = 15;
  private static final int MOST_PLAIN_DIGITS = 40;

  /** How a workbook stores a character that XML cannot hold. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private static final Pattern OUTER_SPACE =
      Pattern.compile(
          "^[\\s\\p{Z}\\uFEFF\\u200B]+|(?<![\\s\\p{Z}\\uFEFF\\u200B])[\\s\\p{Z}\\uFEFF\\u200B]+$");

  private static final double DAY_MILLIS = 86_400_000;
  private static final int DAYS_TO_THE_YEAR_10000 = 2_958_466;

  /** Excel counts a 29 February 1900, which never was. */
  private static final int FALSE_LEAP_DAY = 60;

  /** Quoted text, escaped characters, padding, and bracketed colours, conditions and locales. */
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^\\]]*]");

  private static final Pattern ELAPSED = Pattern.compile("(?i)\\[(h+|m+|s+)]");

  /** An m is a minute if seconds follow, and else a month. */
  private static final Pattern MINUTES = Pattern.compile("(?i)m{1,2}[^a-z]{0,9}s");

  private static final Pattern DATE_PART = Pattern.compile("(?i)[ymdh]");

  private final boolean from1904;
  private final Map<Integer, Boolean> isDateFormat = new HashMap<>();

  WorkbookCells(boolean from1904) {
    this.from1904 = from1904;
  }

  /** Returns a cell's text. That of a formula is the result that was saved with it. */
  String text(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      double days = number.doubleValue();
      return isDate(cell) && days >= 0 && days < DAYS_TO_THE_YEAR_10000
          ? date(days)
          : spelling(number);
    } else if (value instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    String text = ESCAPE.matcher(cell.getText()).replaceAll(code -> character(code.group(1)));
    return Text.composed(OUTER_SPACE.matcher(text).replaceAll(""));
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
    String code = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    return format != null && isDateFormat.computeIfAbsent(format, id -> showsDate(id, code));
  }

  /** Returns whether a number format, with its code if the file has one, shows a date or time. */
  private static boolean showsDate(int id, String code) {
    if (code.isEmpty()) { // The built-in formats, with those of East Asia and Thailand.
      return (id >= 14 && id <= 22)
          || (id >= 27 && id <= 36)
          || (id >= 50 && id <= 58)
          || (id >= 71 && id <= 81);
    }
    // Elapsed time, such as [h]:mm or mm:ss, is a quantity and stays a number of days.
    String parts = MINUTES.matcher(LITERAL.matcher(code).replaceAll("")).replaceAll("");
    return !ELAPSED.matcher(code).find()
        && !code.equalsIgnoreCase("Standard")
        && DATE_PART.matcher(parts).find();
  }

  /** Returns the date that lies that many days into the calendar; below 1, the time of day. */
  private String date(double days) {
    LocalDate start =
        from1904
            ? LocalDate.of(1904, 1, 1)
            : LocalDate.of(1899, 12, days < FALSE_LEAP_DAY ? 31 : 30);
    LocalDateTime time =
        start.atStartOfDay().plus(Math.round(days * DAY_MILLIS), ChronoUnit.MILLIS);
    return days < 1 ? DateTimeFormatter.ISO_LOCAL_TIME.format(time) : Dates.text(time);
  }

  private static String character(String hex) {
    return Matcher.quoteReplacement(Character.toString(HexFormat.fromHexDigits(hex)));
  }
}
