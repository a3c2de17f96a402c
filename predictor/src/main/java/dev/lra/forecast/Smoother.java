package dev.lra.forecast;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Exponential smoothing: a level and a slope, each of which moves by a share of the last miss. */
public final class Smoother {
  /** The shares by which a level may move. */
  public static final List<Double> GAINS =
      List.of(0.02, 0.05, 0.1, 0.2, 0.3, 0.45, 0.65, 0.85, 1.0);

  private static final double DAMPING = 0.96;

  /** How many slopes a fading one adds up to in so many steps. */
  private static final double[] FADED =
      DoubleStream.iterate(0, sum -> DAMPING * (1 + sum)).limit(400).toArray();

  /** What becomes of the slope. */
  public enum Trend {
    /** There is none. */
    NONE(0, 0),
    /** It stays at the mean slope of the history. */
    STEADY(0, 1),
    /** It follows the misses, and fades. */
    FADING(0.2, DAMPING);

    /** The share of the level's move by which the slope moves. */
    public final double slopeGain;

    /** What is left of the slope a step later. */
    public final double damping;

    Trend(double slopeGain, double damping) {
      this.slopeGain = slopeGain;
      this.damping = damping;
    }

    /** Returns by how many slopes the level rises in some steps. */
    public double slopesIn(int steps) {
      return this == FADING ? FADED[Math.min(steps, FADED.length - 1)] : steps;
    }
  }

  private final double gain;
  private final Trend trend;
  private double level;
  private double slope;
  private int seen;

  /** With the gain 0, it observes nothing. */
  Smoother(double gain, Trend trend, double level, double slope) {
    this.gain = gain;
    this.trend = trend;
    this.level = level;
    this.slope = slope;
  }

  /**
   * Returns one for each trend that has seen nothing, with the gain that best foretells each next
   * one of some values.
   */
  static List<Smoother> tunedTo(double[] values, double[] filled) {
    int n = filled.length;
    double moment = IntStream.range(0, n).mapToDouble(t -> (t - (n - 1) / 2.0) * filled[t]).sum();
    double drift = n < 4 ? 0 : moment * 12 / (n * (n * (double) n - 1));
    return Stream.of(Trend.values())
        .map(trend -> tuned(values, trend, trend == Trend.STEADY ? drift : 0))
        .toList();
  }

  /** Returns the value that it expects so many steps on. */
  double ahead(int steps) {
    return level + slope * trend.slopesIn(steps);
  }

  /** Moves on by a step, and returns its miss, which is 0 where the value is unknown. */
  double observe(double value) {
    slope *= trend.damping;
    level += slope;
    if (Double.isNaN(value) || gain == 0) {
      return 0;
    }
    double miss = value - level;
    // Until the gain takes over, the level is the mean of all values so far.
    level += Math.max(gain, 1.0 / ++seen) * miss;
    miss = seen == 1 ? 0 : miss;
    slope += trend.slopeGain * gain * miss;
    return miss;
  }

  private static Smoother tuned(double[] values, Trend trend, double slope) {
    double least = Double.POSITIVE_INFINITY;
    double best = 1;
    for (double gain : GAINS) {
      Smoother trial = new Smoother(gain, trend, 0, slope);
      double squares = 0;
      for (double value : values) {
        double miss = trial.observe(value);
        squares += miss * miss;
      }
      best = squares <= least ? gain : best;
      least = Math.min(least, squares);
    }
    return new Smoother(best, trend, 0, slope);
  }
}
