package dev.lra.analysis;

import dev.lra.network.Parameter;
import dev.lra.rule.Update;
import java.util.List;

/**
 * How far the numbers of a rule are from what they should be.
 *
 * @param error the largest difference, relative to the largest element of its matrix. A matrix far
 *     smaller than the others is measured against a share of theirs, or rounding would count.
 * @param place the name of the matrix in which that difference is
 * @param compared how many numbers were compared
 * @param skipped how many were left out because the loss has a kink or a jump there
 */
public record Discrepancy(double error, String place, int compared, int skipped) {
  /** The error that float32 rounding stays below. A wrong formula gives one near 1. */
  public static final double TOLERANCE = 1e-4;

  /** Returns whether something was compared, and the error is within {@link #TOLERANCE}. */
  public boolean passes() {
    return compared > 0 && error <= TOLERANCE;
  }

  /** Returns the larger error of the two, with the counts of both. */
  public Discrepancy and(Discrepancy other) {
    Discrepancy worse = Double.compare(error, other.error) >= 0 ? this : other;
    return new Discrepancy(
        worse.error, worse.place, compared + other.compared, skipped + other.skipped);
  }

  /** Compares {@code actual} with {@code factor} times {@code expected}, element by element. */
  public static Discrepancy between(
      List<Parameter> parameters, Update actual, double factor, Update expected) {
    Comparison comparison = new Comparison(Comparison.FLOOR_WITH_TARGETS);
    for (Parameter parameter : parameters) {
      float[] found = actual.of(parameter).toMatrix().toArray();
      float[] wanted = expected.of(parameter).toMatrix().toArray();
      for (int i = 0; i < found.length; i++) {
        comparison.add(parameter.name(), found[i], factor * wanted[i]);
      }
    }
    return comparison.result();
  }
}
