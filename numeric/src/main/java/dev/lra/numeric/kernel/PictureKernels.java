package dev.lra.numeric.kernel;

/**
 * The kernels behind convolution and pooling. Those for pooling do one line of windows, which
 * starts {@code large} floats from the first row of the pictures and {@code small} floats from the
 * first row of the pooled ones. They skip the windows before number {@code first}.
 */
interface PictureKernels {
  /**
   * Fills the rows of {@code block} with the patches from number {@code first} on. It may write
   * anything to the padding.
   */
  default void gather(Patches patches, Storage frame, int first, Storage block) {
    int run = patches.run();
    for (int row = 0, across = patches.across(); row < block.rows; row++) {
      int from = frame.offset + patches.corner((first + row) / across, (first + row) % across);
      for (int y = 0; y < patches.size(); y++, from += patches.line()) {
        System.arraycopy(frame.data, from, block.data, block.start(row) + y * run, run);
      }
    }
  }

  /** Adds the rows of {@code block}, in order, to the patches from number {@code first} on. */
  default void scatter(Patches patches, Storage block, int first, Storage frame) {
    int run = patches.run();
    for (int row = 0, across = patches.across(); row < block.rows; row++) {
      int from = block.start(row);
      int to = frame.offset + patches.corner((first + row) / across, (first + row) % across);
      for (int y = 0; y < patches.size(); y++, from += run, to += patches.line()) {
        for (int i = 0; i < run; i++) {
          frame.data[to + i] += block.data[from + i];
        }
      }
    }
  }

  default void max(Windows windows, int first, Storage x, int large, Storage out, int small) {
    int channels = windows.channels;
    for (int window = first; window < windows.count; window++) {
      for (int c = 0; c < channels; c++) {
        int at = large + window * windows.run + c;
        float max = Float.NEGATIVE_INFINITY;
        for (int place : windows.places) {
          max = Math.max(x.data[x.offset + at + place], max);
        }
        out.data[out.offset + small + window * channels + c] = max;
      }
    }
  }

  /** The first value of a window that equals the pooled one takes the error. */
  default void maxBackward(
      Windows windows,
      int first,
      Storage x,
      int large,
      Storage pooled,
      Storage error,
      int small,
      Storage out) {
    int channels = windows.channels;
    for (int window = first; window < windows.count; window++) {
      for (int c = 0; c < channels; c++) {
        int at = large + window * windows.run + c;
        float max = pooled.data[pooled.offset + small + window * channels + c];
        float unclaimed = error.data[error.offset + small + window * channels + c];
        for (int place : windows.places) {
          boolean wins = x.data[x.offset + at + place] == max;
          out.data[out.offset + at + place] = wins ? unclaimed : 0;
          unclaimed = wins ? 0 : unclaimed;
        }
      }
    }
  }

  /** Sums each line of a window, and then the lines, which keeps a large window accurate. */
  default void average(Windows windows, int first, Storage x, int large, Storage out, int small) {
    int channels = windows.channels;
    for (int window = first; window < windows.count; window++) {
      for (int c = 0; c < channels; c++) {
        int at = large + window * windows.run + c;
        float sum = 0;
        for (int y = 0; y < windows.height; y++, at += windows.line) {
          float line = 0;
          for (int i = at; i < at + windows.run; i += channels) {
            line += x.data[x.offset + i];
          }
          sum += line;
        }
        out.data[out.offset + small + window * channels + c] = sum / windows.places.length;
      }
    }
  }

  default void averageBackward(
      Windows windows, int first, Storage error, int small, Storage out, int large) {
    int channels = windows.channels;
    for (int window = first; window < windows.count; window++) {
      for (int c = 0; c < channels; c++) {
        int at = large + window * windows.run + c;
        float share =
            error.data[error.offset + small + window * channels + c] / windows.places.length;
        for (int place : windows.places) {
          out.data[out.offset + at + place] = share;
        }
      }
    }
  }
}
