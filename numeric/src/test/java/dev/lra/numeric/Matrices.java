package dev.lra.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lra.numeric.kernel.Storage;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Test data, and float64 references that share nothing with the kernels. */
public final class Matrices {
  private Matrices() {}

  public static Matrix random(int rows, int columns, Random random) {
    Matrix matrix = new Matrix(rows, columns);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        matrix.set(i, j, (float) random.nextGaussian());
      }
    }
    return matrix;
  }

  /** Returns a copy that does not start where its array does, as a test of offsets. */
  static Matrix window(Matrix matrix) {
    Matrix window = new Matrix(matrix.rows() + 1, matrix.columns()).rowWindow(1, matrix.rows());
    window.copyFrom(matrix);
    return window;
  }

  public static Matrix flipped(Matrix matrix) {
    Matrix flipped = new Matrix(matrix.columns(), matrix.rows());
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        flipped.set(j, i, matrix.get(i, j));
      }
    }
    return flipped;
  }

  /** Returns a·b, row after row. */
  static double[] product(Matrix a, Matrix b) {
    double[] product = new double[a.rows() * b.columns()];
    for (int i = 0; i < product.length; i++) {
      for (int p = 0; p < a.columns(); p++) {
        product[i] += (double) a.get(i / b.columns(), p) * b.get(p, i % b.columns());
      }
    }
    return product;
  }

  static double[] doubles(Matrix matrix) {
    float[] values = matrix.toArray();
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
  }

  /** Also checks the padding, on which every sum relies. */
  static void assertClose(Matrix actual, double[] expected, double tolerance) {
    double[] values = doubles(actual);
    assertThat(values).hasSameSizeAs(expected);
    double worst = 0;
    for (int i = 0; i < values.length; i++) {
      worst = Math.max(worst, Math.abs(values[i] - expected[i]));
    }
    assertThat(worst).isLessThanOrEqualTo(tolerance);
    Storage storage = actual.storage;
    for (int i = 0; i < storage.size(); i++) {
      if (i % storage.stride >= storage.columns && storage.data[storage.offset + i] != 0) {
        throw new AssertionError("The padding of " + actual + " is not zero at " + i);
      }
    }
  }

  public static void assertSameBits(Matrix actual, Matrix expected) {
    assertThat(Arrays.mismatch(actual.toArray(), expected.toArray()))
        .as("first difference")
        .isEqualTo(-1);
  }

  static void assertRefused(String reason, Runnable call) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(reason);
  }

  public static Storage storage(Matrix matrix) {
    return matrix.storage;
  }
}
