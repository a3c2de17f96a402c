package dev.lra.fit;

import java.util.stream.DoubleStream;

/** The mean and the standard deviation of some values. */
record Scale(double mean, double deviation) {
  /** Leaves values as they are. */
  static final Scale NONE = new Scale(0, 1);

  /** Values that are all the same get the deviation 1. */
  static Scale of(double[] values) {
    double mean = DoubleStream.of(values).average().orElse(0);
    double variance = DoubleStream.of(values).map(x -> (x - mean) * (x - mean)).average().orElse(0);
    return new Scale(mean, variance > 1e-20 ? Math.sqrt(variance) : 1);
  }
}
