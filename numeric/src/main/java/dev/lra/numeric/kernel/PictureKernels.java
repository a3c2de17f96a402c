package dev.lra.numeric.kernel;

/**
 * The kernels behind convolution and pooling. Those for pooling do one line of windows, which
 * starts {@code large} floats from the first row of the pictures and {@code small} floats from the
 * first row of the pooled ones. They skip the windows before number {@code first}.
 */
public interface PictureKernels {
  /**
   * Fills the rows of {@code block} with the patches from number {@code first} on. It may write
   * anything to the padding.
   */
  void gather(Patches patches, Storage frame, int first, Storage block);

  /** Adds the rows of {@code block}, in order, to the patches from number {@code first} on. */
  void scatter(Patches patches, Storage block, int first, Storage frame);

  void max(Windows windows, int first, Storage x, int large, Storage out, int small);

  /** The first value of a window that equals the pooled one takes the error. */
  void maxBackward(
      Windows windows,
      int first,
      Storage x,
      int large,
      Storage pooled,
      Storage error,
      int small,
      Storage out);

  /** Sums each line of a window, and then the lines, which keeps a large window accurate. */
  void average(Windows windows, int first, Storage x, int large, Storage out, int small);

  void averageBackward(
      Windows windows, int first, Storage error, int small, Storage out, int large);
}
