package dev.lra.data.content;

import java.util.stream.DoubleStream;

/** The mean and the deviation of the values that it has been given. */
public final class Spread {
  /** Measured from the first value, a large offset does not cancel the variance away. */
  private double first;

  private double sum;
  private double squares;
  private int count;

  public static Spread of(DoubleStream values) {
    Spread spread = new Spread();
    values.forEachOrdered(spread::add);
    return spread;
  }

  public void add(double value) {
    first = count++ == 0 ? value : first;
    sum += value - first;
    squares += (value - first) * (value - first);
  }

  public double mean() {
    return first + sum / count;
  }

  public double deviation() {
    return Math.sqrt(squares / count - (sum / count) * (sum / count));
  }
}
