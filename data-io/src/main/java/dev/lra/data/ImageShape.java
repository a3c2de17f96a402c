package dev.lra.data;

import java.util.List;
import java.util.Optional;

/**
 * How a row is an image: line after line, with the channels of a pixel side by side.
 *
 * @param height the lines
 * @param width the pixels in a line
 * @param channels 1 for grey, 3 for red, green and blue
 */
public record ImageShape(int height, int width, int channels) {
  private static final int SMALLEST_GUESSED_SIDE = 8;

  /** Checks the sizes. */
  public ImageShape {
    if (height < 1 || width < 1 || (channels != 1 && channels != 3)) {
      throw new IllegalArgumentException(
          "No image has the shape " + height + "x" + width + "x" + channels);
    }
  }

  /** Returns the shape, such as {@code 28x28} or {@code 32x32x3}. */
  @Override
  public String toString() {
    return height + "x" + width + (channels == 1 ? "" : "x" + channels);
  }

  /** Returns the image that the dimensions of one row describe, if they describe one. */
  static Optional<ImageShape> of(List<Integer> sizes) {
    if (sizes.size() == 3 && sizes.get(0) == 1 && sizes.get(2) != 3) {
      return of(sizes.subList(1, 3));
    } else if (sizes.size() == 3 && (sizes.get(2) == 1 || sizes.get(2) == 3)) {
      return Optional.of(new ImageShape(sizes.get(0), sizes.get(1), sizes.get(2)));
    } else if (sizes.size() == 2) {
      return Optional.of(new ImageShape(sizes.get(0), sizes.get(1), 1));
    }
    return Optional.empty();
  }

  /** Returns the grey square of that many pixels, if there is one large enough to be a picture. */
  static Optional<ImageShape> square(int pixels) {
    int side = (int) Math.sqrt(pixels);
    return side >= SMALLEST_GUESSED_SIDE && side * side == pixels
        ? Optional.of(new ImageShape(side, side, 1))
        : Optional.empty();
  }
}
