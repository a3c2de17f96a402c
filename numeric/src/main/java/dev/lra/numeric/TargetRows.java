package dev.lra.numeric;

/** Rows whose features and targets are already matrices. */
final class TargetRows implements Rows {
  private final Matrix features;
  private final Matrix targets;

  TargetRows(Matrix features, Matrix targets) {
    if (targets.rows() != features.rows()) {
      throw new IllegalArgumentException(targets.rows() + " targets for a " + features + " matrix");
    }
    this.features = features;
    this.targets = targets;
  }

  @Override
  public int size() {
    return features.rows();
  }

  @Override
  public int features() {
    return features.columns();
  }

  @Override
  public int outputs() {
    return targets.columns();
  }

  @Override
  public void copyRow(int row, Matrix batch, int batchRow) {
    batch.setRow(batchRow, features, row);
  }

  @Override
  public void copyTarget(int row, Matrix batch, int batchRow) {
    batch.setRow(batchRow, targets, row);
  }
}
