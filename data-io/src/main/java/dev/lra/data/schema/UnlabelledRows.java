package dev.lra.data.schema;

import dev.lra.data.store.Table;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Rows;
import java.util.Objects;

/** A view of rows to predict from, whose targets are all 0. */
public record UnlabelledRows(Table table, Scaler scaler, int features, int outputs)
    implements Rows {
  @Override
  public int size() {
    return table.rows();
  }

  @Override
  public void copyRow(int row, Matrix batch, int batchRow) {
    scaler.copyRow(table, Objects.checkIndex(row, size()), batch, batchRow);
  }

  @Override
  public void copyTarget(int row, Matrix batch, int batchRow) {
    batch.setRow(batchRow, new float[outputs], 0);
  }
}
