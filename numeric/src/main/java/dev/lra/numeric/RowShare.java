package dev.lra.numeric;

import dev.lra.numeric.kernel.Crew;
import java.util.function.Consumer;

/**
 * One thread's rows of an operation that treats each row alone. The operation calls itself on them,
 * so the number of threads cannot change a bit.
 */
record RowShare(int first, int count) {
  /**
   * Returns whether this thread has helpers, and a pass over x is long enough to share with them.
   */
  static boolean pays(Matrix x) {
    return Crew.wouldSharePass(x.storage.size());
  }

  /** Runs the operation on each thread's rows of matrices that have as many as x. */
  static void each(Matrix x, Consumer<RowShare> operation) {
    Crew.sharePass(
        x.storage.size(), x.rows(), (from, to) -> operation.accept(new RowShare(from, to - from)));
  }

  Matrix of(Matrix matrix) {
    return matrix.rowWindow(first, count);
  }
}
