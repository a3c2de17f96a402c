package dev.lra.data;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The even steps on which the dates of a series lie, counted from 0 at its first date. A time of
 * the week that never has a row, such as Sunday in a shop's sales, is no step.
 */
public final class Timeline {
  private static final double DAY = 86_400;
  private static final double WEEK = 7 * DAY;
  private static final double YEAR = 365.25 * DAY;
  private static final double MONTH = YEAR / 12;

  private final String heading;
  private final double[] times;
  private final double zone;

  /** The usual seconds between two dates, and the same in months if it is a whole number. */
  private final double gap;

  private final int months;

  /** How many such gaps lie before each of the times. */
  private final long[] ticks;

  /** The ticks of a week, and those of them that are steps. Both are 1 if all are. */
  private final int week;

  private final long[] open;
  private final int digits;

  /**
   * Finds the steps of at least two different times.
   *
   * @param seconds since 1970
   * @param zone what the latest date's own clock adds to them
   * @param example a date as the file writes it
   */
  public Timeline(String heading, double[] seconds, double zone, String example) {
    this.heading = heading;
    this.zone = zone;
    times = DoubleStream.of(seconds).distinct().sorted().toArray();
    double[] gaps =
        IntStream.range(1, times.length)
            .mapToDouble(i -> times[i] - times[i - 1])
            .sorted()
            .toArray();
    double[] single = DoubleStream.of(gaps).filter(g -> g < 1.5 * gaps[gaps.length / 10]).toArray();
    gap = single[single.length / 2];
    boolean weeks = DoubleStream.of(gaps).allMatch(each -> each % WEEK == 0);
    long whole = Math.round(gap / MONTH);
    months = !weeks && Math.abs(gap - whole * MONTH) < 3 * DAY ? (int) whole : 0;
    ticks = new long[times.length];
    for (int i = 1; i < ticks.length; i++) {
      double passed = (times[i] - times[i - 1]) / (months > 0 ? months * MONTH : gap);
      ticks[i] = ticks[i - 1] + Math.max(1, Math.round(passed));
    }
    int inWeek =
        DAY % gap == 0 && times[times.length - 1] - times[0] >= 3.5 * WEEK ? (int) (WEEK / gap) : 1;
    long[] seen = Arrays.stream(ticks).map(tick -> tick % inWeek).distinct().sorted().toArray();
    week = seen.length <= 6.0 * inWeek / 7 ? inWeek : 1;
    open = week > 1 ? seen : new long[1];
    digits =
        example.matches("\\d{4}(-\\d\\d)?")
            ? example.length()
            : gap >= DAY ? 10 : Integer.MAX_VALUE;
  }

  /** Returns the heading of the dates. */
  public String heading() {
    return heading;
  }

  /** Returns the step of one of the times that it was made from. */
  public long stepOf(double seconds) {
    long tick = ticks[Arrays.binarySearch(times, seconds)];
    return tick / week * open.length + Arrays.binarySearch(open, tick % week);
  }

  /** Returns the date of any step from 0 on, as in 2024-01-31. */
  public String date(long step) {
    long tick = step / open.length * week + open[(int) (step % open.length)];
    int found = Arrays.binarySearch(ticks, tick);
    int known = found < 0 ? -found - 2 : found;
    long later = tick - ticks[known];
    LocalDateTime date =
        clock(times[known] + (months > 0 ? 0 : later * gap)).plusMonths(later * months);
    if (months > 0
        && DoubleStream.of(times).allMatch(time -> clock(time + DAY).getDayOfMonth() == 1)) {
      date = date.with(TemporalAdjusters.lastDayOfMonth());
    }
    String text = date.format(DateTimeFormatter.ISO_LOCAL_DATE_TIME).replace('T', ' ');
    return text.substring(0, Math.min(digits, text.length()));
  }

  /** Returns the steps of a day, a week and a year, where those are cycles of such steps. */
  public List<Double> seasons() {
    double share = (double) open.length / week;
    double day =
        week > 1
            ? Arrays.stream(open).map(tick -> tick % (week / 7)).distinct().count()
            : DAY / gap;
    double year = months > 0 ? 12.0 / months : gap >= DAY ? share * YEAR / gap : 0;
    return DoubleStream.of(day, share * WEEK / gap, year)
        .filter(steps -> steps >= 2)
        .distinct()
        .boxed()
        .toList();
  }

  /** Returns the share of the dates that are not a whole number of steps after the one before. */
  public double unevenShare() {
    return IntStream.range(1, months > 0 ? 0 : times.length)
            .filter(
                i -> Math.abs((times[i] - times[i - 1]) / gap - (ticks[i] - ticks[i - 1])) > 0.2)
            .count()
        / (times.length - 1.0);
  }

  /** Returns a step in words, such as "3 months". */
  public String step() {
    List<String> units = List.of("month", "day", "hour", "minute", "second");
    double[] counts = {months, gap / DAY, gap / 3600, gap / 60, gap};
    int unit =
        IntStream.range(0, 4)
            .filter(i -> counts[i] >= 1 && counts[i] % 1 == 0)
            .findFirst()
            .orElse(4);
    return (float) counts[unit] == 1
        ? "1 " + units.get(unit)
        : ((float) counts[unit] + " " + units.get(unit) + "s").replace(".0 ", " ");
  }

  private LocalDateTime clock(double seconds) {
    return LocalDateTime.ofInstant(
        Instant.ofEpochMilli(Math.round(1000 * (seconds + zone))), ZoneOffset.UTC);
  }
}
