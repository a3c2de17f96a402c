package dev.lra.data.cell;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the numbers of one text table. Its decimal mark is a point or a comma, as the first number
 * shows that can be read in only one way. A currency sign is dropped, and 5% is 0.05. An amount in
 * brackets, or with a minus after it, is negative.
 */
public final class Numbers {
  private static final Pattern WITH_POINT = number("\\.", ",");
  private static final Pattern WITH_COMMA = number(",", "\\.");
  private static final Pattern NO_PART_OF_THE_VALUE = Pattern.compile("[^-+\\d.eE]");
  private static final Pattern UNIT = Pattern.compile("(?<=^[-+−]?)\\p{Sc}\\h?|\\h?[\\p{Sc}%]$");
  private static final Pattern BRACKETED =
      Pattern.compile("(\\p{Sc}?)\\h*\\(\\h*([^-+−()]+?)\\h*\\)(\\h?[\\p{Sc}%])?");
  private static final Pattern MINUS_BEHIND = Pattern.compile("([^-+−]*[\\p{Sc}.,][^-+−]*)[-−]");

  private static final int EXACT_DIGITS = 15;
  private static final int LONGEST = 400;
  private static final char UNKNOWN = 0;

  private final char separator;
  private char mark = UNKNOWN;

  public Numbers(char separator) {
    this.separator = separator;
  }

  /** Returns a reader for a format whose decimal mark is always a point. */
  public static Numbers withPoint() {
    Numbers numbers = new Numbers(',');
    numbers.mark = '.';
    return numbers;
  }

  /** Returns whether a cell is a number under either mark. */
  public static boolean isNumber(String cell) {
    return !Double.isNaN(plain(cell, '.'))
        || matches(WITH_POINT, cell)
        || matches(WITH_COMMA, cell);
  }

  /** Returns whether a cell is a number or a truth value. */
  public static boolean isValue(String cell) {
    return isNumber(cell) || !Double.isNaN(truth(cell));
  }

  /** Returns 1 for true, 0 for false, and NaN for any other cell. */
  public static double truth(String cell) {
    return cell.equalsIgnoreCase("true") ? 1 : cell.equalsIgnoreCase("false") ? 0 : Double.NaN;
  }

  /** Learns the decimal mark from a cell, if it is the first to show it. */
  public void observe(String cell) {
    if (mark == UNKNOWN && Double.isNaN(plain(cell, UNKNOWN))) {
      boolean point = matches(WITH_POINT, cell);
      if (point != matches(WITH_COMMA, cell)) {
        mark = point ? '.' : ',';
      }
    }
  }

  /** Returns whether a cell such as {@code 1,234} has two readings and nothing tells which. */
  public boolean isAmbiguous(String cell) {
    return mark == UNKNOWN && (cell.contains(",") || (separator == ';' && cell.contains(".")));
  }

  public boolean hasDecimalComma() {
    return mark == ',';
  }

  /**
   * Takes over the decimal comma of training, unless this file has shown a mark or cannot have it.
   */
  public void assume(Notation training) {
    if (mark == UNKNOWN && training.decimalComma() && separator != ',') {
      mark = ',';
    }
  }

  /**
   * Returns whether a number such as 1.234 was read otherwise than training and the separator of
   * the cells suggest. Only other rows can have caused that.
   */
  public boolean departsFrom(Notation training, String cell) {
    boolean comma = cell.indexOf(',') >= 0;
    if (!comma && cell.indexOf('.') < 0) {
      return false;
    }
    boolean expectsComma =
        comma
            ? training.decimalComma() || separator == ';'
            : training.decimalComma() && separator != ',';
    return expectsComma != hasDecimalComma()
        && matches(WITH_POINT, cell)
        && matches(WITH_COMMA, cell);
  }

  /** Returns the value of a cell, or NaN if it is no number or is ambiguous. */
  public double parse(String cell) {
    double value = plain(cell, mark);
    if (!Double.isNaN(value)) {
      return value;
    }
    return digits(cell).map(Double::parseDouble).orElse(Double.NaN)
        / (signed(cell).endsWith("%") ? 100 : 1);
  }

  /**
   * Returns the one name of a finite number. A whole number keeps all its digits. One with a unit,
   * such as 5%, has no name but its own.
   */
  public Optional<String> name(String cell) {
    double value = parse(cell);
    if (!Double.isFinite(value) || UNIT.matcher(cell).find() || !signed(cell).equals(cell)) {
      return Optional.empty();
    }
    boolean rounded = Math.abs(value) >= 1e15;
    return Optional.of(
        Spelling.of(
            rounded ? new BigDecimal(digits(cell).orElseThrow()) : BigDecimal.valueOf(value)));
  }

  /** Returns a reader that knows what this one does, and goes on learning alone. */
  public Numbers copy() {
    Numbers copy = new Numbers(separator);
    copy.mark = mark;
    return copy;
  }

  /** Returns a number as Java spells it. */
  private Optional<String> digits(String cell) {
    if (mark == '.' && isScientific(cell)) {
      return Optional.of(cell);
    }
    observe(cell);
    if (isAmbiguous(cell) || !matches(mark == ',' ? WITH_COMMA : WITH_POINT, cell)) {
      return Optional.empty();
    }
    String number = signed(cell);
    String text =
        (mark == ',' ? number.replace(".", "").replace(',', '.') : number).replace('−', '-');
    return Optional.of(NO_PART_OF_THE_VALUE.matcher(text).replaceAll(""));
  }

  /** Tells the long numbers that programs write, such as {@code -1.25e-01}, without a pattern. */
  private static boolean isScientific(String cell) {
    int start = cell.startsWith("-") ? 1 : 0;
    int point = afterDigits(cell, start);
    if (point == start || !cell.startsWith(".", point) || cell.length() > LONGEST) {
      return false;
    }
    int end = afterDigits(cell, point + 1);
    boolean exponent = cell.startsWith("e+", end) || cell.startsWith("e-", end);
    return (exponent && end + 2 < cell.length() ? afterDigits(cell, end + 2) : end)
        == cell.length();
  }

  private static int afterDigits(String cell, int from) {
    int end = from;
    while (end < cell.length() && cell.charAt(end) >= '0' && cell.charAt(end) <= '9') {
      end++;
    }
    return end;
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
    if (cell.isEmpty() || cell.length() > LONGEST || Character.isLetter(cell.charAt(0))) {
      return false;
    }
    return number.matcher(UNIT.matcher(signed(cell)).replaceFirst("")).matches();
  }

  /** Puts the sign of an accountant's negative amount in front. */
  private static String signed(String cell) {
    char last = cell.isEmpty() || cell.length() > LONGEST ? '0' : cell.charAt(cell.length() - 1);
    if (last == '-' || last == '−') {
      Matcher behind = MINUS_BEHIND.matcher(cell);
      return behind.matches() ? "-" + behind.group(1) : cell;
    }
    if (Character.isDigit(last) || cell.indexOf(')') < 0) {
      return cell;
    }
    Matcher amount = BRACKETED.matcher(cell);
    return amount.matches() ? amount.replaceFirst("-$1$2$3") : cell;
  }

  private static Pattern number(String mark, String thousands) {
    String whole = "\\d+|[1-9]\\d{0,2}(?:[" + thousands + "'’\\h]\\d{3})+";
    return Pattern.compile(
        "[-+−]?(?:(?:" + whole + ")(?:" + mark + "\\d*)?|" + mark + "\\d+)(?:[eE][-+]?\\d+)?");
  }
}
