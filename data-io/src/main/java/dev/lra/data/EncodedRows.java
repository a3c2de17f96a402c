package dev.lra.data;

import dev.lra.data.store.Labels;
import dev.lra.data.store.Table;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import java.util.Objects;

/** A view of examples that scales each row as a batch asks for it. */
final class EncodedRows implements LabelledRows {
  private final Table table;
  private final Labels labels;
  private final Scaler scaler;
  private final int[] classOfCode;
  private final int classes;

  EncodedRows(Examples examples, Scaler scaler, int[] classOfCode, int classes) {
    this.table = examples.table();
    this.labels = examples.labels();
    this.scaler = scaler;
    this.classOfCode = classOfCode;
    this.classes = classes;
  }

  @Override
  public int size() {
    return table.rows();
  }

  @Override
  public int features() {
    return table.columns();
  }

  @Override
  public int classes() {
    return classes;
  }

  @Override
  public int label(int row) {
    return classOfCode[labels.code(Objects.checkIndex(row, size()))];
  }

  @Override
  public void copyRow(int row, Matrix batch, int batchRow) {
    if (batch.columns() != features()) {
      throw new IllegalArgumentException(features() + " features do not fit a batch of " + batch);
    }
    scaler.copyRow(table, Objects.checkIndex(row, size()), batch, batchRow);
  }
}
