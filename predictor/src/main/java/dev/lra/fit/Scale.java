package dev.lra.fit;

import dev.lra.numeric.Matrix;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The mean and the standard deviation of some values. */
record Scale(double mean, double deviation) {
  /** Values that are all the same get the deviation 1. */
  static Scale of(double[] values) {
    double mean = DoubleStream.of(values).average().orElse(0);
    double variance = DoubleStream.of(values).map(x -> (x - mean) * (x - mean)).average().orElse(0);
    return new Scale(mean, variance > 1e-20 ? Math.sqrt(variance) : 1);
  }

  static double[] column(Matrix values, int column) {
    return IntStream.range(0, values.rows()).mapToDouble(row -> values.get(row, column)).toArray();
  }

  double standardised(double value) {
    return (value - mean) / deviation;
  }
}
