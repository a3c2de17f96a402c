package dev.lra.bench.workload;

import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;

/** Each image as a sequence, with a line of pixels for each step. */
record Lines(Images images) implements LabelledRows {
  @Override
  public int size() {
    return images.size();
  }

  @Override
  public int features() {
    return Images.EXTENT.width();
  }

  @Override
  public int classes() {
    return images.classes();
  }

  @Override
  public int label(int row) {
    return images.label(row);
  }

  @Override
  public int steps(int row) {
    return Images.EXTENT.height();
  }

  @Override
  public void copyStep(int row, int step, Matrix batch, int batchRow) {
    images.copyPixels(row, step * features(), batch, batchRow);
  }

  @Override
  public void copyRow(int row, Matrix batch, int batchRow) {
    copyStep(row, 0, batch, batchRow);
  }
}
