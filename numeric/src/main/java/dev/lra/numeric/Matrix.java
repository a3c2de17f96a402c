package dev.lra.numeric;

import java.util.Arrays;
import java.util.Objects;

/**
 * A mutable float32 matrix. The number of columns is fixed; the number of rows can be changed with
 * {@link #resize}, so that one buffer serves batches of any size. Not safe for concurrent writes.
 */
public final class Matrix {
  /** Rows are padded with zeros to a multiple of this, so no kernel needs a tail loop or a mask. */
  static final int PAD = 16;

  /**
   * Unused floats before the first row. The collector starts a large array on a cache line, and
   * with its 16-byte header these bring every row to the start of one too.
   */
  static final int LEAD = 12;

  /** Unused floats after the last row, which a tile at the edge may read. */
  private static final int TAIL = 2 * Tile.MR - 1;

  private static final int MAX_FLOATS = Integer.MAX_VALUE - 64;

  /** Element (r, c) is {@code data[offset + r * stride + c]}. */
  float[] data;

  int offset = LEAD;
  int rows;
  int columns;
  int stride;
  private boolean window;

  /**
   * Makes a matrix of zeros.
   *
   * @throws IllegalArgumentException if a size is negative or the matrix would not fit one array
   */
  public Matrix(int rows, int columns) {
    this.data = new float[LEAD + floats(rows, columns) + TAIL];
    this.rows = rows;
    this.columns = columns;
    this.stride = padded(columns);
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
    return rows;
  }

  /** Returns the number of columns. */
  public int columns() {
    return columns;
  }

  /** Returns one element. */
  public float get(int row, int column) {
    return data[start(row) + Objects.checkIndex(column, columns)];
  }

  /** Sets one element. */
  public void set(int row, int column, float value) {
    data[start(row) + Objects.checkIndex(column, columns)] = value;
  }

  /** Sets a row to the values that start at {@code source[from]}. */
  public void setRow(int row, float[] source, int from) {
    System.arraycopy(source, from, data, start(row), columns);
  }

  /** Sets a row to the unsigned bytes that start at {@code source[from]}, over {@code divisor}. */
  public void setRow(int row, byte[] source, int from, float divisor) {
    Objects.checkFromIndexSize(from, columns, source.length);
    Kernels.ARITHMETIC.divideBytes(source, from, columns, divisor, data, start(row));
  }

  /** Sets a row to a row of {@code source}, which has as many columns. */
  public void setRow(int row, Matrix source, int sourceRow) {
    Shapes.require(source.columns == columns, "setRow", source, this);
    setRow(row, source.data, source.start(sourceRow));
  }

  /** Makes this matrix the rows of {@code source} that the first {@code count} indices name. */
  public void gatherRows(Matrix source, int[] indices, int count) {
    Shapes.requireApart("gatherRows", source, resize(count));
    Shapes.require(source.columns == columns, "gatherRows", source, this);
    for (int row = 0, run; row < count; row += run) {
      run = 1;
      while (row + run < count && indices[row + run] == indices[row] + run) {
        run++;
      }
      Objects.checkFromIndexSize(indices[row], run, source.rows);
      System.arraycopy(source.data, source.start(indices[row]), data, start(row), run * stride);
    }
  }

  /** Sets every element to {@code value}. */
  public void fill(float value) {
    Arrays.fill(data, offset, offset + size(), value);
    clearPadding();
  }

  /** Sets every element to that of {@code source}, which has the same shape. */
  public void copyFrom(Matrix source) {
    Shapes.require(Shapes.equal(source, this), "copyFrom", source, this);
    System.arraycopy(source.data, source.offset, data, offset, size());
  }

  /** Returns an independent copy. */
  public Matrix copy() {
    Matrix copy = new Matrix(rows, columns);
    copy.copyFrom(this);
    return copy;
  }

  /** Returns a copy of the elements, row after row. */
  public float[] toArray() {
    float[] values = new float[rows * columns];
    for (int row = 0; row < rows; row++) {
      System.arraycopy(data, start(row), values, row * columns, columns);
    }
    return values;
  }

  /**
   * Changes the number of rows and returns this matrix. Rows that stay keep their values, and new
   * rows hold anything. It allocates only to grow past its largest size so far, which cuts it off
   * from its {@linkplain #rowWindow windows}.
   */
  public Matrix resize(int rows) {
    if (rows != this.rows) {
      if (window) {
        throw new IllegalStateException("A window of " + this.rows + " rows cannot be resized");
      }
      reshape(rows, columns);
    }
    return this;
  }

  /** Returns {@code count} rows from row {@code first} on as a matrix that shares their memory. */
  public Matrix rowWindow(int first, int count) {
    Objects.checkFromIndexSize(first, count, rows);
    Matrix view = new Matrix(0, columns);
    view.data = data;
    view.offset = offset + first * stride;
    view.rows = count;
    view.window = true;
    return view;
  }

  /** Returns the shape, such as {@code 50x128}. */
  @Override
  public String toString() {
    return rows + "x" + columns;
  }

  /** Gives a scratch matrix any shape. After a change of columns even its padding is undefined. */
  Matrix reshape(int rows, int columns) {
    int needed = LEAD + floats(rows, columns) + TAIL;
    if (needed > data.length) {
      data = Arrays.copyOf(data, needed);
    }
    this.rows = rows;
    this.columns = columns;
    this.stride = padded(columns);
    return this;
  }

  Matrix reshapeToTransposeOf(Matrix model) {
    return reshape(/* rows= */ model.columns, /* columns= */ model.rows);
  }

  /** Makes a scratch matrix a view of the floats from {@code source.data[from]} on. */
  Matrix lookAt(Matrix source, int from, int rows, int columns) {
    this.data = source.data;
    this.offset = from;
    this.rows = rows;
    this.columns = columns;
    this.stride = padded(columns);
    return this;
  }

  void clearPadding(int row) {
    Arrays.fill(data, start(row) + columns, start(row) + stride, 0);
  }

  int start(int row) {
    return offset + Objects.checkIndex(row, rows) * stride;
  }

  /** The number of floats in all rows, padding included. */
  int size() {
    return rows * stride;
  }

  /** Restores the zeros after each row, which a kernel may have written over. */
  void clearPadding() {
    if (columns < stride) {
      Kernels.ARITHMETIC.clearPadding(this);
    }
  }

  static int padded(int columns) {
    return (columns + PAD - 1) & -PAD;
  }

  private static int floats(int rows, int columns) {
    if (rows < 0 || columns < 0) {
      throw new IllegalArgumentException("A matrix cannot be " + rows + "x" + columns);
    }
    if (columns > MAX_FLOATS || (long) rows * padded(columns) > MAX_FLOATS) {
      throw new IllegalArgumentException(
          "A " + rows + "x" + columns + " matrix has more elements than one Java array holds");
    }
    return rows * padded(columns);
  }
}
