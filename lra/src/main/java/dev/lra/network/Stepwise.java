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
  private int count;

  /** Makes a quantity of no steps, whose rows will have {@code columns} values. */
  public Stepwise(int columns) {
    this(new Matrix(0, columns));
  }

  /** Reads a matrix step by step. Whoever resizes it must call {@link #resizeFor} too. */
  public Stepwise(Matrix all) {
    this.all = all;
  }

  /** Takes the samples and steps of a batch. Any new rows are undefined. */
  public Stepwise resizeFor(Steps steps) {
    all.resize(Math.multiplyExact(steps.samples(), steps.count()));
    if (steps.samples() != samples || steps.count() > views.size()) {
      samples = steps.samples();
      views.clear();
      for (int t = 0; t < steps.count(); t++) {
        views.add(all.rowWindow(t * samples, samples));
      }
    }
    count = steps.count();
    return this;
  }

  /** Returns every step. */
  public Matrix all() {
    return all;
  }

  /**
   * Returns the rows of one step, which counts from 0. They share their memory with {@link #all}.
   */
  public Matrix at(int step) {
    return views.get(Objects.checkIndex(step, count));
  }
}
