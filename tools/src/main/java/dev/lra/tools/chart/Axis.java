package dev.lra.tools.chart;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** A scale from one round number to another, with its ticks. */
record Axis(List<BigDecimal> ticks, boolean logarithmic) {
  private static final int MOST_STEPS = 6;

  /** Beyond this, the ticks of a logarithmic scale would crowd each other. */
  private static final double WIDEST_RATIO = 5000;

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
    return new Axis(ticks, false);
  }

  /** Returns a scale for errors: logarithmic if the large ones would hide the small ones. */
  static Axis fitting(DoubleSummaryStatistics values) {
    double ratio = values.getMax() / values.getMin();
    if (!(values.getMin() > 0 && ratio >= 4 && ratio <= WIDEST_RATIO)) {
      return linear(values, 0);
    }
    List<BigDecimal> ticks = new ArrayList<>();
    int last = rankAtLeast(values.getMax());
    for (int rank = rankAtLeast(Math.nextUp(values.getMin())) - 1; rank <= last; rank++) {
      ticks.add(round(rank));
    }
    return new Axis(ticks, true);
  }

  /** Returns how far along the axis a value lies, from 0 to 1. */
  double share(double value) {
    double low = ticks.get(0).doubleValue();
    double high = ticks.get(ticks.size() - 1).doubleValue();
    return logarithmic
        ? Math.log(value / low) / Math.log(high / low)
        : (value - low) / (high - low);
  }

  static String label(BigDecimal tick) {
    BigDecimal shortest = tick.stripTrailingZeros();
    return shortest.scale() < -5 ? shortest.toString() : shortest.toPlainString();
  }

  /** Returns a member of …, 0.5, 1, 2, 5, 10, …, in which 1 has rank 0. */
  private static BigDecimal round(int rank) {
    return BigDecimal.valueOf(List.of(1, 2, 5).get(Math.floorMod(rank, 3)))
        .scaleByPowerOfTen(Math.floorDiv(rank, 3));
  }

  private static int rankAtLeast(double value) {
    int rank = 3 * (int) Math.floor(Math.log10(value)) - 1;
    while (round(rank).doubleValue() < value) {
      rank++;
    }
    return rank;
  }
}
