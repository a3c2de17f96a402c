package dev.lra.optimizer;

import static dev.lra.numeric.BadInputException.require;

/**
 * What the learning rate is multiplied by in each step. A schedule knows its own length, so that
 * training for longer does not change the earlier steps.
 */
@FunctionalInterface
public interface Schedule {
  /** No decay. */
  Schedule CONSTANT = (epoch, step) -> 1;

  /** Returns the factor of a step in an epoch. Both count from 1 at the start of the run. */
  double factor(int epoch, long step);

  /**
   * Returns half a cosine from 1 towards 0 over {@code epochs}; later ones keep the last factor.
   */
  static Schedule cosine(int epochs) {
    requireLength(epochs, "epoch");
    return (epoch, step) -> halfCosine(epoch, epochs);
  }

  /** Does the same over {@code steps}, and moves at each. */
  static Schedule cosineOfSteps(long steps) {
    requireLength(steps, "step");
    return (epoch, step) -> halfCosine(step, steps);
  }

  /** Returns a line from 1 towards 0 over {@code steps}; later ones keep the last factor. */
  static Schedule linear(long steps) {
    requireLength(steps, "step");
    return (epoch, step) -> 1 - (Math.min(step, steps) - 1.0) / steps;
  }

  /** Returns a rate that is multiplied by {@code factor} after every {@code epochs} epochs. */
  static Schedule step(int epochs, double factor) {
    requireLength(epochs, "epoch");
    require(
        factor > 0 && factor <= 1, "A step's factor must be above 0 and at most 1, not %s", factor);
    return (epoch, step) -> StrictMath.pow(factor, Math.floorDiv(epoch - 1, epochs));
  }

  /** Returns this schedule times a factor that rises in a line to 1 over the first steps. */
  default Schedule withWarmup(int steps) {
    require(steps >= 0, "A warm-up needs 0 steps or more, not %s", steps);
    return (epoch, step) -> factor(epoch, step) * (step < steps ? (double) step / steps : 1);
  }

  private static double halfCosine(long at, long length) {
    return (1 + StrictMath.cos(Math.PI * (Math.min(at, length) - 1) / length)) / 2;
  }

  private static void requireLength(long length, String unit) {
    require(length >= 1, "A schedule needs at least 1 %s, not %s", unit, length);
  }
}
