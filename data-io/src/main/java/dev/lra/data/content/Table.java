package dev.lra.data.content;

import dev.lra.data.White;
import dev.lra.data.message.Refusal;
import dev.lra.data.source.Input;
import dev.lra.data.source.Limits;
import dev.lra.numeric.Matrix;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows of numbers, with NaN for a missing one. If all are whole and from 0 to 255 they are held as
 * bytes, whatever the file held. Otherwise narrow rows are held as doubles, and wide ones as
 * floats. Rows lie in blocks, so that a table grows without copying and can be larger than one
 * array.
 */
public final class Table {
  /** Rows of this many values are wide: pictures, spectra or embeddings, more than measurements. */
  public static final int WIDE = 256;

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
  private final List<double[]> doubles = new ArrayList<>();
  private int rows;
  private boolean hasMissing;
  private volatile @Nullable Range whole;

  /** The least and the greatest of some values, missing ones aside. */
  public record Range(float least, float greatest) {
    public boolean within(float low, float high) {
      return least >= low && greatest <= high;
    }

    public boolean suits(White white) {
      return within(white.floor(), white.ceiling());
    }
  }

  /** Makes an empty table for at least {@code expectedRows}, which may be 0. */
  public Table(String name, long columns, int expectedRows) {
    this(name, columns, expectedRows, BLOCK_VALUES);
  }

  private Table(String name, long columns, int expectedRows, int blockValues) {
    this.columns = Limits.features(name, columns);
    Limits.requireHeap(name, columns * expectedRows);
    this.name = name;

    int fitting = Math.max(1, blockValues / this.columns);
    this.blockRows = expectedRows > 0 ? Math.min(expectedRows, fitting) : fitting;
    this.expectedRows = expectedRows;
  }

  /** Reads unsigned bytes straight into place. */
  public static Table ofBytes(Input input, int rows, long columns) {
    Table table = new Table(input.toString(), columns, rows, LARGE_BLOCK_VALUES);
    while (table.rows < rows) {
      int count = Math.min(table.blockRows, rows - table.rows);
      table.bytes.add(input.bytes(count * columns));
      table.rows += count;
    }
    return table;
  }

  public void add(double[] row) {
    if (rows == Limits.ARRAY) {
      throw Refusal.of("%s has more than %,d rows; split it.", name, rows);
    }
    if (rows % blockRows == 0) {
      Limits.requireMoreHeap(name, valueSize() * blockRows * columns);
      if (holdsBytes()) {
        bytes.add(new byte[blockRows * columns]);
      } else {
        addWideBlock(blockRows * columns);
      }
    }
    if (holdsBytes() && !narrow(row, bytes.get(rows / blockRows), start(rows))) {
      widen();
    }
    if (!holdsBytes()) {
      for (int c = 0; c < columns; c++) {
        set(rows / blockRows, start(rows) + c, row[c]);
        hasMissing |= Double.isNaN(row[c]);
      }
    }
    rows++;
  }

  /** Returns a copy of some of the rows. */
  public Table select(int[] chosen) {
    Table selected = new Table(name, columns, chosen.length);
    IntStream.of(chosen).mapToObj(this::row).forEach(selected::add);
    return selected;
  }

  public double[] row(int row) {
    double[] values = new double[columns];
    Arrays.setAll(values, column -> exact(row, column));
    return values;
  }

  /** Returns each column's values in some rows. The row -1 has none. */
  public double[][] columns(int[] chosen) {
    double[][] values = new double[columns][chosen.length];
    for (int c = 0; c < columns; c++) {
      int column = c;
      Arrays.setAll(values[c], i -> chosen[i] < 0 ? Double.NaN : exact(chosen[i], column));
    }
    return values;
  }

  /** Returns the range of a table to which no more rows are added. */
  public Range range() {
    Range known = whole;
    if (known == null) {
      known = range(IntStream.range(0, rows).toArray());
      whole = known;
    }
    return known;
  }

  public Range range(int[] chosen) {
    float least = Float.POSITIVE_INFINITY;
    float greatest = Float.NEGATIVE_INFINITY;
    for (int row : chosen) {
      for (int column = 0; column < columns; column++) {
        float value = get(row, column);
        least = value < least ? value : least;
        greatest = value > greatest ? value : greatest;
      }
      if (holdsBytes() && least == 0 && greatest == 255) {
        break;
      }
    }
    return new Range(least, greatest);
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public boolean holdsBytes() {
    return floats.isEmpty() && doubles.isEmpty();
  }

  public boolean hasMissing() {
    return hasMissing;
  }

  public float get(int row, int column) {
    return (float) exact(row, column) + 0f; // The sum turns -0 into 0, as a byte does.
  }

  /** Returns a value with all the digits that are held. */
  public double exact(int row, int column) {
    int at = start(Objects.checkIndex(row, rows)) + Objects.checkIndex(column, columns);
    if (holdsBytes()) {
      return bytes.get(row / blockRows)[at] & 0xFF;
    }
    return columns < WIDE ? doubles.get(row / blockRows)[at] : floats.get(row / blockRows)[at];
  }

  /** Writes a row, over {@code divisor}, into a row of {@code batch}. */
  public void copyRow(int row, float divisor, Matrix batch, int batchRow) {
    if (holdsBytes()) {
      batch.setRow(batchRow, bytes.get(row / blockRows), start(row), divisor);
    } else if (divisor == 1 && columns >= WIDE) {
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

  /** Adds the values as float32, so that a table has one hash in every file format. */
  public void digest(MessageDigest digest) {
    digest.update(
        ByteBuffer.allocate(12).putInt(rows).putInt(columns).putInt(holdsBytes() ? 1 : 4).flip());
    ByteBuffer buffer = ByteBuffer.allocate(holdsBytes() ? 0 : 4 * columns);
    for (int row = 0; row < rows; row++) {
      if (holdsBytes()) {
        digest.update(bytes.get(row / blockRows), start(row), columns);
      } else {
        for (int c = 0; c < columns; c++) {
          buffer.putFloat(4 * c, get(row, c));
        }
        digest.update(buffer.array());
      }
    }
  }

  private int start(int row) {
    return row % blockRows * columns;
  }

  private boolean narrow(double[] row, byte[] block, int at) {
    for (int c = 0; c < row.length; c++) {
      block[at + c] = (byte) row[c];
      boolean vanishes = columns < WIDE && block[at + c] == 0 && row[c] != 0;
      if (vanishes || (block[at + c] & 0xFF) != (float) row[c]) {
        return false;
      }
    }
    return true;
  }

  private long valueSize() {
    return columns < WIDE ? Double.BYTES : Float.BYTES;
  }

  private void addWideBlock(int length) {
    if (columns < WIDE) {
      doubles.add(new double[length]);
    } else {
      floats.add(new float[length]);
    }
  }

  private void set(int block, int at, double value) {
    if (columns < WIDE) {
      doubles.get(block)[at] = value + 0.0;
    } else {
      floats.get(block)[at] = (float) value + 0f;
    }
  }

  private void widen() {
    Limits.requireHeap(name, valueSize() * columns * Math.max(rows, expectedRows));
    for (int block = 0; block < bytes.size(); block++) {
      byte[] narrow = bytes.get(block);
      addWideBlock(narrow.length);
      for (int i = 0; i < narrow.length; i++) {
        set(block, i, narrow[i] & 0xFF);
      }
    }
    bytes.clear();
  }
}
