package dev.lra.fit;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.Rows;
import java.util.stream.DoubleStream;

/** The mean and the standard deviation of some values. */
record Scale(double mean, double deviation) {
  /** Leaves values as they are. */
  static final Scale NONE = new Scale(0, 1);

  /** Returns that of one target of some rows. */
  static Scale of(Rows rows, int target) {
    Matrix wanted = new Matrix(1, rows.outputs());
    double[] values = new double[rows.size()];
    for (int row = 0; row < values.length; row++) {
      rows.copyTarget(row, wanted, 0);
      values[row] = wanted.get(0, target);
    }
    return of(values);
  }

  /** Values that are all the same get the deviation 1. */
  static Scale of(double[] values) {
    double mean = DoubleStream.of(values).average().orElse(0);
    double variance = DoubleStream.of(values).map(x -> (x - mean) * (x - mean)).average().orElse(0);
    return new Scale(mean, variance > 1e-20 ? Math.sqrt(variance) : 1);
  }
}
