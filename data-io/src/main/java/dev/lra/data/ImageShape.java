package dev.lra.data;

import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Extent;

/**
 * How a row is an image: line after line, with the channels of a pixel side by side.
 *
 * @param height the lines
 * @param width the pixels in a line
 * @param channels 1 for grey, 3 for red, green and blue
 */
public record ImageShape(int height, int width, int channels) {
  /** Checks the sizes. */
  public ImageShape {
    if (height < 1 || width < 1 || (channels != 1 && channels != 3)) {
      throw new BadInputException(
          "No image has the shape " + height + "x" + width + "x" + channels);
    }
  }

  /** Returns the shape as a network's input. */
  public Extent extent() {
    return new Extent(height, width, channels);
  }

  /** Returns the shape, such as {@code 28x28} or {@code 32x32x3}. */
  @Override
  public String toString() {
    return height + "x" + width + (channels == 1 ? "" : "x" + channels);
  }
}
