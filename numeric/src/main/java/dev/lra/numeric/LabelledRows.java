package dev.lra.numeric;

/**
 * Rows of features, each with a class. They stay in whatever form is smallest, and become floats
 * only when a batch is filled. Implementations are safe to read from several threads.
 */
public interface LabelledRows {
  /** Returns the number of rows. */
  int size();

  /** Returns the number of features in each row. */
  int features();

  /** Returns the number of classes. */
  int classes();

  /** Returns the class of a row, from 0 to {@code classes() - 1}. */
  int label(int row);

  /** Writes the features of {@code row} into row {@code batchRow} of {@code batch}. */
  void copyRow(int row, Matrix batch, int batchRow);

  /** Returns a view of the given rows, in the given order. */
  default LabelledRows select(int[] rows) {
    return new SelectedRows(this, rows.clone());
  }

  /** Returns a view of the rows of {@code features}, with one of {@code labels} for each. */
  static LabelledRows of(Matrix features, int[] labels, int classes) {
    return new MatrixRows(features, labels.clone(), classes);
  }
}
