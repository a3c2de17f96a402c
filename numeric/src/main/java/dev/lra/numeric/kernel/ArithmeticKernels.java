package dev.lra.numeric.kernel;

import static dev.lra.numeric.kernel.Platform.fma;

import java.util.Arrays;

/**
 * Arithmetic and sums. All matrices of a call have one shape, and {@code from} and {@code to} count
 * floats from the first row, padding included, in multiples of {@link Storage#PAD}.
 *
 * <p>A sum is kept in 16 lanes whatever the vector width, so that its order never changes.
 */
interface ArithmeticKernels {
  /** out = a + scale · b. */
  default void addScaled(Storage a, float scale, Storage b, Storage out) {
    for (int i = 0, size = a.size(); i < size; i++) {
      out.data[out.offset + i] = fma(b.data[b.offset + i], scale, a.data[a.offset + i]);
    }
  }

  default void multiply(Storage a, Storage b, Storage out) {
    for (int i = 0, size = a.size(); i < size; i++) {
      out.data[out.offset + i] = a.data[a.offset + i] * b.data[b.offset + i];
    }
  }

  default void divide(Storage a, Storage b, Storage out) {
    for (int i = 0, size = a.size(); i < size; i++) {
      out.data[out.offset + i] = a.data[a.offset + i] / b.data[b.offset + i];
    }
  }

  /** out = scale · x + shift. */
  default void scaleAndShift(Storage x, int from, int to, float scale, float shift, Storage out) {
    for (int i = from; i < to; i++) {
      out.data[out.offset + i] = fma(x.data[x.offset + i], scale, shift);
    }
  }

  /** Divides any number of unsigned bytes by the divisor. */
  default void divideBytes(byte[] bytes, int from, int count, float divisor, float[] out, int to) {
    for (int i = 0; i < count; i++) {
      out[to + i] = (bytes[from + i] & 0xFF) / divisor;
    }
  }

  /** Adds up the rows of x, first to last, into the one row of out. */
  default void columnSums(Storage x, Storage out) {
    for (int column = 0; column < x.stride; column++) {
      float sum = 0;
      for (int i = column; i < x.size(); i += x.stride) {
        sum += x.data[x.offset + i];
      }
      out.data[out.offset + column] = sum;
    }
  }

  /** Sets lane i to the sum of every 16th element from the i-th on. */
  default void laneSums(Storage x, int from, int to, float[] lanes) {
    for (int lane = 0; lane < Storage.PAD; lane++) {
      float sum = 0;
      for (int i = from + lane; i < to; i += Storage.PAD) {
        sum += x.data[x.offset + i];
      }
      lanes[lane] = sum;
    }
  }

  /** As {@link #laneSums} for a ⊗ b, in two alternating chains to hide the latency of an FMA. */
  default void laneDots(Storage a, Storage b, int from, int to, float[] lanes) {
    for (int lane = 0; lane < Storage.PAD; lane++) {
      float even = 0;
      float odd = 0;
      for (int i = from + lane; i < to; i += 2 * Storage.PAD) {
        even = fma(a.data[a.offset + i], b.data[b.offset + i], even);
      }
      for (int i = from + lane + Storage.PAD; i < to; i += 2 * Storage.PAD) {
        odd = fma(a.data[a.offset + i], b.data[b.offset + i], odd);
      }
      lanes[lane] = even + odd;
    }
  }

  /** Returns the largest of any number of values, or NaN if one is NaN. */
  default float max(float[] values, int from, int to) {
    float max = Float.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      max = Math.max(max, values[i]);
    }
    return max;
  }

  /** Sets the padding after each row to zero. */
  default void clearPadding(Storage x) {
    for (int row = x.offset; row < x.offset + x.size(); row += x.stride) {
      Arrays.fill(x.data, row + x.columns, row + x.stride, 0f);
    }
  }
}
