package dev.lra.numeric.kernel;

import java.util.stream.IntStream;

/** One line of pooling windows, side by side. */
public final class Windows {
  /** The positions down a window. */
  public final int height;

  final int channels;

  /** The floats in one line of a window, and in one line of the picture. */
  final int run;

  public final int line;

  /** The number of windows. */
  final int count;

  /** How far each position of a window is from its first, line by line. */
  public final int[] places;

  /** Whether they are the usual 2 × 2, on channels that are whole vectors. */
  final boolean areFours;

  public Windows(int height, int width, int channels, int pictureWidth) {
    this.height = height;
    this.channels = channels;
    this.areFours = height == 2 && width == 2 && channels % Storage.PAD == 0;
    this.run = width * channels;
    this.line = pictureWidth * channels;
    this.count = pictureWidth / width;
    this.places =
        IntStream.range(0, height * width)
            .map(i -> i / width * line + i % width * channels)
            .toArray();
  }

  /** The floats that the windows cover. */
  int size() {
    return count * height * run;
  }
}
