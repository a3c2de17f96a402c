package dev.lra.numeric;

/**
 * One line of pooling windows, side by side.
 *
 * @param height the positions down a window
 * @param width the positions across a window
 * @param channels the floats at a position
 * @param line the floats in one line of the picture
 * @param count the number of windows
 */
record Windows(int height, int width, int channels, int line, int count) {
  int area() {
    return height * width;
  }

  /** The floats in one line of a window. */
  int run() {
    return width * channels;
  }
}
