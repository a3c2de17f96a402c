package dev.lra.data;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads the numbers of one text table. Its decimal mark is a point or a comma, as the first number
 * shows that can be read in only one way.
 */
final class Numbers {
  private static final Pattern WITH_POINT = number("\\.", ",");
  private static final Pattern WITH_COMMA = number(",", "\\.");
  private static final Pattern NO_PART_OF_THE_VALUE = Pattern.compile("[^-+\\d.eE]");
  private static final Set<String> MISSING =
      Set.of(
          "",
          "na",
          "nan",
          "-nan",
          "n/a",
          "#n/a",
          "<na>",
          "null",
          "?",
          "inf",
          "+inf",
          "-inf",
          "infinity",
          "-infinity",
          "#div/0!",
          "#value!",
          "#num!");
  private static final int EXACT_DIGITS = 15;
  private static final int LONGEST = 400;
  private static final char UNKNOWN = 0;

  private final char separator;
  private char mark = UNKNOWN;

  Numbers(char separator) {
    this.separator = separator;
  }

  /** Returns whether a cell is a number under either mark. */
  static boolean isNumber(String cell) {
    return !Double.isNaN(plain(cell, '.'))
        || matches(WITH_POINT, cell)
        || matches(WITH_COMMA, cell);
  }

  static boolean isMissing(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Returns 1 for true, 0 for false, and NaN for any other cell. */
  static double truth(String cell) {
    return cell.equalsIgnoreCase("true") ? 1 : cell.equalsIgnoreCase("false") ? 0 : Double.NaN;
  }

  /** Learns the decimal mark from a cell, if it is the first to show it. */
  void observe(String cell) {
    if (mark == UNKNOWN && Double.isNaN(plain(cell, UNKNOWN))) {
      boolean point = matches(WITH_POINT, cell);
      if (point != matches(WITH_COMMA, cell)) {
        mark = point ? '.' : ',';
      }
    }
  }

  /** Returns whether a cell such as {@code 1,234} has two readings and nothing tells which. */
  boolean isAmbiguous(String cell) {
    return mark == UNKNOWN && (cell.contains(",") || (separator == ';' && cell.contains(".")));
  }

  /** Returns the value of a cell, or NaN if it is no number or is ambiguous. */
  double parse(String cell) {
    double value = plain(cell, mark);
    if (!Double.isNaN(value)) {
      return value;
    }
    observe(cell);
    if (isAmbiguous(cell) || !matches(mark == ',' ? WITH_COMMA : WITH_POINT, cell)) {
      return Double.NaN;
    }
    String text = (mark == ',' ? cell.replace(".", "").replace(',', '.') : cell).replace('−', '-');
    return Double.parseDouble(NO_PART_OF_THE_VALUE.matcher(text).replaceAll(""));
  }

  /**
   * The quick path, for a few digits with perhaps a minus and a mark; NaN for all else. Both sides
   * of the division are exact, so the result is rounded correctly.
   */
  private static double plain(String cell, char mark) {
    int start = cell.startsWith("-") ? 1 : 0;
    if (cell.length() == start || cell.length() > EXACT_DIGITS) {
      return Double.NaN;
    }
    long digits = 0;
    long scale = 0;
    for (int i = start; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
        scale *= 10;
      } else if (c == mark && mark != UNKNOWN && scale == 0 && i > start) {
        scale = 1;
      } else {
        return Double.NaN;
      }
    }
    return (double) (start == 1 ? -digits : digits) / Math.max(1, scale);
  }

  private static boolean matches(Pattern number, String cell) {
    return cell.length() <= LONGEST && number.matcher(cell).matches();
  }

  private static Pattern number(String mark, String thousands) {
    String whole = "\\d+|[1-9]\\d{0,2}(?:[" + thousands + "'’\\h]\\d{3})+";
    return Pattern.compile(
        "[-+−]?(?:(?:" + whole + ")(?:" + mark + "\\d*)?|" + mark + "\\d+)(?:[eE][-+]?\\d+)?");
  }
}
