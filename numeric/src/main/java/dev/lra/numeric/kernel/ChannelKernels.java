package dev.lra.numeric.kernel;

import static dev.lra.numeric.kernel.Platform.fma;

/**
 * The kernels behind {@link ChannelPass}, which gives their formulas. Each does the elements {@code
 * from} up to {@code to} of the span that starts {@code at} floats from the first row.
 */
interface ChannelKernels {
  /** Adds to the two rows of {@code partial}: the sums, and the dots. */
  default void sum(
      ChannelPass pass, Storage weight, Storage x, int at, int from, int to, Storage partial) {
    for (int i = from; i < to; i++) {
      float w = weight.data[weight.offset + at + i] - pass.weightCentre[i];
      float centred = x.data[x.offset + at + i] - pass.centre[i];
      partial.data[partial.offset + i] += w;
      int dot = partial.offset + partial.stride + i;
      partial.data[dot] = fma(w, centred, partial.data[dot]);
    }
  }

  default void map(ChannelPass pass, Storage x, int at, int from, int to, Storage out) {
    for (int i = from; i < to; i++) {
      float centred = x.data[x.offset + at + i] - pass.centre[i];
      out.data[out.offset + at + i] = fma(centred, pass.factor[i], pass.shift[i]);
    }
  }

  default void combine(
      ChannelPass pass, Storage x, Storage error, int at, int from, int to, Storage out) {
    for (int i = from; i < to; i++) {
      float centred = x.data[x.offset + at + i] - pass.centre[i];
      float direct = fma(error.data[error.offset + at + i], pass.factor[i], pass.shift[i]);
      out.data[out.offset + at + i] = fma(centred, pass.slope[i], direct);
    }
  }
}
