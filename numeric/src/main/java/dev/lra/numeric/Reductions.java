package dev.lra.numeric;

import dev.lra.numeric.kernel.Dispatch;
import dev.lra.numeric.kernel.Sums;
import dev.lra.numeric.kernel.Workspace;

/** Sums and maxima. Each sum has one fixed order, whatever the machine. */
public final class Reductions {
  private Reductions() {}

  /** Returns the sum of all elements. */
  public static double sum(Matrix x) {
    return Sums.sum(x.storage, 0, x.storage.size());
  }

  /** Returns the sum of the elements of a ⊗ b. */
  public static double dot(Matrix a, Matrix b) {
    Shapes.require(Shapes.equal(a, b), "dot", a, b);
    return Sums.dot(a.storage, b.storage, 0, a.storage.size());
  }

  /** Returns the Frobenius norm: the root of the sum of the squares of all elements. */
  public static double norm(Matrix x) {
    return Sums.norm(x.storage, 0, x.storage.size());
  }

  /** Sets {@code out}, a matrix of one column, to the Euclidean norm of each row of x. */
  public static void rowNorms(Matrix x, Matrix out) {
    Shapes.requireColumn("rowNorms", x, out);
    for (int row = 0, at = 0; row < x.rows(); row++, at += x.storage.stride) {
      out.set(row, 0, (float) Sums.norm(x.storage, at, at + x.storage.stride));
    }
  }

  /** Sets {@code out}, a matrix of one column, to the sum of each row of x. */
  static void rowSums(Matrix x, Matrix out) {
    Shapes.requireColumn("rowSums", x, out);
    float[] lanes = Workspace.get().lanes;
    for (int row = 0; row < x.rows(); row++) {
      out.set(row, 0, Sums.rowSum(x.storage, row, lanes));
    }
  }

  /** Sets {@code out}, a matrix of one row, to the sum of each column of x. */
  public static void columnSums(Matrix x, Matrix out) {
    Shapes.require(out.rows() == 1 && out.columns() == x.columns(), "columnSums", x, out);
    Shapes.requireApart("columnSums", x, out);
    Dispatch.columnSums(x.storage, out.storage);
  }

  /** Returns the column of the largest element of a row. The first wins a tie. */
  public static int argMax(Matrix x, int row) {
    int start = x.storage.start(row);
    return argMax(x.storage.data, start, start + x.columns()) - start;
  }

  static int argMax(float[] values, int from, int to) {
    int best = from;
    for (int i = from + 1; i < to; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }

  /** Returns min(1, limit / norm), and 1 for a norm of 0. */
  static float shrinkage(double norm, float limit) {
    return norm > limit ? (float) (limit / norm) : 1;
  }

  static void requireLimit(float limit) {
    if (!(limit >= 0)) {
      throw new IllegalArgumentException("A limit on a norm cannot be " + limit);
    }
  }
}
