package dev.lra.fit;

import dev.lra.data.Spread;
import dev.lra.numeric.Matrix;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The mean and the standard deviation of some values. */
record Scale(double mean, double deviation) {
  /** Values that are all the same get the deviation 1. */
  static Scale of(double[] values) {
    Spread spread = Spread.of(DoubleStream.of(values));
    return new Scale(spread.mean(), spread.deviation() > 1e-10 ? spread.deviation() : 1);
  }

  static double[] column(Matrix values, int column) {
    return IntStream.range(0, values.rows()).mapToDouble(row -> values.get(row, column)).toArray();
  }

  double standardised(double value) {
    return (value - mean) / deviation;
  }
}
