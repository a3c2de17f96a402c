package dev.lra.numeric;

import dev.lra.numeric.kernel.Dispatch;

/**
 * Operations on blocks of neighbouring elements within each row. The size of a block divides the
 * number of columns, all matrices have one shape, and the output may be an input.
 */
public final class Blocks {
  private Blocks() {}

  /**
   * Copies {@code values} where x is largest in its block, the first of equals, and 0 elsewhere.
   */
  public static void keepAtLargest(Matrix x, int size, Matrix values, Matrix out) {
    require("keepAtLargest", x, size, out);
    Shapes.requireElementwise("keepAtLargest", values, out);
    for (int row = 0; row < x.storage.size(); row += x.storage.stride) {
      for (int at = row; at < row + x.columns(); at += size) {
        int winner =
            Reductions.argMax(x.storage.data, x.storage.offset + at, x.storage.offset + at + size)
                - x.storage.offset;
        float kept = values.storage.data[values.storage.offset + winner];
        fill(out, at, size, 0);
        out.storage.data[out.storage.offset + winner] = kept;
      }
    }
  }

  /** Sets each block of {@code out} to the softmax of that block of x. */
  public static void softmax(Matrix x, int size, Matrix out) {
    require("softmax", x, size, out);
    Matrix shared = Scratch.like(x);
    for (int row = 0; row < x.storage.size(); row += x.storage.stride) {
      for (int at = row; at < row + x.columns(); at += size) {
        fill(
            shared,
            at,
            size,
            Dispatch.max(x.storage.data, x.storage.offset + at, x.storage.offset + at + size));
      }
    }
    Elementwise.subtract(x, shared, out);
    Dispatch.clamp(out.storage, Softmax.LOWEST, 0, out.storage);
    Curve.EXP.apply(out, out);
    sums(out, size, shared);
    Elementwise.divide(out, shared, out);
  }

  /** Turns a gradient for y, a {@link #softmax} of blocks, into one for its input, in place. */
  public static void multiplyBySoftmaxJacobian(Matrix y, int size, Matrix gradient) {
    require("multiplyBySoftmaxJacobian", y, size, gradient);
    Matrix expected = Scratch.like(y);
    Elementwise.multiply(y, gradient, expected);
    sums(expected, size, expected);
    Elementwise.subtract(gradient, expected, gradient);
    Elementwise.multiply(gradient, y, gradient);
  }

  /** Sets every element of {@code out} to the sum of its block of x. */
  private static void sums(Matrix x, int size, Matrix out) {
    for (int row = 0; row < x.storage.size(); row += x.storage.stride) {
      for (int at = row; at < row + x.columns(); at += size) {
        float sum = 0;
        for (int i = at; i < at + size; i++) {
          sum += x.storage.data[x.storage.offset + i];
        }
        fill(out, at, size, sum);
      }
    }
  }

  private static void fill(Matrix out, int at, int size, float value) {
    for (int i = at; i < at + size; i++) {
      out.storage.data[out.storage.offset + i] = value;
    }
  }

  private static void require(String operation, Matrix x, int size, Matrix out) {
    Shapes.requireElementwise(operation, x, out);
    if (size < 1 || x.columns() % size != 0) {
      throw new IllegalArgumentException(
          operation + ": blocks of " + size + " do not divide the rows of a " + x + " matrix");
    }
  }
}
