package dev.lra.analysis;

import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;

/** One derivative from four nearby values of a float64 function. */
final class CentralDifference {
  private static final double STEP = 1e-5;

  private CentralDifference() {}

  /**
   * Returns the slope of {@code loss}, now {@code here}, along one of the variables that it reads,
   * or nothing if a kink or a jump is within the step.
   */
  static OptionalDouble slope(DoubleSupplier loss, double here, double[] variables, int index) {
    double right = oneSided(loss, here, variables, index, STEP);
    double left = oneSided(loss, here, variables, index, -STEP);
    double nearRight = oneSided(loss, here, variables, index, STEP / 2);
    double nearLeft = oneSided(loss, here, variables, index, -STEP / 2);
    double slope = (right + left) / 2;

    // On a smooth curve, half the step gives the same mean and half the gap between the two sides.
    double roughness =
        Math.abs(slope - (nearRight + nearLeft) / 2)
            + Math.abs((right - left) - 2 * (nearRight - nearLeft));
    double rounding = 1e-8 * (1 + Math.abs(here)) + 1e-6 * Math.abs(slope);
    return roughness > rounding ? OptionalDouble.empty() : OptionalDouble.of(slope);
  }

  private static double oneSided(
      DoubleSupplier loss, double here, double[] variables, int index, double step) {
    double original = variables[index];
    variables[index] = original + step;
    double there = loss.getAsDouble();
    variables[index] = original;
    return (there - here) / step;
  }
}
