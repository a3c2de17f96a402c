package dev.lra.analysis;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;

/** Collects pairs of numbers that should be equal, matrix by matrix, into a {@link Discrepancy}. */
final class Comparison {
  /**
   * The smallest scale of a matrix, as a share of the largest, for a gradient sent down as such.
   */
  static final double FLOOR = 1e-4;

  /** The same where z − y stands for a gradient, and keeps only the digits that z leaves to it. */
  static final double FLOOR_WITH_TARGETS = 5e-2;

  /** Of a larger matrix, this many elements are differentiated, drawn at random. */
  private static final int ELEMENTS = 64;

  private final double floor;
  private final Map<String, Largest> matrices = new LinkedHashMap<>();
  private int compared;
  private int skipped;

  Comparison(double floor) {
    this.floor = floor;
  }

  void add(String place, double actual, double expected) {
    Largest largest = matrices.computeIfAbsent(place, name -> new Largest());
    largest.difference = Math.max(largest.difference, Math.abs(actual - expected));
    largest.element = Math.max(largest.element, Math.max(Math.abs(actual), Math.abs(expected)));
    compared++;
  }

  /** Compares {@code actual} with the gradient of {@code loss}, which reads {@code variables}. */
  void addGradient(String place, Matrix actual, double[][] variables, DoubleSupplier loss) {
    int[] order = new RandomStream(0).fork(place).permutation(actual.rows() * actual.columns());
    double here = loss.getAsDouble();
    for (int i = 0; i < Math.min(ELEMENTS, order.length); i++) {
      int row = order[i] / actual.columns();
      int column = order[i] % actual.columns();
      OptionalDouble slope = CentralDifference.slope(loss, here, variables[row], column);
      if (slope.isPresent()) {
        add(place, actual.get(row, column), slope.getAsDouble());
      } else {
        skipped++;
      }
    }
  }

  Discrepancy result() {
    double least =
        floor * matrices.values().stream().mapToDouble(each -> each.element).max().orElse(0);
    double error = 0;
    String place = "";
    for (Map.Entry<String, Largest> entry : matrices.entrySet()) {
      Largest largest = entry.getValue();
      double relative =
          largest.difference == 0 ? 0 : largest.difference / Math.max(largest.element, least);
      if (Double.isNaN(largest.difference)) {
        return new Discrepancy(Double.NaN, entry.getKey(), compared, skipped);
      }
      if (Double.compare(relative, error) > 0) {
        error = relative;
        place = entry.getKey();
      }
    }
    return new Discrepancy(error, place, compared, skipped);
  }

  /** The largest magnitudes seen in one matrix. */
  private static final class Largest {
    double difference;
    double element;
  }
}
