package dev.lra.fit;

import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.HoldOut;
import dev.lra.data.ImageShape;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Rows;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import dev.lra.training.Batch;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The kinds of data that a fit has a recipe for, and what else sets them apart. */
enum Kind {
  TABLE,
  PICTURES,
  SERIES;

  /** A table with up to so many values is encoded once, and not each time a row is drawn. */
  private static final int MOST_IN_MEMORY = 1 << 23;

  /** A picture has room for a convolution if both its sides are at least this long. */
  static final int SMALLEST_PICTURE = 8;

  static Kind of(DataSet data) {
    return data.train().areSequences() ? SERIES : of(data.imageShape());
  }

  static Kind of(Encoding encoding) {
    return encoding.readsSequences() ? SERIES : of(encoding.imageShape());
  }

  /** Returns whether there is a network for each fold, and not only one. */
  boolean isEnsemble() {
    return this != PICTURES;
  }

  /**
   * Returns whether each input is a column, which a network scales for itself. Such a network soon
   * overfits, so it also chooses its epoch.
   */
  boolean hasColumns() {
    return this == TABLE;
  }

  /** Returns whether all rows have the same size, as a linear model needs. */
  boolean suitsLines() {
    return this != SERIES;
  }

  private static Kind of(Optional<ImageShape> shape) {
    return shape
            .filter(image -> Math.min(image.height(), image.width()) >= SMALLEST_PICTURE)
            .isPresent()
        ? PICTURES
        : TABLE;
  }

  /**
   * Pictures have a single network, which holds out a sixth. With test rows, it holds out only what
   * its calibration needs: a twentieth, and about 1,000 at most.
   */
  List<HoldOut.Fold> folds(HoldOut holdOut, int rows, Recipe asked) {
    long seed = asked.get(Settings.SEED);
    if (isEnsemble()) {
      return holdOut.folds(FitTask.NETWORKS, seed);
    }
    int few = asked.get(FitSettings.REFINE) ? Math.max(20, rows / 1000) : 0;
    return List.of(holdOut.oneOf(holdOut.test().isPresent() ? few : FitTask.NETWORKS, seed));
  }

  /** Returns the rows as the networks draw them. */
  Rows held(Rows rows) {
    if (!hasColumns() || (long) rows.size() * (rows.features() + rows.outputs()) > MOST_IN_MEMORY) {
      return rows;
    }
    int[] each = IntStream.range(0, rows.size()).toArray();
    Batch whole = new Batch(rows).load(each, 0, each.length);
    return rows instanceof LabelledRows labelled
        ? LabelledRows.of(
            whole.input(), IntStream.of(each).map(labelled::label).toArray(), rows.outputs())
        : Rows.of(whole.input(), whole.labels());
  }
}
