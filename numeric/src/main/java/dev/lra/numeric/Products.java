package dev.lra.numeric;

import dev.lra.numeric.kernel.ProductPlan;
import org.jspecify.annotations.Nullable;

/** Matrix products. The output shares no memory with an input. */
public final class Products {
  private Products() {}

  /** Sets {@code out} to a·b. */
  public static void multiply(Matrix a, Matrix b, Matrix out) {
    product("a·b", a, false, b, false, null, out);
  }

  /** Sets {@code out} to aᵀ·b. */
  public static void multiplyTransposedLeft(Matrix a, Matrix b, Matrix out) {
    product("aᵀ·b", a, true, b, false, null, out);
  }

  /** Sets {@code out} to a·bᵀ. */
  public static void multiplyTransposedRight(Matrix a, Matrix b, Matrix out) {
    product("a·bᵀ", a, false, b, true, null, out);
  }

  /** Adds a·b to {@code out}. */
  public static void accumulate(Matrix a, Matrix b, Matrix out) {
    product("a·b", a, false, b, false, out, out);
  }

  /** Sets {@code out} to a·b with the single row {@code bias} added to each of its rows. */
  public static void affine(Matrix a, Matrix b, Matrix bias, Matrix out) {
    Shapes.require(bias.rows() == 1 && bias.columns() == out.columns(), "bias of a·b", bias, out);
    Shapes.requireApart("bias of a·b", bias, out);
    product("a·b", a, false, b, false, bias, out);
  }

  /** Sets {@code out} to aᵀ. */
  public static void transpose(Matrix a, Matrix out) {
    Shapes.require(a.rows() == out.columns() && a.columns() == out.rows(), "transpose", a, out);
    Shapes.requireApart("transpose", a, out);
    ProductPlan.transpose(a.storage, out.storage);
  }

  /** Adds scale · aᵀ to {@code out}. */
  public static void addTransposed(Matrix a, float scale, Matrix out) {
    Matrix turned = Scratch.like(out);
    transpose(a, turned);
    Elementwise.addScaled(out, scale, turned, out);
  }

  /** Returns aᵀ as a new matrix. */
  public static Matrix transposed(Matrix a) {
    Matrix out = new Matrix(a.columns(), a.rows());
    transpose(a, out);
    return out;
  }

  private static void product(
      String name,
      Matrix a,
      boolean aTransposed,
      Matrix b,
      boolean bTransposed,
      @Nullable Matrix start,
      Matrix out) {
    boolean fit =
        (aTransposed ? a.columns() : a.rows()) == out.rows()
            && (aTransposed ? a.rows() : a.columns()) == (bTransposed ? b.columns() : b.rows())
            && (bTransposed ? b.rows() : b.columns()) == out.columns();
    Shapes.require(fit, name, a, b, out);
    Shapes.requireApart(name, a, out);
    Shapes.requireApart(name, b, out);
    ProductPlan.compute(
        a.storage,
        aTransposed,
        b.storage,
        bTransposed,
        start == null ? null : start.storage,
        out.storage);
  }
}
