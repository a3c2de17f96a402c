package dev.lra.numeric;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Arithmetic, element by element. The matrices have one shape, and the output may be an input. */
public final class Elementwise {
  private Elementwise() {}

  /** Sets {@code out} to a + b. */
  public static void add(Matrix a, Matrix b, Matrix out) {
    addScaled(a, 1, b, out);
  }

  /** Sets {@code out} to a − b. */
  public static void subtract(Matrix a, Matrix b, Matrix out) {
    addScaled(a, -1, b, out);
  }

  /** Sets {@code out} to a + scale · b. */
  public static void addScaled(Matrix a, float scale, Matrix b, Matrix out) {
    Shapes.requireElementwise("add", a, b, out);
    Kernels.ARITHMETIC.addScaled(a, scale, b, out);
    out.clearPadding();
  }

  /** Sets {@code out} to a ⊗ b. */
  public static void multiply(Matrix a, Matrix b, Matrix out) {
    Shapes.requireElementwise("multiply", a, b, out);
    Kernels.ARITHMETIC.multiply(a, b, out);
  }

  /** Sets {@code out} to a / b. */
  public static void divide(Matrix a, Matrix b, Matrix out) {
    Shapes.requireElementwise("divide", a, b, out);
    Kernels.ARITHMETIC.divide(a, b, out);
    out.clearPadding();
  }

  /** Sets {@code out} to scale · x. */
  public static void scale(Matrix x, float scale, Matrix out) {
    scaleAndShift(x, scale, 0, out);
  }

  /** Sets {@code out} to scale · x + shift. */
  public static void scaleAndShift(Matrix x, float scale, float shift, Matrix out) {
    Shapes.requireElementwise("scale", x, out);
    Kernels.ARITHMETIC.scaleAndShift(x, 0, x.size(), scale, shift, out);
    out.clearPadding();
  }

  /** Multiplies each row of x by its element of {@code factors}, a matrix of one column. */
  public static void scaleRows(Matrix x, Matrix factors, Matrix out) {
    Shapes.requireElementwise("scaleRows", x, out);
    Shapes.requireColumn("scaleRows", out, factors);
    for (int row = 0, at = 0; row < x.rows; row++, at += x.stride) {
      Kernels.ARITHMETIC.scaleAndShift(x, at, at + x.stride, factors.get(row, 0), 0, out);
    }
    out.clearPadding();
  }

  /** Multiplies each row of x, element by element, by the single row {@code factors}. */
  public static void scaleColumns(Matrix x, Matrix factors, Matrix out) {
    Shapes.require(factors.rows == 1 && factors.columns == x.columns, "scaleColumns", x, factors);
    Matrix repeated = Workspace.scratchLike(x);
    for (int row = 0; row < x.rows; row++) {
      repeated.setRow(row, factors, 0);
    }
    repeated.clearPadding();
    multiply(x, repeated, out);
  }

  /** Shrinks x in place, if need be, so that its Frobenius norm is at most {@code limit}. */
  public static void clip(Matrix x, float limit) {
    Reductions.requireLimit(limit);
    if (limit < Float.POSITIVE_INFINITY) {
      float shrinkage = Reductions.shrinkage(Reductions.norm(x), limit);
      if (shrinkage != 1) {
        scale(x, shrinkage, x);
      }
    }
  }

  /**
   * Stretches or shrinks each row of x in place, so that its Euclidean norm is its element of
   * {@code norms}, a matrix of one column. A row of zeros stays as it is.
   */
  public static void rescaleRows(Matrix x, Matrix norms) {
    Shapes.requireColumn("rescaleRows", x, norms);
    for (int row = 0, at = 0; row < x.rows; row++, at += x.stride) {
      double norm = Reductions.norm(x, at, at + x.stride);
      double factor = norm == 0 ? 0 : norms.get(row, 0) / norm;
      if (factor == 0 || (factor >= Float.MIN_NORMAL && factor <= Float.MAX_VALUE)) {
        Kernels.ARITHMETIC.scaleAndShift(x, at, at + x.stride, (float) factor, 0, x);
      } else {
        // The factor is outside the range of float32, though the results are within it.
        for (int column = 0; column < x.columns; column++) {
          x.set(row, column, (float) (x.get(row, column) * factor));
        }
      }
    }
  }

  /** Sets {@code out} to −1, 0 or 1, by the sign of x. */
  public static void sign(Matrix x, Matrix out) {
    Shapes.requireElementwise("sign", x, out);
    Kernels.FUNCTIONS.bySign(x, -1, 0, 1, out);
  }

  /** Sets {@code out} to 0 where x is negative and to 1 elsewhere. */
  public static void step(Matrix x, Matrix out) {
    Shapes.requireElementwise("step", x, out);
    Kernels.FUNCTIONS.bySign(x, 0, 1, 1, out);
    out.clearPadding();
  }

  /** Applies any function, one element at a time and without vectors. */
  public static void map(Matrix x, DoubleUnaryOperator function, Matrix out) {
    map(x, x, (value, same) -> function.applyAsDouble(value), out);
  }

  /** Applies any function of two elements, one pair at a time and without vectors. */
  public static void map(Matrix a, Matrix b, DoubleBinaryOperator function, Matrix out) {
    Shapes.requireElementwise("map", a, b, out);
    for (int row = 0; row < a.rows; row++) {
      for (int c = 0; c < a.columns; c++) {
        out.set(row, c, (float) function.applyAsDouble(a.get(row, c), b.get(row, c)));
      }
    }
  }
}
