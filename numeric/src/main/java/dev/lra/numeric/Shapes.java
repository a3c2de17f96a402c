package dev.lra.numeric;

/** The checks that public operations make before a kernel runs. They allocate only to fail. */
final class Shapes {
  private Shapes() {}

  static boolean equal(Matrix a, Matrix b) {
    return a.rows() == b.rows() && a.columns() == b.columns();
  }

  static void require(boolean fit, String operation, Matrix a, Matrix b) {
    if (!fit) {
      throw new IllegalArgumentException(
          operation + ": the shapes " + a + " and " + b + " do not fit");
    }
  }

  static void require(boolean fit, String operation, Matrix a, Matrix b, Matrix out) {
    if (!fit) {
      throw new IllegalArgumentException(
          operation + ": the shapes " + a + " and " + b + " do not fit an output of " + out);
    }
  }

  /** Requires that {@code out} shares no memory with {@code input}. */
  static void requireApart(String operation, Matrix input, Matrix out) {
    if (input.storage.data == out.storage.data
        && input.storage.offset < out.storage.offset + out.storage.size()
        && out.storage.offset < input.storage.offset + input.storage.size()) {
      throw new IllegalArgumentException(
          operation + ": the " + out + " output shares memory with the " + input + " input");
    }
  }

  /** Requires one shape, and that {@code out} is {@code input} itself or apart from it. */
  static void requireElementwise(String operation, Matrix input, Matrix out) {
    require(equal(input, out), operation, input, out);
    if (input.storage.offset != out.storage.offset) {
      requireApart(operation, input, out);
    }
  }

  static void requireElementwise(String operation, Matrix a, Matrix b, Matrix out) {
    require(equal(a, out) && equal(b, out), operation, a, b, out);
    requireElementwise(operation, a, out);
    requireElementwise(operation, b, out);
  }

  /**
   * Requires that {@code column} has one element for each row of {@code x}, and is apart from it.
   */
  static void requireColumn(String operation, Matrix x, Matrix column) {
    require(column.rows() == x.rows() && column.columns() == 1, operation, x, column);
    requireApart(operation, x, column);
  }

  static void requireShape(String operation, Matrix matrix, int rows, int columns) {
    if (matrix.rows() != rows || matrix.columns() != columns) {
      throw new IllegalArgumentException(
          operation
              + ": a "
              + matrix
              + " matrix stands where "
              + rows
              + "x"
              + columns
              + " belongs");
    }
  }

  /** Requires an input of this shape, apart from {@code out}. */
  static void requireOperand(String operation, Matrix input, int rows, int columns, Matrix out) {
    requireShape(operation, input, rows, columns);
    requireApart(operation, input, out);
  }

  /** Requires as many pictures in {@code out} as in {@code input}, and apart from them. */
  static void requirePictures(String operation, Matrix input, Extent from, Matrix out, Extent to) {
    requireOperand(operation, input, input.rows(), from.size(), out);
    requireShape(operation, out, input.rows(), to.size());
  }

  /** Requires that {@code row} has one element for each channel of x, and is apart from it. */
  static void requireChannels(String operation, Matrix x, Matrix row) {
    boolean fit = row.rows() == 1 && row.columns() > 0 && x.columns() >= row.columns();
    require(fit && x.columns() % row.columns() == 0, operation, x, row);
    requireApart(operation, x, row);
  }

  static void requireChannels(String operation, Matrix x, Matrix first, Matrix second) {
    require(equal(first, second), operation, first, second);
    requireChannels(operation, x, first);
    requireChannels(operation, x, second);
  }
}
