package dev.lra.numeric.kernel;

/**
 * The kernels behind {@link ChannelPass}, which gives their formulas. Each does the elements {@code
 * from} up to {@code to} of the span that starts {@code at} floats from the first row.
 */
interface ChannelKernels {
  /** Adds to the two rows of {@code partial}: the sums, and the dots. */
  void sum(ChannelPass pass, Storage weight, Storage x, int at, int from, int to, Storage partial);

  void map(ChannelPass pass, Storage x, int at, int from, int to, Storage out);

  void combine(ChannelPass pass, Storage x, Storage error, int at, int from, int to, Storage out);
}
