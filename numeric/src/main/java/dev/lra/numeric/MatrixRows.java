package dev.lra.numeric;

/** Labelled rows whose features are already a matrix. */
final class MatrixRows implements LabelledRows {
  private final Matrix features;
  private final int[] labels;
  private final int classes;

  MatrixRows(Matrix features, int[] labels, int classes) {
    if (labels.length != features.rows()) {
      throw new IllegalArgumentException(labels.length + " labels for a " + features + " matrix");
    }
    for (int label : labels) {
      if (label < 0 || label >= classes) {
        throw new IllegalArgumentException(
            "The label " + label + " is not from 0 to " + (classes - 1));
      }
    }
    this.features = features;
    this.labels = labels;
    this.classes = classes;
  }

  @Override
  public int size() {
    return labels.length;
  }

  @Override
  public int features() {
    return features.columns();
  }

  @Override
  public int classes() {
    return classes;
  }

  @Override
  public int label(int row) {
    return labels[row];
  }

  @Override
  public void copyRow(int row, Matrix batch, int batchRow) {
    batch.setRow(batchRow, features, row);
  }
}
