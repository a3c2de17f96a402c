package dev.lra.fit;

import dev.lra.data.ImageShape;
import java.util.Optional;

/** The kinds of data that a fit has a recipe for. */
enum Kind {
  /** Each input is a column, which each network scales for itself. Each also chooses its epoch. */
  TABLE,
  /** They get a single network, where the others get one for each fold. */
  PICTURES,
  /** They differ in length, so they get no linear model. */
  SERIES;

  /** A picture has room for a convolution if both its sides are at least this long. */
  static final int SMALLEST_PICTURE = 8;

  static Kind of(boolean sequences, Optional<ImageShape> shape) {
    int side = shape.map(image -> Math.min(image.height(), image.width())).orElse(0);
    return sequences ? SERIES : side >= SMALLEST_PICTURE ? PICTURES : TABLE;
  }
}
