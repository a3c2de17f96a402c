package dev.lra.numeric;

/**
 * Rows of features, each with a target: the outputs that a model should give for it. They become
 * floats only when a batch is filled. Implementations are safe to read from several threads.
 */
public interface Rows {
  /** Returns the number of rows. */
  int size();

  /** Returns the number of features in each row. */
  int features();

  /** Returns the number of values in each target. */
  int outputs();

  /** Writes the features of {@code row} into row {@code batchRow} of {@code batch}. */
  void copyRow(int row, Matrix batch, int batchRow);

  /** Writes the target of {@code row} over the whole of row {@code batchRow} of {@code batch}. */
  void copyTarget(int row, Matrix batch, int batchRow);

  /** Returns the length of a row that is a sequence, each of whose steps has all the features. */
  default int steps(int row) {
    return 1;
  }

  /** As {@link #copyRow}, for one step of a sequence, which counts from 0. */
  default void copyStep(int row, int step, Matrix batch, int batchRow) {
    copyRow(row, batch, batchRow);
  }

  /** Returns a new matrix with the target of each row. */
  default Matrix copyTargets() {
    Matrix targets = new Matrix(size(), outputs());
    for (int row = 0; row < size(); row++) {
      copyTarget(row, targets, row);
    }
    return targets;
  }

  /** Returns a view of the given rows, in the given order. */
  default Rows select(int[] rows) {
    return new SelectedRows(this, rows.clone());
  }

  /** Returns a view of the rows of {@code features}, each with its row of {@code targets}. */
  static Rows of(Matrix features, Matrix targets) {
    return new TargetRows(features, targets);
  }
}
