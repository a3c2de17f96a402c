package dev.lra.data.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises dates and times of day, and turns them into seconds that can be compared. */
final class Moments {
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
  static final int DAY = 86_400;

  private Moments() {}

  /** Returns whether a cell is a date, a time of day, or both. */
  static boolean is(String cell) {
    return !Double.isNaN(seconds(cell, true)) || !Double.isNaN(seconds(cell, false));
  }

  /** Returns whether a cell is a time of day alone. */
  static boolean isTimeOfDay(String cell) {
    return TIME.matcher(cell.toLowerCase(Locale.ROOT)).matches();
  }

  /** Returns whether a cell starts as a date does whose day and month could be either way round. */
  static boolean isEitherWay(String cell) {
    return EITHER_WAY.matcher(cell).lookingAt();
  }

  /** Returns the seconds since 1970 or since midnight, or NaN for any other cell. */
  static double seconds(String cell, boolean dayFirst) {
    return seconds(cell, dayFirst, true);
  }

  /** Does the same by the cell's own clock, whatever its time zone. */
  static double local(String cell, boolean dayFirst) {
    return seconds(cell, dayFirst, false);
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
