package dev.lra.data.sheet;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.regex.Pattern;

/** Dates as ISO 8601 text. A workbook stores one as a count of days, known only by its format. */
final class Dates {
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

  private Dates() {}

  static String text(LocalDateTime time) {
    return time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
  }

  /** Returns whether a number format, with its code if the file has one, shows a date or time. */
  static boolean isFormat(int id, String code) {
    if (code.isEmpty()) { // The built-in formats, with those of East Asia and Thailand.
      return (id >= 14 && id <= 22)
          || (id >= 27 && id <= 36)
          || (id >= 50 && id <= 58)
          || (id >= 71 && id <= 81);
    }
    // Elapsed time, such as [h]:mm or mm:ss, is a quantity and stays a number of days.
    return !ELAPSED.matcher(code).find()
        && !code.equalsIgnoreCase("Standard")
        && DATE_PART
            .matcher(MINUTES.matcher(LITERAL.matcher(code).replaceAll("")).replaceAll(""))
            .find();
  }

  static boolean isDay(double days) {
    return days >= 0 && days < DAYS_TO_THE_YEAR_10000;
  }

  /** Returns the date that lies that many days into the calendar; below 1, the time of day. */
  static String ofDays(double days, boolean from1904) {
    LocalDate start =
        from1904
            ? LocalDate.of(1904, 1, 1)
            : LocalDate.of(1899, 12, days < FALSE_LEAP_DAY ? 31 : 30);
    LocalDateTime time =
        start.atStartOfDay().plus(Math.round(days * DAY_MILLIS), ChronoUnit.MILLIS);
    return days < 1 ? DateTimeFormatter.ISO_LOCAL_TIME.format(time) : text(time);
  }
}
