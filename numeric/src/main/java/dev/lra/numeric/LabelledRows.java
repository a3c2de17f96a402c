package dev.lra.numeric;

/** Rows whose target is one of several classes. */
public interface LabelledRows extends Rows {

  /** Returns the number of classes. */
  int classes();

  /** Returns the class of a row, from 0 to {@code classes() - 1}. */
  int label(int row);

  /** Returns the number of classes. */
  @Override
  default int outputs() {
    return classes();
  }

  /** Writes a 1 for the row's class and a 0 for every other. */
  @Override
  default void copyTarget(int row, Matrix batch, int batchRow) {
    Shapes.requireShape("copyTarget", batch, batch.rows(), classes());
    for (int column = 0; column < batch.columns(); column++) {
      batch.set(batchRow, column, 0);
    }
    batch.set(batchRow, label(row), 1);
  }

  @Override
  default LabelledRows select(int[] rows) {
    return new SelectedRows.Labelled(this, rows.clone());
  }

  /** Returns a view of the rows of {@code features}, with one of {@code labels} for each. */
  static LabelledRows of(Matrix features, int[] labels, int classes) {
    return new MatrixRows(features, labels.clone(), classes);
  }
}
