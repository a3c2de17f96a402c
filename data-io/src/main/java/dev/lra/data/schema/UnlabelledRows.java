package dev.lra.data.schema;

import dev.lra.data.store.Content;
import dev.lra.numeric.Matrix;

/** A view of rows to predict from, whose targets are all 0. */
public final class UnlabelledRows extends ScaledRows {
  private final int outputs;

  public UnlabelledRows(Fitted model, Content rows, Scaler scaler) {
    super(model, rows, scaler);
    this.outputs = model.classes().size() + model.targets().size();
  }

  @Override
  public int outputs() {
    return outputs;
  }

  @Override
  public void copyTarget(int row, Matrix batch, int batchRow) {
    batch.setRow(batchRow, new float[outputs], 0);
  }
}
