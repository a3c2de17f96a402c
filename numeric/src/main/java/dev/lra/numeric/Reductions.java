package dev.lra.numeric;

/** Sums and maxima. Each sum has one fixed order, whatever the machine. */
public final class Reductions {
  /** Floats summed in float32 before the sum moves on in float64. */
  private static final int CHUNK = 4096;

  private Reductions() {}

  /** Returns the sum of all elements. */
  public static double sum(Matrix x) {
    return sum(x, 0, x.size());
  }

  static double sum(Matrix x, int start, int end) {
    float[] lanes = Workspace.get().lanes;
    double sum = 0;
    for (int from = start, to; from < end; from = to) {
      to = from + Math.min(CHUNK, end - from);
      Kernels.ARITHMETIC.laneSums(x, from, to, lanes);
      sum += total(lanes);
    }
    return sum;
  }

  /** Returns the sum of the elements of a ⊗ b. */
  public static double dot(Matrix a, Matrix b) {
    Shapes.require(Shapes.equal(a, b), "dot", a, b);
    return dot(a, b, 0, a.size());
  }

  static double dot(Matrix a, Matrix b, int start, int end) {
    float[] lanes = Workspace.get().lanes;
    double sum = 0;
    for (int from = start, to; from < end; from = to) {
      to = from + Math.min(CHUNK, end - from);
      Kernels.ARITHMETIC.laneDots(a, b, from, to, lanes);
      sum += total(lanes);
    }
    return sum;
  }

  /** Returns the Frobenius norm: the root of the sum of the squares of all elements. */
  public static double norm(Matrix x) {
    return norm(x, 0, x.size());
  }

  static double norm(Matrix x, int start, int end) {
    double square = dot(x, x, start, end);
    if (square == Double.POSITIVE_INFINITY || square < 1e-30) {
      // The squares may have left the range of float32, though the elements are within it.
      square = 0;
      for (int i = x.offset + start; i < x.offset + end; i++) {
        square += (double) x.data[i] * x.data[i];
      }
    }
    return Math.sqrt(square);
  }

  /** Sets {@code out}, a matrix of one column, to the Euclidean norm of each row of x. */
  public static void rowNorms(Matrix x, Matrix out) {
    Shapes.requireColumn("rowNorms", x, out);
    for (int row = 0, at = 0; row < x.rows; row++, at += x.stride) {
      out.set(row, 0, (float) norm(x, at, at + x.stride));
    }
  }

  /** Sets {@code out}, a matrix of one column, to the sum of each row of x. */
  public static void rowSums(Matrix x, Matrix out) {
    Shapes.requireColumn("rowSums", x, out);
    float[] lanes = Workspace.get().lanes;
    for (int row = 0; row < x.rows; row++) {
      out.set(row, 0, rowSum(x, row, lanes));
    }
  }

  /** Sets {@code out}, a matrix of one row, to the sum of each column of x. */
  public static void columnSums(Matrix x, Matrix out) {
    Shapes.require(out.rows == 1 && out.columns == x.columns, "columnSums", x, out);
    Shapes.requireApart("columnSums", x, out);
    Kernels.ARITHMETIC.columnSums(x, out);
  }

  /** Returns the column of the largest element of a row. The first wins a tie. */
  public static int argMax(Matrix x, int row) {
    int start = x.start(row);
    return argMax(x.data, start, start + x.columns) - start;
  }

  static int argMax(float[] values, int from, int to) {
    int best = from;
    for (int i = from + 1; i < to; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }

  static float rowSum(Matrix x, int row, float[] lanes) {
    Kernels.ARITHMETIC.laneSums(x, row * x.stride, (row + 1) * x.stride, lanes);
    return total(lanes);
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

  private static float total(float[] lanes) {
    return (four(lanes, 0) + four(lanes, 4)) + (four(lanes, 8) + four(lanes, 12));
  }

  private static float four(float[] lanes, int from) {
    return (lanes[from] + lanes[from + 1]) + (lanes[from + 2] + lanes[from + 3]);
  }
}
