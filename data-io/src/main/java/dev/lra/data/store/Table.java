package dev.lra.data.store;

import dev.lra.data.io.Input;
import dev.lra.data.io.Limits;
import dev.lra.data.io.Refusal;
import dev.lra.numeric.Matrix;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Rows of finite numbers. If all are whole and from 0 to 255 they are held as bytes, whatever the
 * file held, and otherwise as floats. Rows lie in blocks, so that a table grows without copying and
 * can be larger than one array.
 */
public final class Table {
  /** Blocks this small pack tightly into the collector's regions. */
  private static final int BLOCK_VALUES = 1 << 14;

  /** Bytes that are read as they are go into few blocks, which the collector never moves. */
  private static final int LARGE_BLOCK_VALUES = 1 << 26;

  private final String name;
  private final int columns;
  private final int blockRows;
  private final int expectedRows;
  private final List<byte[]> bytes = new ArrayList<>();
  private final List<float[]> floats = new ArrayList<>();
  private int rows;

  /** Makes an empty table. {@code expectedRows} is 0 where the file does not say. */
  public Table(String name, long columns, int expectedRows) {
    this(name, columns, expectedRows, BLOCK_VALUES);
  }

  private Table(String name, long columns, int expectedRows, int blockValues) {
    if (columns > Limits.FEATURES) {
      throw Refusal.of(
          "%s has %,d features in a row, and the limit is %,d; check that its first dimension"
              + " counts the rows.",
          name, columns, Limits.FEATURES);
    }
    Limits.requireHeap(name, columns * expectedRows);
    this.name = name;
    this.columns = (int) columns;
    this.blockRows = Math.max(1, blockValues / this.columns);
    this.expectedRows = expectedRows;
  }

  /** Reads unsigned bytes straight into place. */
  public static Table ofBytes(Input input, int rows, long columns) {
    Table table = new Table(input.name(), columns, rows, LARGE_BLOCK_VALUES);
    while (table.rows < rows) {
      int count = Math.min(table.blockRows, rows - table.rows);
      table.bytes.add(input.bytes(count * columns));
      table.rows += count;
    }
    return table;
  }

  public void add(float[] row) {
    if (rows == Limits.ARRAY) {
      throw Refusal.of("%s has more than %,d rows; split it.", name, rows);
    }
    if (rows % blockRows == 0) {
      Limits.requireMoreHeap(name, 4L * blockRows * columns);
      if (holdsBytes()) {
        bytes.add(new byte[blockRows * columns]);
      } else {
        floats.add(new float[blockRows * columns]);
      }
    }
    if (holdsBytes() && !narrow(row, bytes.get(rows / blockRows), start(rows))) {
      widen();
    }
    if (!holdsBytes()) {
      float[] block = floats.get(rows / blockRows);
      for (int c = 0, at = start(rows); c < columns; c++) {
        block[at + c] = row[c] + 0f; // The sum turns -0 into 0, as a byte does.
      }
    }
    rows++;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public boolean holdsBytes() {
    return floats.isEmpty();
  }

  public float get(int row, int column) {
    int at = start(Objects.checkIndex(row, rows)) + Objects.checkIndex(column, columns);
    return holdsBytes() ? bytes.get(row / blockRows)[at] & 0xFF : floats.get(row / blockRows)[at];
  }

  /** Writes a row, over {@code divisor}, into a row of {@code batch}. */
  public void copyRow(int row, float divisor, Matrix batch, int batchRow) {
    if (holdsBytes()) {
      batch.setRow(batchRow, bytes.get(row / blockRows), start(row), divisor);
    } else if (divisor == 1) {
      batch.setRow(batchRow, floats.get(row / blockRows), start(row));
    } else {
      for (int c = 0; c < columns; c++) {
        batch.set(batchRow, c, get(row, c) / divisor);
      }
    }
  }

  /** Mirrors each row, a square image of bytes, in its diagonal. */
  public void transposeImages(int side) {
    for (int row = 0; row < rows; row++) {
      byte[] block = bytes.get(row / blockRows);
      int at = start(row);
      for (int y = 0; y < side; y++) {
        for (int x = 0; x < y; x++) {
          byte pixel = block[at + y * side + x];
          block[at + y * side + x] = block[at + x * side + y];
          block[at + x * side + y] = pixel;
        }
      }
    }
  }

  public void digest(MessageDigest digest) {
    digest.update(
        ByteBuffer.allocate(12).putInt(rows).putInt(columns).putInt(holdsBytes() ? 1 : 4).flip());
    ByteBuffer buffer = ByteBuffer.allocate(holdsBytes() ? 0 : 4 * columns);
    for (int row = 0; row < rows; row++) {
      if (holdsBytes()) {
        digest.update(bytes.get(row / blockRows), start(row), columns);
      } else {
        buffer.asFloatBuffer().put(floats.get(row / blockRows), start(row), columns);
        digest.update(buffer.array());
      }
    }
  }

  private int start(int row) {
    return row % blockRows * columns;
  }

  private static boolean narrow(float[] row, byte[] block, int at) {
    for (int c = 0; c < row.length; c++) {
      block[at + c] = (byte) row[c];
      if ((block[at + c] & 0xFF) != row[c]) {
        return false;
      }
    }
    return true;
  }

  private void widen() {
    Limits.requireHeap(name, 4L * columns * Math.max(rows, expectedRows));
    for (byte[] block : bytes) {
      float[] wide = new float[block.length];
      for (int i = 0; i < block.length; i++) {
        wide[i] = block[i] & 0xFF;
      }
      floats.add(wide);
    }
    bytes.clear();
  }
}
