package dev.lra.verdict;

import dev.lra.numeric.Matrix;
import java.util.List;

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

  /** Returns a view of a matrix. */
  public static Figures of(Matrix matrix) {
    return new Figures(matrix.rows(), matrix.columns(), matrix::get);
  }

  /** Returns one of the numbers. */
  public float get(int row, int column) {
    return source.get(row, column);
  }

  /** Returns a copy. */
  public Matrix toMatrix() {
    return stack(List.of(this));
  }

  /** Returns a copy of the rows of all parts, one after another. */
  public static Matrix stack(List<Figures> parts) {
    Matrix all = new Matrix(parts.stream().mapToInt(Figures::rows).sum(), parts.get(0).columns);
    int done = 0;
    for (Figures part : parts) {
      for (int row = 0; row < part.rows; row++, done++) {
        for (int column = 0; column < part.columns; column++) {
          all.set(done, column, part.get(row, column));
        }
      }
    }
    return all;
  }
}
