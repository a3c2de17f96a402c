package dev.lra.data.encoding;

import java.util.stream.DoubleStream;

/** The mean and the deviation of the values that it has been given. */
final class Spread {
  /** Measured from the first value, a large offset does not cancel the variance away. */
  private double first;

  private double sum;
  private double squares;
  private int count;

  static Spread of(DoubleStream values) {
    Spread spread = new Spread();
    values.forEachOrdered(spread::add);
    return spread;
  }

  void add(double value) {
    first = count++ == 0 ? value : first;
    sum += value - first;
    squares += (value - first) * (value - first);
  }

  double mean() {
    return first + sum / count;
  }

  double deviation() {
    return Math.sqrt(squares / count - (sum / count) * (sum / count));
  }
}
