package dev.lra.numeric.kernel;

/**
 * The kernels behind {@code Descent}. Each reads {@code count} floats from {@code
 * direction.data[from]}, and moves the weights and their averages from index {@code at} on.
 *
 * <p>Java cannot flush subnormal numbers to zero, and an average that decays for long enough would
 * become one and slow the processor down. The two constants prevent that without a branch.
 */
interface DescentKernels {
  /** Added to each square. Its root is far below any ε. */
  float FLOOR = 1e-30f;

  /** Added to a signed average and taken away again, which rounds it to a multiple of 2⁻⁸⁴. */
  float GRAIN = 0x1p-60f;

  void plain(DescentStep step, Storage direction, int from, int at, int count);

  void momentum(DescentStep step, Storage direction, int from, int at, int count);

  void adam(DescentStep step, Storage direction, int from, int at, int count);

  void rmsprop(DescentStep step, Storage direction, int from, int at, int count);

  void centredRmsprop(DescentStep step, Storage direction, int from, int at, int count);
}
