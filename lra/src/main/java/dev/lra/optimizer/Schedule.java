package dev.lra.optimizer;

import static dev.lra.numeric.BadInputException.require;

/**
 * What the learning rate is multiplied by in each epoch. A schedule knows its own length, so that
 * training for more epochs does not change the earlier ones.
 */
@FunctionalInterface
public interface Schedule {
  /** No decay. */
  Schedule CONSTANT = epoch -> 1;

  /** Returns the factor of an epoch, which counts from 1. */
  double factor(int epoch);

  /**
   * Returns half a cosine from 1 towards 0 over {@code epochs}; later ones keep the last factor.
   */
  static Schedule cosine(int epochs) {
    requireEpochs(epochs);
    return epoch -> (1 + StrictMath.cos(Math.PI * (Math.min(epoch, epochs) - 1) / epochs)) / 2;
  }

  /** Returns a rate that is multiplied by {@code factor} after every {@code epochs} epochs. */
  static Schedule step(int epochs, double factor) {
    requireEpochs(epochs);
    require(
        factor > 0 && factor <= 1, "A step's factor must be above 0 and at most 1, not %s", factor);
    return epoch -> StrictMath.pow(factor, Math.floorDiv(epoch - 1, epochs));
  }

  private static void requireEpochs(int epochs) {
    require(epochs >= 1, "A schedule needs at least 1 epoch, not %s", epochs);
  }
}
