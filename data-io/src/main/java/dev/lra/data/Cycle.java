package dev.lra.data;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.LongUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A part of a date that comes round again. A network gets it as waves: the sine and the cosine of
 * one turn in each period, of two turns, and so on.
 */
public enum Cycle {
  /** The time of day, to the minute. */
  HOUR(86_400, 60, 3, 0, seconds -> Math.floorMod(seconds, 86_400) / 60),
  /** The day of the week. Its six waves can give each day a value of its own. */
  WEEKDAY(604_800, 86_400, 3, 6, seconds -> date(seconds).getDayOfWeek().getValue()),
  /** The time of year. In a shorter span than ten months it would only number the rows. */
  SEASON(31_556_952, 60, 2, 300, seconds -> date(seconds).getMonthValue());

  private static final int DAY = 86_400;

  @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
  private final List<Wave> waves;

  private final int fewestDays;

  @SuppressWarnings("ImmutableEnumChecker") // The function has no state.
  private final LongUnaryOperator part;

  Cycle(int period, int step, int turns, int fewestDays, LongUnaryOperator part) {
    this.waves = waves(period, step, turns);
    this.fewestDays = fewestDays;
    this.part = part;
  }

  /**
   * One input: sin(frequency × ⌊(seconds mod period) / step⌋ + phase), in float32 from the floor
   * on. The remainder has the sign of the seconds.
   */
  public record Wave(double period, double step, float frequency, float phase) {
    /** Returns the input for some seconds since 1970. */
    public float at(double seconds) {
      float steps = (float) Math.floor((float) (seconds % period / step));
      return (float) StrictMath.sin(frequency * steps + phase);
    }
  }

  /** Returns the cycles that vary among some seconds since 1970. */
  public static List<Cycle> shownBy(double[] seconds) {
    double[] known = DoubleStream.of(seconds).filter(Double::isFinite).sorted().toArray();
    return Stream.of(values()).filter(cycle -> cycle.variesIn(known)).toList();
  }

  /** Returns its inputs. */
  public List<Wave> waves() {
    return waves;
  }

  private static List<Wave> waves(int period, int step, int turns) {
    return IntStream.range(0, 2 * turns)
        .mapToObj(
            i -> {
              int times = i / 2 + 1;
              double frequency = 2 * Math.PI * times * step / period;
              return new Wave(period, step, (float) frequency, (float) (i % 2 * Math.PI / 2));
            })
        .toList();
  }

  /** Returns the name in lower case. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private boolean variesIn(double[] sorted) {
    return DoubleStream.of(sorted)
                .mapToLong(seconds -> (long) seconds)
                .map(part)
                .distinct()
                .limit(2)
                .count()
            > 1
        && sorted[sorted.length - 1] - sorted[0] >= (double) DAY * fewestDays;
  }

  private static LocalDate date(long seconds) {
    return LocalDate.ofEpochDay(Math.floorDiv(seconds, DAY));
  }
}
