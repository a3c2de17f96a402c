package dev.lra.numeric.kernel;

import static dev.lra.numeric.kernel.Platform.fma;

import java.util.Arrays;

/** Arithmetic and sums, one element at a time. */
final class PlainArithmetic implements ArithmeticKernels {
  @Override
  public void addScaled(Storage a, float scale, Storage b, Storage out) {
    for (int i = 0, size = a.size(); i < size; i++) {
      out.data[out.offset + i] = fma(b.data[b.offset + i], scale, a.data[a.offset + i]);
    }
  }

  @Override
  public void multiply(Storage a, Storage b, Storage out) {
    for (int i = 0, size = a.size(); i < size; i++) {
      out.data[out.offset + i] = a.data[a.offset + i] * b.data[b.offset + i];
    }
  }

  @Override
  public void divide(Storage a, Storage b, Storage out) {
    for (int i = 0, size = a.size(); i < size; i++) {
      out.data[out.offset + i] = a.data[a.offset + i] / b.data[b.offset + i];
    }
  }

  @Override
  public void scaleAndShift(Storage x, int from, int to, float scale, float shift, Storage out) {
    for (int i = from; i < to; i++) {
      out.data[out.offset + i] = fma(x.data[x.offset + i], scale, shift);
    }
  }

  @Override
  public void divideBytes(byte[] bytes, int from, int count, float divisor, float[] out, int to) {
    for (int i = 0; i < count; i++) {
      out[to + i] = (bytes[from + i] & 0xFF) / divisor;
    }
  }

  @Override
  public void columnSums(Storage x, Storage out) {
    for (int column = 0; column < x.stride; column++) {
      float sum = 0;
      for (int i = column; i < x.size(); i += x.stride) {
        sum += x.data[x.offset + i];
      }
      out.data[out.offset + column] = sum;
    }
  }

  @Override
  public void laneSums(Storage x, int from, int to, float[] lanes) {
    for (int lane = 0; lane < Storage.PAD; lane++) {
      float sum = 0;
      for (int i = from + lane; i < to; i += Storage.PAD) {
        sum += x.data[x.offset + i];
      }
      lanes[lane] = sum;
    }
  }

  @Override
  public void laneDots(Storage a, Storage b, int from, int to, float[] lanes) {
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

  @Override
  public float max(float[] values, int from, int to) {
    float max = Float.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      max = Math.max(max, values[i]);
    }
    return max;
  }

  @Override
  public void clearPadding(Storage x) {
    for (int row = x.offset; row < x.offset + x.size(); row += x.stride) {
      Arrays.fill(x.data, row + x.columns, row + x.stride, 0f);
    }
  }
}
