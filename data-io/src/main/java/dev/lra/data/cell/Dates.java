package dev.lra.data.cell;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Recognises dates and times of day, and turns them into seconds since 1970 or since midnight. */
public final class Dates {
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
  private static final String MONTH = "(?<m>(?:" + String.join("|", MONTHS) + ")[a-z]{0,6})\\.?";
  private static final String YEAR = "(?<y>\\d{4}|\\d\\d)";
  private static final Pattern TIME =
      Pattern.compile(
          "(?:^|t|,? +)(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))? ?([ap]m)?"
              + " ?(?:z|utc|gmt|([-+])(\\d\\d):?(\\d\\d)?)?$");

  /** The one form in which the day and the month could be either way round. */
  private static final Pattern EITHER_WAY =
      Pattern.compile("(?<d>\\d\\d?)(?<s>[-/.]) ?(?<m>\\d\\d?)\\k<s> ?" + YEAR);

  private static final List<Pattern> FORMS =
      List.of(
          Pattern.compile("(?<y>\\d{4})[-/.](?<m>\\d\\d?)(?:[-/.](?<d>\\d\\d?))?"),
          EITHER_WAY,
          Pattern.compile("(?<d>)(?<m>\\d\\d?)/(?<y>\\d{4})"),
          Pattern.compile("(?:\\p{L}+, )?(?:(?<d>\\d\\d?)\\.?[- ]?)?" + MONTH + ",?[- ]?" + YEAR),
          Pattern.compile("(?:\\p{L}+, )?" + MONTH + " (?<d>\\d\\d?)(?:st|nd|rd|th)?,? " + YEAR));
  private static final int LONGEST = 50;
  private static final int DAY = 86_400;

  /** 1 January 1970, as a spreadsheet counts days. */
  private static final double FIRST_DAY = 25_569;

  private Dates() {}

  /** Returns whether a cell is a date, a time of day, or both. */
  public static boolean is(String cell) {
    return !Double.isNaN(instant(cell, true)) || !Double.isNaN(instant(cell, false));
  }

  /** Returns whether a cell is a time of day alone. */
  public static boolean isTimeOfDay(String cell) {
    return TIME.matcher(cell.toLowerCase(Locale.ROOT)).matches();
  }

  /** Returns seconds that can be compared across time zones, or NaN for what is no date. */
  public static double instant(String cell, boolean dayFirst) {
    return seconds(cell, dayFirst, true);
  }

  /**
   * Returns the seconds by the cell's own clock, or NaN. It also reads 20240131 and a spreadsheet's
   * count of days. If the order of day and month is unknown, so is a date that could have either.
   */
  public static double local(String cell, @Nullable Boolean dayFirst) {
    if (cell.matches("(18|19|20|21)\\d{6}")) {
      return seconds(cell.replaceFirst("(....)(..)", "$1-$2-"), true, false);
    } else if (cell.matches("[1-7]\\d{4}(\\.\\d+)?")) {
      return Math.rint((Double.parseDouble(cell) - FIRST_DAY) * DAY);
    } else if (dayFirst != null) {
      return seconds(cell, dayFirst, false);
    }
    double day = seconds(cell, true, false);
    double month = seconds(cell, false, false);
    return Double.isNaN(day) ? month : Double.isNaN(month) || day == month ? day : Double.NaN;
  }

  /** Does the same for each of some cells. */
  public static double[] local(List<String> cells, @Nullable Boolean dayFirst) {
    return cells.stream().mapToDouble(cell -> local(cell, dayFirst)).toArray();
  }

  /**
   * Returns whether some dates start with their day, or null if that makes no difference. The
   * reading that suits more of them wins, and else the one that leaves the shorter gap in time.
   */
  public static @Nullable Boolean dayFirst(List<String> cells) {
    List<String> open = cells.stream().filter(c -> EITHER_WAY.matcher(c).lookingAt()).toList();
    if (open.isEmpty()) {
      return null;
    }
    double[] day = DoubleStream.of(local(open, true)).filter(Double::isFinite).toArray();
    double[] month = DoubleStream.of(local(open, false)).filter(Double::isFinite).toArray();
    return day.length != month.length ? day.length > month.length : gap(day) <= gap(month);
  }

  /** Writes ISO 8601, without a time at midnight. */
  public static String text(LocalDateTime time) {
    return time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
  }

  private static double gap(double[] times) {
    Arrays.sort(times);
    return IntStream.range(1, times.length)
        .mapToDouble(i -> times[i] - times[i - 1])
        .max()
        .orElse(0);
  }

  private static double seconds(String cell, boolean dayFirst, boolean zoned) {
    if (cell.isEmpty() || cell.length() > LONGEST) {
      return Double.NaN;
    }
    String text = cell.toLowerCase(Locale.ROOT);
    Matcher time = TIME.matcher(text);
    if (!time.find()) {
      return DAY * days(text, dayFirst);
    }
    return clock(time, zoned)
        + (time.start() == 0 ? 0 : DAY * days(text.substring(0, time.start()), dayFirst));
  }

  private static double clock(Matcher time, boolean zoned) {
    double hours = part(time, 1);
    if (time.group(4) != null) {
      hours = hours % 12 + (time.group(4).equals("pm") ? 12 : 0);
    }
    double zone = (60 * part(time, 6) + part(time, 7)) * ("-".equals(time.group(5)) ? -1 : 1);
    return 60 * (60 * hours + part(time, 2) - (zoned ? zone : 0)) + part(time, 3);
  }

  private static double part(Matcher time, int group) {
    return time.group(group) == null ? 0 : Double.parseDouble(time.group(group));
  }

  private static double days(String text, boolean dayFirst) {
    for (Pattern form : FORMS) {
      Matcher date = form.matcher(text);
      if (date.matches()) {
        boolean swap = form.equals(EITHER_WAY) && !dayFirst;
        return days(date.group("y"), date.group(swap ? "d" : "m"), date.group(swap ? "m" : "d"));
      }
    }
    return Double.NaN;
  }

  private static double days(String year, String month, @Nullable String day) {
    int number = Integer.parseInt(year);
    try {
      return (double)
          LocalDate.of(
                  year.length() > 2 ? number : number + (number < 69 ? 2000 : 1900),
                  month.length() > 2
                      ? MONTHS.indexOf(month.substring(0, 3)) + 1
                      : Integer.parseInt(month),
                  day == null || day.isEmpty() ? 1 : Integer.parseInt(day))
              .toEpochDay();
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }
}
