package dev.lra.data;

import java.util.List;
import java.util.Optional;

/**
 * What one row looks like, in a file or to a model.
 *
 * @param columns the names of the features; empty for images and where a file has no header
 */
record Shape(int features, Optional<ImageShape> image, List<String> columns) {
  /** Returns whether rows of that shape can stand for rows of this one. */
  boolean accepts(Shape other) {
    return features == other.features
        && (image.isEmpty() || other.image.isEmpty() || image.equals(other.image));
  }

  @Override
  public String toString() {
    String count = features + (features == 1 ? " feature" : " features");
    return image.map(shape -> shape + " images (" + count + ")").orElse(count);
  }
}
