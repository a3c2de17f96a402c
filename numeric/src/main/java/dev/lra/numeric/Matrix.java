package dev.lra.numeric;

import dev.lra.numeric.kernel.Dispatch;
import dev.lra.numeric.kernel.Storage;
import java.util.Objects;

/**
 * A mutable float32 matrix. The number of columns is fixed; the number of rows can be changed with
 * {@link #resize}, so that one buffer serves batches of any size. Not safe for concurrent writes.
 */
public final class Matrix {
  final Storage storage;
  private boolean window;

  /**
   * Makes a matrix of zeros.
   *
   * @throws IllegalArgumentException if a size is negative or the matrix would not fit one array
   */
  public Matrix(int rows, int columns) {
    requireRoom(rows, columns);
    storage = new Storage(rows, columns);
  }

  Matrix(Storage storage) {
    this.storage = storage;
  }

  /** Makes a matrix from a copy of {@code values}, given row after row. */
  public static Matrix of(int rows, int columns, float... values) {
    if ((long) rows * columns != values.length) {
      throw new IllegalArgumentException(
          values.length + " values do not make a " + rows + "x" + columns + " matrix");
    }
    Matrix matrix = new Matrix(rows, columns);
    for (int row = 0; row < rows; row++) {
      matrix.setRow(row, values, row * columns);
    }
    return matrix;
  }

  /** Returns the number of rows. */
  public int rows() {
    return storage.rows;
  }

  /** Returns the number of columns. */
  public int columns() {
    return storage.columns;
  }

  /** Returns one element. */
  public float get(int row, int column) {
    return storage.data[storage.start(row) + Objects.checkIndex(column, columns())];
  }

  /** Sets one element. */
  public void set(int row, int column, float value) {
    storage.data[storage.start(row) + Objects.checkIndex(column, columns())] = value;
  }

  /** Sets a row to the values that start at {@code source[from]}. */
  public void setRow(int row, float[] source, int from) {
    storage.setRow(row, source, from);
  }

  /** Sets a row to the unsigned bytes that start at {@code source[from]}, over {@code divisor}. */
  public void setRow(int row, byte[] source, int from, float divisor) {
    Objects.checkFromIndexSize(from, columns(), source.length);
    Dispatch.divideBytes(source, from, columns(), divisor, storage.data, storage.start(row));
  }

  /** Sets a row to a row of {@code source}, which has as many columns. */
  public void setRow(int row, Matrix source, int sourceRow) {
    Shapes.require(source.columns() == columns(), "setRow", source, this);
    setRow(row, source.storage.data, source.storage.start(sourceRow));
  }

  /**
   * Sets {@code count} columns, from column {@code to} on, to those of {@code source} at {@code
   * from}.
   */
  public void copyColumns(Matrix source, int from, int to, int count) {
    Shapes.require(source.rows() == rows(), "copyColumns", source, this);
    Shapes.requireApart("copyColumns", source, this);
    Objects.checkFromIndexSize(from, count, source.columns());
    Objects.checkFromIndexSize(to, count, columns());
    for (int row = 0; row < rows(); row++) {
      System.arraycopy(
          source.storage.data,
          source.storage.start(row) + from,
          storage.data,
          storage.start(row) + to,
          count);
    }
  }

  /** Adds {@code factor} times a row of {@code source}, which has as many columns, to a row. */
  public void addToRow(int row, float factor, Matrix source, int sourceRow) {
    Shapes.require(source.columns() == columns(), "addToRow", source, this);
    int to = storage.start(row);
    int from = source.storage.start(sourceRow);
    for (int i = 0; i < storage.columns; i++) {
      storage.data[to + i] += factor * source.storage.data[from + i];
    }
  }

  /** Makes this matrix the rows of {@code source} that the first {@code count} indices name. */
  public void gatherRows(Matrix source, int[] indices, int count) {
    Shapes.requireApart("gatherRows", source, resize(count));
    Shapes.require(source.columns() == columns(), "gatherRows", source, this);
    for (int row = 0, run; row < count; row += run) {
      run = 1;
      while (row + run < count && indices[row + run] == indices[row] + run) {
        run++;
      }
      Objects.checkFromIndexSize(indices[row], run, source.rows());
      storage.setRows(row, source.storage, indices[row], run);
    }
  }

  /** Sets every element to {@code value}. */
  public void fill(float value) {
    storage.fill(value);
  }

  /** Sets every element to that of {@code source}, which has the same shape. */
  public void copyFrom(Matrix source) {
    Shapes.require(Shapes.equal(source, this), "copyFrom", source, this);
    if (source.equals(this)) {
      return;
    }
    if (RowShare.pays(this) && source.storage.data != storage.data) {
      RowShare.each(this, rows -> rows.of(this).copyFrom(rows.of(source)));
      return;
    }
    storage.setRows(0, source.storage, 0, rows());
  }

  /** Returns an independent copy. */
  public Matrix copy() {
    Matrix copy = new Matrix(rows(), columns());
    copy.copyFrom(this);
    return copy;
  }

  /** Returns a copy of the elements, row after row. */
  public float[] toArray() {
    float[] values = new float[rows() * columns()];
    for (int row = 0; row < rows(); row++) {
      System.arraycopy(storage.data, storage.start(row), values, row * columns(), columns());
    }
    return values;
  }

  /** Returns a copy of the rows in float64. */
  public double[][] toFloat64() {
    double[][] copy = new double[rows()][columns()];
    for (int row = 0; row < rows(); row++) {
      for (int column = 0; column < columns(); column++) {
        copy[row][column] = get(row, column);
      }
    }
    return copy;
  }

  /**
   * Changes the number of rows and returns this matrix. Rows that stay keep their values, and new
   * rows hold anything. It allocates only to grow past its largest size so far, which cuts it off
   * from its {@linkplain #rowWindow windows}.
   */
  public Matrix resize(int rows) {
    if (rows != rows()) {
      if (window) {
        throw new IllegalStateException("A window of " + rows() + " rows cannot be resized");
      }
      reshape(rows, columns());
    }
    return this;
  }

  /** Returns {@code count} rows from row {@code first} on as a matrix that shares their memory. */
  public Matrix rowWindow(int first, int count) {
    Objects.checkFromIndexSize(first, count, rows());
    Matrix view = new Matrix(0, columns());
    view.storage.lookAt(storage, storage.offset + first * storage.stride, count, columns());
    view.window = true;
    return view;
  }

  /** Returns the shape, such as {@code 50x128}. */
  @Override
  public String toString() {
    return rows() + "x" + columns();
  }

  /** Gives a scratch matrix any shape. After a change of columns even its padding is undefined. */
  Matrix reshape(int rows, int columns) {
    requireRoom(rows, columns);
    storage.reshape(rows, columns);
    return this;
  }

  private static void requireRoom(int rows, int columns) {
    if (!Storage.holds(rows, columns)) {
      throw new BadInputException(
          "A " + rows + "x" + columns + " matrix has more elements than one Java array holds");
    }
  }
}
