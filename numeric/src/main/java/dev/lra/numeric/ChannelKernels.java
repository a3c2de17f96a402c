package dev.lra.numeric;

/**
 * The kernels behind {@link ChannelPass}, which gives their formulas. Each does the elements {@code
 * from} up to {@code to} of the span that starts {@code at} floats from the first row.
 */
interface ChannelKernels {
  void sum(ChannelPass pass, Matrix weight, Matrix x, int at, int from, int to);

  void map(ChannelPass pass, Matrix x, int at, int from, int to, Matrix out);

  void combine(ChannelPass pass, Matrix x, Matrix error, int at, int from, int to, Matrix out);
}
