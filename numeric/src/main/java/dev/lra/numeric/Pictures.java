package dev.lra.numeric;

import java.util.Arrays;

/** Changes to single pictures, each of which is a row of a matrix. */
public final class Pictures {
  private Pictures() {}

  /** Sets each row of {@code out} to that of x, mirrored from left to right. */
  public static void mirror(Extent extent, Matrix x, Matrix out) {
    for (int row = 0; row < x.rows(); row++) {
      shiftAndFlip(extent, x, row, 0, 0, true, out);
    }
  }

  /**
   * Sets row {@code row} of {@code out} to that row of x, mirrored from left to right if {@code
   * flip} is set, and then moved {@code down} and to the {@code right}. Either may be negative.
   * Zeros come in at the edges. The output shares no memory with x.
   */
  public static void shiftAndFlip(
      Extent extent, Matrix x, int row, int down, int right, boolean flip, Matrix out) {
    Shapes.requirePictures("shiftAndFlip", x, extent, out, extent);
    int width = extent.width();
    int channels = extent.channels();
    Arrays.fill(
        out.storage.data, out.storage.start(row), out.storage.start(row) + extent.size(), 0);
    if (Math.abs((long) down) >= extent.height() || Math.abs((long) right) >= width) {
      return;
    }
    int left = Math.max(0, right);
    int kept = (width - Math.abs(right)) * channels;
    int source = flip ? width - 1 - (left - right) : left - right;
    for (int y = Math.max(0, down); y < extent.height() + Math.min(0, down); y++) {
      int from = x.storage.start(row) + ((y - down) * width + source) * channels;
      int to = out.storage.start(row) + (y * width + left) * channels;
      if (flip) {
        for (int c = 0; c < channels; c++) {
          for (int i = 0; i < kept; i += channels) {
            out.storage.data[to + c + i] = x.storage.data[from + c - i];
          }
        }
      } else {
        System.arraycopy(x.storage.data, from, out.storage.data, to, kept);
      }
    }
  }
}
