package dev.lra.numeric;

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
  void gather(Patches patches, Matrix frame, int first, Matrix block);

  /** Adds the rows of {@code block}, in order, to the patches from number {@code first} on. */
  void scatter(Patches patches, Matrix block, int first, Matrix frame);

  void max(Windows windows, int first, Matrix x, int large, Matrix out, int small);

  /** The first value of a window that equals the pooled one takes the error. */
  void maxBackward(
      Windows windows,
      int first,
      Matrix x,
      int large,
      Matrix pooled,
      Matrix error,
      int small,
      Matrix out);

  /** Sums each line of a window, and then the lines, which keeps a large window accurate. */
  void average(Windows windows, int first, Matrix x, int large, Matrix out, int small);

  void averageBackward(Windows windows, int first, Matrix error, int small, Matrix out, int large);
}
