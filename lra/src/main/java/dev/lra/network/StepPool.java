package dev.lra.network;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;

/**
 * Shortens a sequence to the largest value, or the mean, of each {@code size} steps, without its
 * padding. The last step is repeated to fill the last window.
 */
record StepPool(Extent input, int size, boolean largest) implements Wiring {
  /** The size of a pool that leaves one row for each sequence, and so ends the steps. */
  static final int ALL = 0;

  StepPool {
    require((long) size * input.size() <= 1 << 30, "a window of %s steps is too large", size);
  }

  @Override
  public Extent output() {
    return input.withSteps(size == ALL ? 0 : (input.steps() - 1) / size + 1);
  }

  @Override
  public Steps stepsOf(Steps batch, Steps buffer) {
    return buffer.setToEvery(size == ALL ? batch.count() : size, batch);
  }

  @Override
  public void list(Matrix x, Steps from, Steps to, Terms terms) {
    for (int sample = 0; sample < from.samples(); sample++) {
      int first = from.start(sample);
      int window = size == ALL ? from.count() - first : size;
      for (int step = to.start(sample); step < to.count(); step++, first += window) {
        int real = Math.min(window, from.count() - first);
        int row = to.row(step, sample);
        for (int i = 0; largest && i < x.columns(); i++) {
          terms.add(row, i, winner(x, from.row(first, sample), real, from.samples(), i), i, 1, 1);
        }
        for (int i = 0; !largest && i < real; i++) {
          double times = i < real - 1 ? 1 : window - i;
          terms.add(row, 0, from.row(first + i, sample), 0, x.columns(), times / window);
        }
      }
    }
  }

  @Override
  public <V> V describe(Operations<V> operations, V x, String name) {
    if (size != ALL) {
      return operations.poolSteps(x, size, largest);
    }
    return largest ? operations.maxOfSteps(x) : operations.overSteps(x, /* mean= */ true);
  }

  /** Returns the row with a column's largest value. Of equals the first wins, and NaN beats all. */
  private static int winner(Matrix x, int firstRow, int steps, int samples, int column) {
    int best = firstRow;
    for (int row = firstRow + samples; row < firstRow + steps * samples; row += samples) {
      best = Float.compare(x.get(row, column), x.get(best, column)) > 0 ? row : best;
    }
    return best;
  }
}
