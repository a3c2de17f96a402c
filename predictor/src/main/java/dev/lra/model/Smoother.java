package dev.lra.model;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Exponential smoothing: a level and a slope, each of which moves by a share of the last miss. */
final class Smoother {
  private static final double[] GAINS = {0.02, 0.05, 0.1, 0.2, 0.3, 0.45, 0.65, 0.85, 1};

  /**
   * What is left of a fading slope a step later, and how many slopes it adds up to in some steps.
   */
  private static final double FADING = 0.96;

  private static final double[] FADED =
      DoubleStream.iterate(0, sum -> FADING * (1 + sum)).limit(400).toArray();

  /**
   * The shares by which the level and the slope move, and what is left of the slope a step later.
   */
  private final double gain;

  private final double slopeGain;
  private final double damping;
  private double level;
  private double slope;
  private int seen;

  private Smoother(double gain, double slopeGain, double damping, double slope) {
    this.gain = gain;
    this.slopeGain = slopeGain;
    this.damping = damping;
    this.slope = slope;
  }

  /** Returns one that stays at a level. */
  static Smoother at(double level) {
    Smoother fixed = new Smoother(0, 0, 0, 0);
    fixed.level = level;
    return fixed;
  }

  /**
   * Returns three that have seen nothing: with no trend, with a trend that fades, and with the mean
   * slope of some values. Each has the gain that best foretells each next one of those.
   */
  static List<Smoother> tunedTo(double[] values, double[] filled) {
    int n = filled.length;
    double middle = (n - 1) / 2.0;
    double drift =
        n < 4
            ? 0
            : IntStream.range(0, n).mapToDouble(t -> (t - middle) * filled[t]).sum()
                * 12
                / (n * (n * (double) n - 1));
    return List.of(
        tuned(values, 0, 0, 0), tuned(values, 0, 1, drift), tuned(values, 0.2, FADING, 0));
  }

  /** Returns the value that it expects so many steps on. */
  double ahead(int steps) {
    return level + slope * (damping == FADING ? FADED[Math.min(steps, FADED.length - 1)] : steps);
  }

  /** Moves on by a step, and returns its miss, which is 0 where the value is unknown. */
  double observe(double value) {
    slope *= damping;
    level += slope;
    if (Double.isNaN(value) || gain == 0) {
      return 0;
    }
    double miss = value - level;
    // Until the gain takes over, the level is the mean of all values so far.
    level += Math.max(gain, 1.0 / ++seen) * miss;
    miss = seen == 1 ? 0 : miss;
    slope += slopeGain * gain * miss;
    return miss;
  }

  private static Smoother tuned(double[] values, double slopeGain, double damping, double slope) {
    double least = Double.POSITIVE_INFINITY;
    double best = 1;
    for (double gain : GAINS) {
      Smoother trial = new Smoother(gain, slopeGain, damping, slope);
      double squares = 0;
      for (double value : values) {
        double miss = trial.observe(value);
        squares += miss * miss;
      }
      best = squares <= least ? gain : best;
      least = Math.min(least, squares);
    }
    return new Smoother(best, slopeGain, damping, slope);
  }
}
