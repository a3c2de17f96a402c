package dev.lra.fit;

import dev.lra.data.Encoding;
import dev.lra.data.Feature;
import dev.lra.data.Scaling;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Chooses a member's ramps from its own training rows. A number gets one that standardises it and
 * cuts it off, and one between each pair of neighbouring quantiles, with which a network can learn
 * a step or a skewed effect (Gorishniy, Rubachev and Babenko 2022).
 *
 * <p>A number gets up to eight such ramps. There is no cut and no ramp with more than 512 inputs,
 * or under another scaling than {@code standardize}. In the saved model the ramps are the first
 * layer.
 */
final class Ramps {
  /** The deviations at which a number is cut off. */
  private static final double CUT = 3;

  /**
   * How far a ramp between quantiles reaches, where a deviation of the column is 1. A recipe that
   * does not refine has twice that.
   */
  private static final double GAIN = 0.15;

  /** The quantiles of all columns together get no more ramps than this. */
  private static final int MOST_RAMPS = 256;

  private static final int ROWS_FOR_A_RAMP = 10;

  /** A ramp that spans less than this share of its values would magnify float32's rounding. */
  private static final double NARROWEST = 1e-4;

  /** A value is wild if it lies so many times the span of the inner 96% beyond them. */
  private static final double WILD = 5;

  /** The statistics come from at most this many of the rows, or of their values. */
  private static final int MOST_ROWS = 10_000;

  private static final int MOST_VALUES = 1 << 23;

  private final Matrix sample;
  private final boolean standardises;

  /** Whether a number's own ramp ends where its values do, without the wild ones. */
  private final boolean bounded;

  /** The furthest that this ramp goes: to 1 at the cut, or without an end. */
  private final double limit;

  private final List<Ramp> ramps = new ArrayList<>();

  private Ramps(Rows training, boolean standardises, boolean bounded, boolean cut) {
    int rows = Math.min(training.size(), Math.min(MOST_ROWS, MOST_VALUES / training.features()));
    this.sample = new Matrix(rows, training.features());
    this.standardises = standardises;
    this.bounded = bounded && standardises;
    this.limit = cut ? 1 : Double.POSITIVE_INFINITY;
    for (int row = 0; row < rows; row++) {
      training.copyRow(row, sample, row);
    }
  }

  /**
   * Fits rows that are in a random order. A number gets up to {@code wanted} ramps of quantiles.
   */
  static List<Ramp> fit(Encoding encoding, Rows training, int wanted, boolean bounded) {
    Ramps fitted =
        new Ramps(training, encoding.scaling() == Scaling.STANDARDIZE, bounded, wanted > 0);
    long numbers = encoding.inputs().stream().filter(f -> f instanceof Feature.Numeric).count();
    long room = Math.min(MOST_RAMPS / Math.max(1, numbers), training.size() / ROWS_FOR_A_RAMP);
    int input = 0;
    for (Feature feature : encoding.inputs()) {
      int end = input + feature.width();
      if (feature instanceof Feature.Numeric number) {
        fitted.addNumber(
            input++, number.flagged(), number.input(Double.NaN), (int) Math.min(wanted, room));
      }
      while (input < end) {
        fitted.ramps.add(Ramp.through(input++, 1));
      }
    }
    // A wide array describes no columns.
    while (input < encoding.features()) {
      fitted.addNumber(input++, false, 0, 0);
    }
    return fitted.ramps;
  }

  /** The model's filler is the median of all rows. The flag turns it into that of these rows. */
  private void addNumber(int input, boolean flagged, float filler, int quantiles) {
    double[] values =
        IntStream.range(0, sample.rows())
            .filter(row -> !flagged || sample.get(row, input + 1) == 0)
            .mapToDouble(row -> sample.get(row, input))
            .sorted()
            .toArray();
    if (values.length == 0 || (standardises && values[0] == values[values.length - 1])) {
      ramps.add(Ramp.through(input, 0));
      return;
    }
    values = bounded ? withoutWild(values) : values;
    double refill = flagged ? values[values.length / 2] - filler : 0;
    Scale scale = standardises ? Scale.of(values) : new Scale(0, 1);
    double reach = CUT * scale.deviation();
    Ramp own = Ramp.between(input, scale.mean() - reach, scale.mean() + reach, refill, CUT);
    double least = bounded ? Math.max(own.line(values[0]), -limit) : -limit;
    double greatest = bounded ? Math.min(own.line(values[values.length - 1]), limit) : limit;
    ramps.add(own.cutAt(least, greatest));

    List<Ramp> between = new ArrayList<>();
    double low = values[0];
    for (int i = 1; i <= quantiles; i++) {
      double high = values[(values.length - 1) * i / quantiles];
      if (high - low > NARROWEST * Math.max(Math.abs(low), Math.abs(high))) {
        between.add(Ramp.between(input, low, high, refill, bounded ? GAIN : 2 * GAIN));
        low = high;
      }
    }
    if (between.size() > 1) {
      ramps.addAll(between);
    }
  }

  private static double[] withoutWild(double[] sorted) {
    int outer = Math.min(1 + sorted.length / 50, (sorted.length - 1) / 2);
    double low = sorted[outer];
    double high = sorted[sorted.length - 1 - outer];
    double reach = low < high ? WILD * (high - low) : Double.POSITIVE_INFINITY;
    return DoubleStream.of(sorted).filter(x -> x >= low - reach && x <= high + reach).toArray();
  }
}
