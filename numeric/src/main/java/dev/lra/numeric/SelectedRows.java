package dev.lra.numeric;

import java.util.Objects;

/** Some of the rows of other labelled rows. */
final class SelectedRows implements LabelledRows {
  private final LabelledRows all;
  private final int[] rows;

  SelectedRows(LabelledRows all, int[] rows) {
    for (int row : rows) {
      Objects.checkIndex(row, all.size());
    }
    this.all = all;
    this.rows = rows;
  }

  @Override
  public int size() {
    return rows.length;
  }

  @Override
  public int features() {
    return all.features();
  }

  @Override
  public int classes() {
    return all.classes();
  }

  @Override
  public int label(int row) {
    return all.label(rows[row]);
  }

  @Override
  public void copyRow(int row, Matrix batch, int batchRow) {
    all.copyRow(rows[row], batch, batchRow);
  }
}
