package dev.lra.recurrent;

import dev.lra.network.Stepwise;
import dev.lra.numeric.Matrix;

/**
 * One quantity at every step of a window, with a row for each stream. The steps lie one below
 * another in a single matrix, so that a sum over time is one product.
 */
public final class Timeline {
  private final Stepwise values;

  /** Makes a timeline of no steps, whose rows will have {@code columns} values. */
  public Timeline(int columns) {
    this(new Matrix(0, columns));
  }

  Timeline(Matrix all) {
    this.values = new Stepwise(all);
  }

  /** Takes the streams and steps of {@code pass}. The values are then undefined. */
  public Timeline resizeFor(Unrolled pass) {
    values.resizeFor(pass.activity().steps());
    return this;
  }

  /** Returns every step: row t · streams + s is stream s at step t. */
  public Matrix all() {
    return values.all();
  }

  /** Returns the rows of step t, which counts from 0. They share their memory with {@link #all}. */
  public Matrix at(int t) {
    return values.at(t);
  }
}
