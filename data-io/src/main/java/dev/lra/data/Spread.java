package dev.lra.data;

import java.util.stream.DoubleStream;

/** The mean and the deviation of the values that it has been given. Both are 0 for none. */
public final class Spread {
  /** Measured from the first value, a large offset does not cancel the variance away. */
  private double first;

  private double sum;
  private double squares;
  private int count;

  /** Starts with no values. */
  public Spread() {}

  /** Takes the values in their order. */
  public static Spread of(DoubleStream values) {
    Spread spread = new Spread();
    values.forEachOrdered(spread::add);
    return spread;
  }

  /** Takes one more value. */
  public void add(double value) {
    first = count++ == 0 ? value : first;
    sum += value - first;
    squares += (value - first) * (value - first);
  }

  /** Returns the mean. */
  public double mean() {
    return count == 0 ? 0 : first + sum / count;
  }

  /** Returns the root of the mean squared distance from the mean. */
  public double deviation() {
    return count == 0 ? 0 : Math.sqrt(squares / count - (sum / count) * (sum / count));
  }
}
