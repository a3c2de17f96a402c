package dev.lra.fit;

import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.ImageShape;
import java.util.Optional;

/** The kinds of data that a fit has a recipe for, and what else sets them apart. */
enum Kind {
  TABLE,
  PICTURES,
  SERIES;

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
}
