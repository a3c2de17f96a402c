package dev.lra.recurrent;

import dev.lra.numeric.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * One quantity at every step of a window, with a row for each stream. The steps lie one below
 * another in a single matrix, so that a sum over time is one product.
 */
public final class Timeline {
  private final Matrix all;
  private final List<Matrix> views = new ArrayList<>();
  private int streams;
  private int steps;

  /** Makes a timeline of no steps, whose rows will have {@code columns} values. */
  public Timeline(int columns) {
    this.all = new Matrix(0, columns);
  }

  /** Takes the streams and steps of {@code pass}. The values are then undefined. */
  public Timeline resizeFor(Unrolled pass) {
    all.resize(pass.streams() * pass.steps());
    if (pass.streams() != streams || pass.steps() > views.size()) {
      streams = pass.streams();
      views.clear();
      for (int t = 0; t < pass.steps(); t++) {
        views.add(all.rowWindow(t * streams, streams));
      }
    }
    steps = pass.steps();
    return this;
  }

  /** Returns every step: row t · streams + s is stream s at step t. */
  public Matrix all() {
    return all;
  }

  /** Returns the rows of step t, which counts from 0. They share their memory with {@link #all}. */
  public Matrix at(int t) {
    return views.get(Objects.checkIndex(t, steps));
  }
}
