package dev.lra.data.picture;

import dev.lra.data.ImageShape;
import java.util.Optional;

/**
 * What the pictures of a set are made into.
 *
 * @param shape the shape of a row. Without it, all pictures must have the same size.
 * @param mayAddColour whether grey rows give way to colour as soon as a picture has colour
 * @param depth the scale of the values. Without it, that of the first picture applies.
 */
public record Fit(Optional<ImageShape> shape, boolean mayAddColour, Optional<Depth> depth) {
  /** Takes the pictures as they are. */
  public static final Fit OWN = new Fit(Optional.empty(), true, Optional.empty());

  /** Resizes the pictures, and takes the rest from them. */
  public static Fit sized(int height, int width) {
    return new Fit(Optional.of(new ImageShape(height, width, 1)), true, Optional.empty());
  }

  /** Makes rows like those that a model has seen. */
  public static Fit exactly(ImageShape shape, Depth depth) {
    return new Fit(Optional.of(shape), false, Optional.of(depth));
  }
}
