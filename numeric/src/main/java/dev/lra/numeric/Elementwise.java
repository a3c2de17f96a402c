package dev.lra.numeric;

import dev.lra.numeric.kernel.Dispatch;
import dev.lra.numeric.kernel.Sums;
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
    if (RowShare.pays(a)) {
      RowShare.each(a, rows -> addScaled(rows.of(a), scale, rows.of(b), rows.of(out)));
      return;
    }
    Dispatch.addScaled(a.storage, scale, b.storage, out.storage);
    out.storage.clearPadding();
  }

  /** Sets {@code out} to a ⊗ b. */
  public static void multiply(Matrix a, Matrix b, Matrix out) {
    Shapes.requireElementwise("multiply", a, b, out);
    if (RowShare.pays(a)) {
      RowShare.each(a, rows -> multiply(rows.of(a), rows.of(b), rows.of(out)));
      return;
    }
    Dispatch.multiply(a.storage, b.storage, out.storage);
  }

  /** Sets {@code out} to a / b. */
  public static void divide(Matrix a, Matrix b, Matrix out) {
    Shapes.requireElementwise("divide", a, b, out);
    Dispatch.divide(a.storage, b.storage, out.storage);
    out.storage.clearPadding();
  }

  /** Sets {@code out} to scale · x. */
  public static void scale(Matrix x, float scale, Matrix out) {
    scaleAndShift(x, scale, 0, out);
  }

  /** Sets {@code out} to scale · x + shift. */
  public static void scaleAndShift(Matrix x, float scale, float shift, Matrix out) {
    Shapes.requireElementwise("scale", x, out);
    if (RowShare.pays(x)) {
      RowShare.each(x, rows -> scaleAndShift(rows.of(x), scale, shift, rows.of(out)));
      return;
    }
    Dispatch.scaleAndShift(x.storage, 0, x.storage.size(), scale, shift, out.storage);
    out.storage.clearPadding();
  }

  /** Multiplies each row of x by its element of {@code factors}, a matrix of one column. */
  public static void scaleRows(Matrix x, Matrix factors, Matrix out) {
    Shapes.requireElementwise("scaleRows", x, out);
    Shapes.requireColumn("scaleRows", out, factors);
    for (int row = 0, at = 0; row < x.rows(); row++, at += x.storage.stride) {
      Dispatch.scaleAndShift(
          x.storage, at, at + x.storage.stride, factors.get(row, 0), 0, out.storage);
    }
    out.storage.clearPadding();
  }

  /** Multiplies each row of x, element by element, by the single row {@code factors}. */
  public static void scaleColumns(Matrix x, Matrix factors, Matrix out) {
    Shapes.require(
        factors.rows() == 1 && factors.columns() == x.columns(), "scaleColumns", x, factors);
    Matrix repeated = Scratch.like(x);
    for (int row = 0; row < x.rows(); row++) {
      repeated.setRow(row, factors, 0);
    }
    repeated.storage.clearPadding();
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
    for (int row = 0, at = 0; row < x.rows(); row++, at += x.storage.stride) {
      double norm = Sums.norm(x.storage, at, at + x.storage.stride);
      double factor = norm == 0 ? 0 : norms.get(row, 0) / norm;
      if (factor == 0 || (factor >= Float.MIN_NORMAL && factor <= Float.MAX_VALUE)) {
        Dispatch.scaleAndShift(x.storage, at, at + x.storage.stride, (float) factor, 0, x.storage);
      } else {
        // The factor is outside the range of float32, though the results are within it.
        for (int column = 0; column < x.columns(); column++) {
          x.set(row, column, (float) (x.get(row, column) * factor));
        }
      }
    }
  }

  /** Sets {@code out} to −1, 0 or 1, by the sign of x. */
  public static void sign(Matrix x, Matrix out) {
    Shapes.requireElementwise("sign", x, out);
    Dispatch.bySign(x.storage, -1, 0, 1, out.storage);
  }

  /** Sets {@code out} to 0 where x is negative and to 1 elsewhere. */
  public static void step(Matrix x, Matrix out) {
    Shapes.requireElementwise("step", x, out);
    Dispatch.bySign(x.storage, 0, 1, 1, out.storage);
    out.storage.clearPadding();
  }

  /** Applies any function, one element at a time and without vectors. */
  public static void map(Matrix x, DoubleUnaryOperator function, Matrix out) {
    map(x, x, (value, same) -> function.applyAsDouble(value), out);
  }

  /** Applies any function of two elements, one pair at a time and without vectors. */
  public static void map(Matrix a, Matrix b, DoubleBinaryOperator function, Matrix out) {
    Shapes.requireElementwise("map", a, b, out);
    for (int row = 0; row < a.rows(); row++) {
      for (int c = 0; c < a.columns(); c++) {
        out.set(row, c, (float) function.applyAsDouble(a.get(row, c), b.get(row, c)));
      }
    }
  }
}
