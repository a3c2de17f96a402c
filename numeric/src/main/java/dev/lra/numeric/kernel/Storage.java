package dev.lra.numeric.kernel;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The floats of a matrix, and how they are laid out. */
public final class Storage {
  /**
   * Rows are padded with zeros to a multiple of this, so that a row is always whole vectors. It
   * then needs no tail loop and no masked load, which is slow on AVX2 and NEON.
   */
  public static final int PAD = 16;

  /**
   * Unused floats before the first row. The collector starts a large array on a cache line, and
   * with its 16-byte header these bring every row to the start of one too.
   */
  static final int LEAD = 12;

  /** Unused floats after the last row, which a tile at the edge may read. */
  private static final int TAIL = 2 * Tile.MR - 1;

  private static final int MAX_FLOATS = Integer.MAX_VALUE - 64;

  /** Element (r, c) is {@code data[offset + r * stride + c]}. */
  public float[] data;

  public int offset = LEAD;
  public int rows;
  public int columns;
  public int stride;

  /** Where it grows, if not into an array of its own. */
  @Nullable Slab slab;

  /** The floats from the offset on that are its own. */
  private int room;

  /** Makes zeros. */
  public Storage(int rows, int columns) {
    this.data = new float[LEAD + floats(rows, columns) + TAIL];
    this.room = data.length - LEAD;
    this.rows = rows;
    this.columns = columns;
    this.stride = padded(columns);
  }

  public void fill(float value) {
    Arrays.fill(data, offset, offset + size(), value);
    clearPadding();
  }

  public void setRow(int row, float[] source, int from) {
    System.arraycopy(source, from, data, start(row), columns);
  }

  /** Sets {@code count} rows from row {@code to} on to those of a source with as many columns. */
  public void setRows(int to, Storage source, int from, int count) {
    System.arraycopy(
        source.data, source.offset + from * stride, data, offset + to * stride, count * stride);
  }

  /** Takes any shape. After a change of columns even its padding is undefined. */
  public Storage reshape(int rows, int columns) {
    int needed = floats(rows, columns) + TAIL;
    if (needed > room) {
      grow(needed);
    }
    this.rows = rows;
    this.columns = columns;
    this.stride = padded(columns);
    return this;
  }

  Storage reshapeToTransposeOf(Storage model) {
    return reshape(/* rows= */ model.columns, /* columns= */ model.rows);
  }

  /** Becomes a view of the floats from {@code source.data[from]} on. */
  public Storage lookAt(Storage source, int from, int rows, int columns) {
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

  public int start(int row) {
    return offset + Objects.checkIndex(row, rows) * stride;
  }

  /** The number of floats in all rows, padding included. */
  public int size() {
    return rows * stride;
  }

  /** Restores the zeros after each row, which a kernel may have written over. */
  public void clearPadding() {
    if (columns < stride) {
      Dispatch.clearPadding(this);
    }
  }

  public static int padded(int columns) {
    return (columns + PAD - 1) & -PAD;
  }

  /** Returns whether one array has room for that shape. */
  public static boolean holds(int rows, int columns) {
    return columns <= MAX_FLOATS && (long) rows * padded(columns) <= MAX_FLOATS;
  }

  private void grow(int needed) {
    float[] old = data;
    int from = offset;
    if (slab == null || !slab.place(this, needed)) {
      data = new float[LEAD + needed];
      offset = LEAD;
    }
    System.arraycopy(old, from, data, offset, room);
    room = needed;
  }

  private static int floats(int rows, int columns) {
    if (rows < 0 || columns < 0 || !holds(rows, columns)) {
      throw new IllegalArgumentException("A matrix cannot be " + rows + "x" + columns);
    }
    return rows * padded(columns);
  }
}
