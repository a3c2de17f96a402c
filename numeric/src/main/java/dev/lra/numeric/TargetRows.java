package dev.lra.numeric;

/** Rows whose features and targets are already matrices. */
record TargetRows(Matrix values, Matrix targets) implements Rows {
  TargetRows {
    if (targets.rows() != values.rows()) {
      throw new IllegalArgumentException(targets.rows() + " targets for a " + values + " matrix");
    }
  }

  @Override
  public int size() {
    return values.rows();
  }

  @Override
  public int features() {
    return values.columns();
  }

  @Override
  public int outputs() {
    return targets.columns();
  }

  @Override
  public void copyRow(int row, Matrix batch, int batchRow) {
    batch.setRow(batchRow, values, row);
  }

  @Override
  public void copyTarget(int row, Matrix batch, int batchRow) {
    batch.setRow(batchRow, targets, row);
  }
}
