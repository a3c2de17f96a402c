package dev.lra.fit;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.Rows;
import java.util.List;
import java.util.function.IntSupplier;

/**
 * The rows of one epoch: a fixed number of them, taken from each group in turn. A group starts
 * again when it runs out, and each epoch carries on where the last one stopped.
 *
 * @param groups the training rows: in one group, or in one for each class if they are balanced
 * @param epochs gives the number of finished epochs
 */
record Draws(Rows all, List<int[]> groups, int size, IntSupplier epochs) implements Rows {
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
    all.copyRow(drawn(row), batch, batchRow);
  }

  @Override
  public int steps(int row) {
    return all.steps(drawn(row));
  }

  @Override
  public void copyStep(int row, int step, Matrix batch, int batchRow) {
    all.copyStep(drawn(row), step, batch, batchRow);
  }

  @Override
  public void copyTarget(int row, Matrix batch, int batchRow) {
    all.copyTarget(drawn(row), batch, batchRow);
  }

  private int drawn(int row) {
    long turn = (long) epochs.getAsInt() * size + row;
    int[] group = groups.get((int) (turn % groups.size()));
    return group[(int) (turn / groups.size() % group.length)];
  }
}
