package dev.lra.network;

import dev.lra.numeric.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * One quantity at every step of a batch. The steps lie one below another in a single matrix, as
 * {@link Steps} says, so that a sum over time is one product.
 */
public final class Stepwise {
  private final Matrix all;
  private final List<Matrix> views = new ArrayList<>();
  private int samples;
  private int count = 1;

  /** Makes a quantity of no steps, whose rows will have {@code columns} values. */
  public Stepwise(int columns) {
    this(new Matrix(0, columns));
  }

  /** Reads a matrix step by step. Whoever resizes it must call {@link #resizeFor} too. */
  Stepwise(Matrix all) {
    this.all = all;
  }

  /** Takes the size of a batch: so many steps of so many samples. Any new rows are undefined. */
  public Stepwise resize(int newSamples, int newCount) {
    all.resize(Math.multiplyExact(newSamples, newCount));
    if (newSamples != samples || newCount > views.size()) {
      views.clear();
      for (int t = 0; newCount > 1 && t < newCount; t++) {
        views.add(all.rowWindow(t * newSamples, newSamples));
      }
    }
    samples = newSamples;
    count = newCount;
    return this;
  }

  void resizeFor(Steps steps) {
    resize(steps.samples(), steps.count());
  }

  /** Returns every step. */
  public Matrix all() {
    return all;
  }

  /**
   * Returns the rows of one step, which counts from 0. They share their memory with {@link #all}.
   */
  public Matrix at(int step) {
    Objects.checkIndex(step, count);
    return count == 1 ? all : views.get(step);
  }
}
