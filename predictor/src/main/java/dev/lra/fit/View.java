package dev.lra.fit;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.Rows;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import dev.lra.run.Learner;
import java.util.List;
import java.util.function.Supplier;

/** Rows that are those of others, but for what a subclass changes. */
abstract class View implements Rows {
  private final Rows rows;

  View(Rows rows) {
    this.rows = rows;
  }

  /**
   * Returns the rows of one epoch of a recipe: a fixed number, taken from each group in turn. A
   * group starts again when it runs out, and each epoch carries on where the last one stopped.
   */
  static Rows draws(Rows all, List<int[]> groups, Recipe recipe, Supplier<Learner> learner) {
    int size = recipe.get(FitSettings.EPOCH_STEPS) * recipe.get(Settings.BATCH);
    return new View(all) {
      @Override
      public int size() {
        return size;
      }

      @Override
      int source(int row) {
        long turn = (long) learner.get().trainer().epochs() * size + row;
        int[] group = groups.get((int) (turn % groups.size()));
        return group[(int) (turn / groups.size() % group.length)];
      }
    };
  }

  /** Returns which of the other rows a row is. */
  int source(int row) {
    return row;
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public int features() {
    return rows.features();
  }

  @Override
  public int outputs() {
    return rows.outputs();
  }

  @Override
  public int steps(int row) {
    return rows.steps(source(row));
  }

  @Override
  public void copyRow(int row, Matrix batch, int batchRow) {
    copyStep(row, 0, batch, batchRow);
  }

  @Override
  public void copyStep(int row, int step, Matrix batch, int batchRow) {
    rows.copyStep(source(row), step, batch, batchRow);
  }

  @Override
  public void copyTarget(int row, Matrix batch, int batchRow) {
    rows.copyTarget(source(row), batch, batchRow);
  }
}
