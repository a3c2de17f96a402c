package dev.lra.numeric;

import dev.lra.numeric.kernel.Storage;

/**
 * The direction in which a weight matrix should change, kept unevaluated for as long as possible.
 *
 * <p>A layer's update is a product of two thin matrices, inputᵀ·δ. For a wide layer, writing it out
 * and reading it back costs more than computing it. So this class only notes the factors, a scale
 * and a limit on the norm, and {@link Descent} computes it block by block into the weights.
 */
public final class Direction {
  private static final Matrix NONE = new Matrix(0, 0);

  /** What writing out one element and reading it twice costs, in multiply-adds. */
  private static final int COST_OF_STORING = 8;

  private final int rows;
  private final int columns;

  /** Unscaled, the direction is leftᵀ·right, or right alone when left is {@link #NONE}. */
  Matrix left = NONE;

  final Matrix right;
  private boolean present;
  private float scale = 1;
  private float limit = Float.POSITIVE_INFINITY;

  /** Makes an empty direction for a matrix of this shape. */
  public Direction(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    this.right = new Matrix(0, columns);
  }

  /**
   * Sets this to leftᵀ·right: the sum, over their rows, of the outer products. It copies {@code
   * right} but not {@code left}, which must keep its values while this direction is in use.
   */
  public Direction setProduct(Matrix left, Matrix right) {
    Shapes.require(left.rows() == right.rows(), "setProduct", left, right);
    requireShape("setProduct", left.columns(), right.columns());
    if (left.rows() >= rows) {
      // The product is no larger than the copy would be, and the factors are still in the cache.
      Products.multiplyTransposedLeft(left, right, this.right.resize(rows));
      return start(NONE);
    }
    this.right.resize(right.rows()).copyFrom(right);
    return start(left);
  }

  /** Sets this direction, which has one row, to the sum of the rows of {@code matrix}. */
  public Direction setColumnSums(Matrix matrix) {
    requireShape("setColumnSums", 1, matrix.columns());
    Reductions.columnSums(matrix, right.resize(1));
    return start(NONE);
  }

  /** Sets this to a copy of {@code matrix}. */
  public Direction set(Matrix matrix) {
    requireShape("set", matrix.rows(), matrix.columns());
    right.resize(rows).copyFrom(matrix);
    return start(NONE);
  }

  /** Multiplies this direction by {@code factor}. */
  public Direction scale(float factor) {
    scale *= factor;
    limit = isClipped() ? limit * Math.abs(factor) : limit;
    return this;
  }

  /** Shrinks this direction, if need be, so that its Frobenius norm is at most {@code limit}. */
  public Direction clip(float limit) {
    Reductions.requireLimit(limit);
    this.limit = Math.min(this.limit, limit);
    return this;
  }

  /** Makes this direction empty. */
  public void clear() {
    start(NONE);
    present = false;
  }

  /** Returns whether nothing has been set since it was made or cleared. It then counts as zero. */
  public boolean isEmpty() {
    return !present;
  }

  /** Writes this direction out. */
  public void copyTo(Matrix out) {
    requireShape("copyTo", out.rows(), out.columns());
    Matrix values = unscaledValues();
    Elementwise.scale(values, scaleOf(values), out);
  }

  /** Returns this direction written out as a new matrix. */
  public Matrix toMatrix() {
    Matrix out = new Matrix(rows, columns);
    copyTo(out);
    return out;
  }

  /** Whether this is a product whose norm, if needed, is cheaper to get from its factors. */
  boolean isBestStreamed() {
    long costOfGrams = (long) left.rows() * Storage.padded(left.rows()) * ((long) rows + columns);
    return left != NONE && (!isClipped() || costOfGrams < (long) COST_OF_STORING * rows * columns);
  }

  /** Returns the values before scale and limit, valid until this thread asks for others. */
  Matrix unscaledValues() {
    if (present && left == NONE) {
      return right;
    }
    Matrix values = Scratch.get().direction.reshape(rows, columns);
    if (present) {
      Products.multiplyTransposedLeft(left, right, values);
    } else {
      values.fill(0);
    }
    return values;
  }

  /** Returns what the unscaled values must be multiplied by. */
  float scaleOf(Matrix unscaled) {
    return isClipped() ? limited(Reductions.norm(unscaled)) : scale;
  }

  /** As {@link #scaleOf}, by ‖LᵀR‖² = Σ (LLᵀ ⊗ RRᵀ): two matrices of only batch × batch. */
  float scaleOfProduct() {
    if (!isClipped()) {
      return scale;
    }
    Scratch scratch = Scratch.get();
    Matrix leftGram = scratch.first.reshape(left.rows(), left.rows());
    Matrix rightGram = scratch.second.reshape(left.rows(), left.rows());
    Products.multiplyTransposedRight(left, left, leftGram);
    Products.multiplyTransposedRight(right, right, rightGram);
    double square = Reductions.dot(leftGram, rightGram);
    return Double.isFinite(square)
        ? limited(Math.sqrt(Math.max(0, square)))
        : scaleOf(unscaledValues());
  }

  void requireShape(String operation, int otherRows, int otherColumns) {
    if (otherRows != rows || otherColumns != columns) {
      throw new IllegalArgumentException(
          operation
              + ": "
              + otherRows
              + "x"
              + otherColumns
              + " does not fit the direction "
              + this);
    }
  }

  /** Returns the shape, such as {@code 784x128}. */
  @Override
  public String toString() {
    return rows + "x" + columns;
  }

  private Direction start(Matrix newLeft) {
    left = newLeft;
    present = true;
    scale = 1;
    limit = Float.POSITIVE_INFINITY;
    return this;
  }

  private boolean isClipped() {
    return limit < Float.POSITIVE_INFINITY;
  }

  private float limited(double unscaledNorm) {
    return scale * Reductions.shrinkage(unscaledNorm * Math.abs(scale), limit);
  }
}
