package dev.lra.numeric;

import org.jspecify.annotations.Nullable;

/**
 * A target y for some units, kept unevaluated for as long as possible.
 *
 * <p>A target y = f(h + step · x) is only noted. If δ is all that is asked of it, one pass over one
 * matrix then turns x into y and y into δ, which spares the cache.
 */
public final class Target {
  private final Matrix own;
  private final boolean servesAgain;

  /** y, or x while y is pending. */
  private Matrix matrix;

  private @Nullable Curve pending;
  private Matrix from;
  private float step;

  /**
   * Makes a target for so many units.
   *
   * @param servesAgain whether it is still needed after it has given a δ
   */
  public Target(int columns, boolean servesAgain) {
    this.own = new Matrix(0, columns);
    this.servesAgain = servesAgain;
    this.matrix = own;
    this.from = own;
  }

  /** Sets this to {@code y}, which is not copied. */
  public void set(Matrix y) {
    matrix = y;
    pending = null;
  }

  /** Sets this to f(h + step · x). It will be written over x, and h must keep its values. */
  public void setDisplaced(Curve f, Matrix h, float step, Matrix x) {
    this.matrix = x;
    this.pending = f;
    this.from = h;
    this.step = step;
  }

  /** Returns the number of rows. */
  public int rows() {
    return matrix.rows();
  }

  /** Returns y. */
  public Matrix values() {
    if (pending != null) {
      Fused.displace(pending, from, step, matrix);
      pending = null;
    }
    return matrix;
  }

  /** Returns y in a matrix that nothing else writes. */
  public Matrix ownValues() {
    if (!matrix.equals(own)) {
      own.resize(rows()).copyFrom(values());
      matrix = own;
    }
    return own;
  }

  /** Keeps only the rows that the first {@code count} indices name. */
  public void keepRows(int[] indices, int count) {
    own.gatherRows(values(), indices, count);
    matrix = own;
  }

  /**
   * Sets {@code out} to δ: the gradient of the distance from z to y, times the slope of f at h. It
   * may be the matrix that this target was set from. A displaced target must have this f and h.
   */
  public void delta(Distance distance, Curve f, Matrix h, Matrix z, Matrix out) {
    if (servesAgain || !out.equals(matrix)) {
      distance.gradient(z, out.equals(matrix) ? ownValues() : values(), out);
      f.multiplyBySlope(h, z, out);
    } else if (pending != null) {
      Fused.displacedDelta(distance, f, h, z, step, out);
      pending = null;
    } else {
      Fused.delta(distance, f, h, z, out);
    }
  }
}
