package dev.lra.verdict;

import dev.lra.numeric.Matrix;

/**
 * A few numbers for each of some rows, which need not be in the heap.
 *
 * @param rows the number of rows
 * @param columns how many numbers each has
 * @param source where they are
 */
public record Figures(int rows, int columns, Source source) {
  /** Looks up a number. */
  @FunctionalInterface
  public interface Source {
    /** Returns the number in a row and a column. */
    float get(int row, int column);
  }

  static Figures of(Matrix matrix) {
    return new Figures(matrix.rows(), matrix.columns(), matrix::get);
  }

  /** Returns one of the numbers. */
  public float get(int row, int column) {
    return source.get(row, column);
  }

  /** Returns a copy. */
  public Matrix toMatrix() {
    Matrix copy = new Matrix(rows, columns);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        copy.set(row, column, get(row, column));
      }
    }
    return copy;
  }
}
