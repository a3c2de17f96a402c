package dev.lra.numeric.kernel;

import static dev.lra.numeric.kernel.Platform.fma;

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
  default void spreadInput(Squares squares, int row, Storage frame, Storage planes) {
    int n = planes.columns;
    float[] d = frame.data;
    for (int i = 0; i < squares.count * n; i++) {
      int a = squares.corner + FIRST[row] * squares.line + i + i / n * n;
      int b = a + (SECOND[row] - FIRST[row]) * squares.line;
      float e0 = fma(d[b], SIGN[row], d[a]);
      float e1 = fma(d[b + n], SIGN[row], d[a + n]);
      float e2 = fma(d[b + 2 * n], SIGN[row], d[a + 2 * n]);
      float e3 = fma(d[b + 3 * n], SIGN[row], d[a + 3 * n]);
      int to = squares.inPlane + 4 * row * squares.plane + i;
      planes.data[to] = e0 - e2;
      planes.data[to + squares.plane] = e1 + e2;
      planes.data[to + 2 * squares.plane] = e2 - e1;
      planes.data[to + 3 * squares.plane] = e1 - e3;
    }
  }

  /** Sets the four planes of a row to A·δ·Aᵀ, for each 2 × 2 square δ of a picture. */
  default void spreadError(Squares squares, int row, Storage delta, Storage planes) {
    int n = planes.columns;
    float[] d = delta.data;
    for (int i = 0; i < squares.count * n; i++) {
      int a = squares.corner + i + i / n * n;
      float e0 = fma(d[a + squares.line], LOWER[row], d[a] * UPPER[row]);
      float e1 = fma(d[a + squares.line + n], LOWER[row], d[a + n] * UPPER[row]);
      int to = squares.inPlane + 4 * row * squares.plane + i;
      planes.data[to] = e0;
      planes.data[to + squares.plane] = e0 + e1;
      planes.data[to + 2 * squares.plane] = e0 - e1;
      planes.data[to + 3 * squares.plane] = -e1;
    }
  }

  /** Sets row 0 or 1 of each 2 × 2 square of a picture to Aᵀ·m·A + bias, with m in the planes. */
  default void collect(Squares squares, int row, Storage planes, Storage bias, Storage out) {
    int n = planes.columns;
    float sign = 1 - 2 * row;
    for (int i = 0; i < squares.count * n; i++) {
      int from = squares.inPlane + 4 * row * squares.plane + i;
      float e0 = down(planes.data, from, squares.plane, sign);
      float e1 = down(planes.data, from + squares.plane, squares.plane, sign);
      float e2 = down(planes.data, from + 2 * squares.plane, squares.plane, sign);
      float e3 = down(planes.data, from + 3 * squares.plane, squares.plane, sign);
      int to = squares.corner + row * squares.line + i + i / n * n;
      out.data[to] = e0 + e1 + e2 + bias.data[bias.offset + i % n];
      out.data[to + n] = e1 - e2 - e3 + bias.data[bias.offset + i % n];
    }
  }

  /** One element of Aᵀ·m: that at {@code from}, plus or minus the two below it. */
  private static float down(float[] m, int from, int plane, float sign) {
    return fma(m[from + 8 * plane], sign, fma(m[from + 4 * plane], sign, m[from]));
  }
}
