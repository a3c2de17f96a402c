package dev.lra.numeric.kernel;

/**
 * Arithmetic and sums. All matrices of a call have one shape, and {@code from} and {@code to} count
 * floats from the first row, padding included, in multiples of {@link Storage#PAD}.
 *
 * <p>A sum is kept in 16 lanes whatever the vector width, so that its order never changes.
 */
public interface ArithmeticKernels {
  /** out = a + scale · b. */
  void addScaled(Storage a, float scale, Storage b, Storage out);

  void multiply(Storage a, Storage b, Storage out);

  void divide(Storage a, Storage b, Storage out);

  /** out = scale · x + shift. */
  void scaleAndShift(Storage x, int from, int to, float scale, float shift, Storage out);

  /** Divides any number of unsigned bytes by the divisor. */
  void divideBytes(byte[] bytes, int from, int count, float divisor, float[] out, int to);

  /** Adds up the rows of x, first to last, into the one row of out. */
  void columnSums(Storage x, Storage out);

  /** Sets lane i to the sum of every 16th element from the i-th on. */
  void laneSums(Storage x, int from, int to, float[] lanes);

  /** As {@link #laneSums} for a ⊗ b, in two alternating chains to hide the latency of an FMA. */
  void laneDots(Storage a, Storage b, int from, int to, float[] lanes);

  /** Returns the largest of any number of values, or NaN if one is NaN. */
  float max(float[] values, int from, int to);

  /** Sets the padding after each row to zero. */
  void clearPadding(Storage x);
}
