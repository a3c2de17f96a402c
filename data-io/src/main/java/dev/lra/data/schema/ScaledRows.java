package dev.lra.data.schema;

import dev.lra.data.store.Content;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Rows;

/**
 * A view of examples that scales each row, or each step, as a batch asks for it. It needs no
 * labels, and its targets are 0.
 */
public class ScaledRows implements Rows {
  private final Content rows;
  private final Scaler scaler;
  private final int features;

  private final int outputs;

  public ScaledRows(Fitted model, Content rows, Scaler scaler) {
    this.rows = rows;
    this.scaler = scaler;
    this.features = model.width();
    this.outputs = model.classes().size() + model.targets().size();
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public int features() {
    return features;
  }

  @Override
  public int steps(int row) {
    return rows.steps(row);
  }

  @Override
  public void copyRow(int row, Matrix batch, int batchRow) {
    if (steps(row) > 1) {
      throw new IllegalStateException("A sequence does not fit one row; copy it step by step");
    }
    copyStep(row, 0, batch, batchRow);
  }

  @Override
  public void copyStep(int row, int step, Matrix batch, int batchRow) {
    if (batch.columns() != features) {
      throw new IllegalArgumentException(features + " features do not fit a batch of " + batch);
    }
    scaler.copyRow(rows.table(), rows.row(row, step), batch, batchRow);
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
