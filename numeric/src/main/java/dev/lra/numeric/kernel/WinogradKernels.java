package dev.lra.numeric.kernel;

/**
 * The transforms of {@link WinogradJob}. A call does one line of squares, and one row of each
 * square's result. The channels of both matrices are those of the planes, and whole vectors.
 */
@SuppressWarnings("MutablePublicArray") // Only this package can see the interface.
interface WinogradKernels {
  /** Row r of Bᵀ·d is row FIRST[r] of d, plus SIGN[r] times row SECOND[r]. */
  int[] FIRST = {0, 1, 2, 1};

  int[] SECOND = {2, 2, 1, 3};
  float[] SIGN = {-1, 1, -1, -1};

  /** Row r of A·δ is UPPER[r] times the upper row of δ, plus LOWER[r] times the lower. */
  float[] UPPER = {1, 1, 1, 0};

  float[] LOWER = {0, 1, -1, -1};

  /** Sets the four planes of a row to Bᵀ·d·B, for each 4 × 4 patch d of a framed picture. */
  void spreadInput(Squares squares, int row, Storage frame, Storage planes);

  /** Sets the four planes of a row to A·δ·Aᵀ, for each 2 × 2 square δ of a picture. */
  void spreadError(Squares squares, int row, Storage delta, Storage planes);

  /** Sets row 0 or 1 of each 2 × 2 square of a picture to Aᵀ·m·A + bias, with m in the planes. */
  void collect(Squares squares, int row, Storage planes, Storage bias, Storage out);
}
