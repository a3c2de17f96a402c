package dev.lra.numeric;

import java.util.Objects;

/** Some of the rows of other rows. */
class SelectedRows implements Rows {
  private final Rows all;
  final int[] rows;

  SelectedRows(Rows all, int[] rows) {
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
  public int outputs() {
    return all.outputs();
  }

  @Override
  public void copyRow(int row, Matrix batch, int batchRow) {
    all.copyRow(rows[row], batch, batchRow);
  }

  @Override
  public void copyTarget(int row, Matrix batch, int batchRow) {
    all.copyTarget(rows[row], batch, batchRow);
  }

  @Override
  public int steps(int row) {
    return all.steps(rows[row]);
  }

  @Override
  public void copyStep(int row, int step, Matrix batch, int batchRow) {
    all.copyStep(rows[row], step, batch, batchRow);
  }

  /** The same with their classes. */
  static final class Labelled extends SelectedRows implements LabelledRows {
    private final LabelledRows labelled;

    Labelled(LabelledRows all, int[] rows) {
      super(all, rows);
      this.labelled = all;
    }

    @Override
    public int classes() {
      return labelled.classes();
    }

    @Override
    public int label(int row) {
      return labelled.label(rows[row]);
    }
  }
}
