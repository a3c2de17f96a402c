package dev.lra.tools.chart;

import dev.lra.tools.chart.Plot.Point;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** A scale from its first tick to its last. */
record Axis(List<Tick> ticks, Spacing spacing) {
  /** For values from 0 to 1 that have no unit. */
  static final Axis UNMARKED =
      new Axis(List.of(new Tick(-0.02, ""), new Tick(1.02, "")), Spacing.EVEN);

  private static final int MOST_STEPS = 6;

  /** From this ratio on, the large values of an even scale would hide the small ones. */
  private static final double NARROWEST_RATIO = 4;

  /** Beyond this, the ticks 1, 2 and 5 of a logarithmic scale would crowd each other. */
  private static final double WIDEST_RATIO = 5000;

  enum Spacing {
    EVEN,
    LOGARITHMIC,
    /** The ticks are names, one step apart. */
    NAMES
  }

  record Tick(double value, String label) {
    static Tick at(BigDecimal value) {
      BigDecimal shortest = value.stripTrailingZeros();
      boolean plain = shortest.scale() >= -5 && shortest.scale() <= 0;
      return new Tick(value.doubleValue(), plain ? shortest.toPlainString() : shortest.toString());
    }
  }

  /** Returns an even scale over the values, whose ticks are at least {@code finest} apart. */
  static Axis linear(DoubleSummaryStatistics values, double finest) {
    double span = values.getMax() - values.getMin();
    double wanted = span > 0 ? span / MOST_STEPS : Math.max(1, Math.abs(values.getMax()) / 50);
    BigDecimal step = round(rankAtLeast(Math.max(finest, wanted)));
    BigDecimal first =
        BigDecimal.valueOf(values.getMin()).divide(step, 0, RoundingMode.FLOOR).multiply(step);
    List<BigDecimal> ticks = new ArrayList<>(List.of(first));
    do {
      ticks.add(ticks.get(ticks.size() - 1).add(step));
    } while (ticks.get(ticks.size() - 1).doubleValue() < values.getMax());
    return new Axis(ticks.stream().map(Tick::at).toList(), Spacing.EVEN);
  }

  /** Returns a logarithmic scale over positive values. A wide one has only powers of ten. */
  static Axis logarithmic(DoubleSummaryStatistics values) {
    int first = rankAtLeast(Math.nextUp(values.getMin())) - 1;
    int last = Math.max(first + 1, rankAtLeast(values.getMax()));
    boolean wide = values.getMax() / values.getMin() > WIDEST_RATIO;
    int stride = wide ? 3 * (1 + (last - first) / (3 * MOST_STEPS + 3)) : 1;
    List<Tick> ticks = new ArrayList<>();
    for (int rank = Math.floorDiv(first, stride) * stride; rank < last + stride; rank += stride) {
      ticks.add(Tick.at(round(rank)));
    }
    return new Axis(ticks, Spacing.LOGARITHMIC);
  }

  /** Returns a scale for errors: logarithmic if the large ones would hide the small ones. */
  static Axis fitting(DoubleSummaryStatistics values) {
    return values.getMin() > 0 && values.getMax() / values.getMin() >= NARROWEST_RATIO
        ? logarithmic(values)
        : linear(values, 0);
  }

  /**
   * Returns a scale with a tick for each value. Rising numbers get their true places, on whichever
   * scale spreads them better, unless a zero would crowd the small ones. Others are names.
   */
  static Axis through(List<String> values) {
    if (values.size() > 1 && values.stream().allMatch(value -> value.matches("-?\\d+(\\.\\d+)?"))) {
      List<Tick> ticks = values.stream().map(BigDecimal::new).map(Tick::at).toList();
      Axis even = new Axis(ticks, Spacing.EVEN);
      Axis logarithmic = new Axis(ticks, Spacing.LOGARITHMIC);
      if (ticks.get(0).value > 0 && logarithmic.smallestStep() > 1.1 * even.smallestStep()) {
        return logarithmic;
      } else if (even.smallestStep() * ticks.size() > 0.25) {
        return even;
      }
    }
    return new Axis(
        IntStream.range(0, values.size()).mapToObj(i -> new Tick(i, values.get(i))).toList(),
        Spacing.NAMES);
  }

  /** Returns how far along the axis a value lies, from 0 to 1. It stops at the ends. */
  double share(double value) {
    double low = ticks.get(0).value;
    double high = ticks.get(ticks.size() - 1).value;
    double within = Math.max(low, Math.min(high, value));
    return switch (spacing) {
      case EVEN -> (within - low) / (high - low);
      case LOGARITHMIC -> StrictMath.log(within / low) / StrictMath.log(high / low);
      case NAMES -> (within + 0.5) / ticks.size();
    };
  }

  /** Returns a point whose x counts the ticks, moved to the value of that tick. */
  Point atItsTick(Point point) {
    return new Point(ticks.get((int) point.x()).value, point.y(), point.below(), point.above());
  }

  /** Returns the words beside the axis. */
  String caption(String label) {
    return label + (spacing == Spacing.LOGARITHMIC ? ", log scale" : "");
  }

  private double smallestStep() {
    return IntStream.range(1, ticks.size())
        .mapToDouble(i -> share(ticks.get(i).value) - share(ticks.get(i - 1).value))
        .min()
        .orElse(0);
  }

  /** Returns a member of …, 0.5, 1, 2, 5, 10, …, in which 1 has rank 0. */
  private static BigDecimal round(int rank) {
    return BigDecimal.valueOf(List.of(1, 2, 5).get(Math.floorMod(rank, 3)))
        .scaleByPowerOfTen(Math.floorDiv(rank, 3));
  }

  private static int rankAtLeast(double value) {
    int rank = 3 * (int) Math.floor(StrictMath.log10(value)) - 1;
    while (round(rank).doubleValue() < value) {
      rank++;
    }
    return rank;
  }
}
