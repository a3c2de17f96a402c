package dev.lra.numeric;

/**
 * Brings a matrix close to the nearest semi-orthogonal one, by Muon's five steps of X ← Q·X, where
 * Q = a + b·A + c·A² and A = X·Xᵀ. Singular values above 0.002 of the norm end between 0.68 and
 * 1.21.
 *
 * <p>A is taken on the shorter side of X. After a step it is Q·A·Q, so several steps can be taken
 * on small square matrices alone, and X multiplied once by the product of their Qs. That halves the
 * work for a convolution's weights. Rounding errors in A grow twelvefold with each such step, so A
 * is taken afresh from X after two.
 */
final class NewtonSchulz {
  private static final float A = 3.4445f;
  private static final float B = -4.775f;
  private static final float C = 2.0315f;

  /** The steps between two products with X, where it is oblong and where it is nearly square. */
  private static final int[] OBLONG = {2, 3};

  private static final int[] SQUARE = {1, 1, 1, 1, 1};

  private final Matrix next = new Matrix(0, 0);
  private final Matrix gram = new Matrix(0, 0);
  private final Matrix factor = new Matrix(0, 0);
  private final Matrix product = new Matrix(0, 0);
  private final Matrix spare = new Matrix(0, 0);

  /** Returns the result, which is valid until the next call. It overwrites x. Zero stays zero. */
  Matrix orthogonalize(Matrix x) {
    double norm = Reductions.norm(x);
    Elementwise.scale(x, norm < Float.MIN_NORMAL ? 0 : (float) (1 / norm), x);
    boolean wide = x.rows() < x.columns();
    int side = Math.min(x.rows(), x.columns());
    gram.reshape(side, side);
    factor.reshape(side, side);
    product.reshape(side, side);
    spare.reshape(side, side);
    Matrix from = x;
    Matrix to = next.reshape(x.rows(), x.columns());
    for (int steps : Math.max(x.rows(), x.columns()) > 1.5 * side ? OBLONG : SQUARE) {
      if (wide) {
        Products.multiplyTransposedRight(from, from, gram);
        Products.multiply(productOf(steps), from, to);
      } else {
        Products.multiplyTransposedLeft(from, from, gram);
        Products.multiply(from, productOf(steps), to);
      }
      Matrix done = to;
      to = from;
      from = done;
    }
    return from;
  }

  /** Returns the product of the Qs of so many steps. */
  private Matrix productOf(int steps) {
    polynomial(product);
    for (int step = 1; step < steps; step++) {
      Matrix last = step == 1 ? product : factor;
      Products.multiply(last, gram, spare);
      Products.multiply(spare, last, gram);
      polynomial(factor);
      Products.multiply(factor, product, spare);
      product.copyFrom(spare);
    }
    return product;
  }

  /** Sets {@code out} to Q. */
  private void polynomial(Matrix out) {
    Products.multiply(gram, gram, out);
    Elementwise.scale(out, C, out);
    Elementwise.addScaled(out, B, gram, out);
    for (int i = 0; i < out.rows(); i++) {
      out.set(i, i, out.get(i, i) + A);
    }
  }
}
