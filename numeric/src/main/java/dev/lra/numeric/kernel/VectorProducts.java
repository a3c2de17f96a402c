package dev.lra.numeric.kernel;

import static dev.lra.numeric.kernel.Lanes.COUNT;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The loops around the micro-kernels: slices of KC along the depth, panels of NR columns within a
 * slice, and tiles of MR rows down a panel, which stays in cache meanwhile.
 */
final class VectorProducts implements ProductKernels {
  /** The columns of the widest tile: four vectors where there are 32 registers, otherwise two. */
  static final int NR =
      COUNT * (COUNT == 16 || System.getProperty("os.arch", "").equals("aarch64") ? 4 : 2);

  /** A panel this deep fills a quarter of a 1 MB L2 cache. Fewer slices mean fewer trips to C. */
  static final int KC = 1024;

  /** A transposed A has a cache line for each step, and those must stay for the next tile. */
  static final int KC_TRANSPOSED = 128;

  /**
   * A narrow panel takes one cache line from each row of B, which the processor cannot fetch ahead.
   * So a B that is too large for the cache is read in slices of few rows, from left to right.
   */
  static final int KC_STREAMED = 32;

  static final int CACHED_FLOATS = 1 << 18;

  /** Copying a panel of a wide B into one piece pays once this many rows of C read it. */
  static final int PACK_ROWS = 100;

  @Override
  public void multiply(Product product, int fromRow, int toRow, int fromColumn, int toColumn) {
    Workspace workspace = Workspace.get();
    Tile tile = workspace.tile;
    boolean pack = product.bTransposed || (toRow - fromRow >= PACK_ROWS && product.b.stride > 128);

    tile.a = product.a;
    boolean aTransposed = product.aRowStep == 1;
    tile.aStride = aTransposed ? product.aDepthStep : product.aRowStep;
    boolean streams = NR < 64 && !pack && product.b.size() > CACHED_FLOATS;
    int kc = streams ? KC_STREAMED : aTransposed ? KC_TRANSPOSED : KC;
    tile.c = product.c.data;
    tile.cStride = product.c.stride;
    tile.lastRow = toRow - 1;
    for (int p = 0; p == 0 || p < product.depth; p += kc) {
      tile.depth = Math.min(kc, product.depth - p);
      tile.aOffset = product.aOffset + p * product.aDepthStep;
      int column = fromColumn;
      while (column < toColumn) {
        int width = Math.min(NR, Integer.highestOneBit(toColumn - column));
        tile.cOffset = product.c.offset + column;
        startFrom(p == 0 ? product.start : product.c, column, tile);
        if (pack) {
          pack(product, p, column, workspace.panel.reshape(tile.depth, width));
          readPanel(workspace.panel, 0, 0, tile);
        } else {
          readPanel(product.b, p, column, tile);
        }
        if (aTransposed) {
          multiplyPanelTransposed(tile, fromRow, width);
        } else {
          multiplyPanel(tile, fromRow, width);
        }
        column += width;
      }
    }
    tile.release();
  }

  @Override
  public void multiplyRow(Product product, int fromColumn, int toColumn) {
    Storage c = product.c;
    Storage start = product.start;
    if (start == null) {
      Arrays.fill(c.data, c.offset + fromColumn, c.offset + toColumn, 0);
    } else {
      int count = toColumn - fromColumn;
      System.arraycopy(start.data, start.offset + fromColumn, c.data, c.offset + fromColumn, count);
    }
    VectorTiles.oneRow(product, fromColumn, toColumn);
  }

  private static void multiplyPanel(Tile tile, int fromRow, int width) {
    for (int row = fromRow; row <= tile.lastRow; row += rowsOfTile(width)) {
      if (width == 4 * COUNT) {
        VectorTiles.fiveByFour(tile, row);
      } else if (width == 2 * COUNT) {
        VectorTiles.fiveByTwo(tile, row);
      } else {
        VectorTiles.tenByOne(tile, row);
      }
    }
  }

  private static void multiplyPanelTransposed(Tile tile, int fromRow, int width) {
    for (int row = fromRow; row <= tile.lastRow; row += rowsOfTile(width)) {
      if (width == 4 * COUNT) {
        VectorTransposedTiles.fiveByFour(tile, row);
      } else if (width == 2 * COUNT) {
        VectorTransposedTiles.fiveByTwo(tile, row);
      } else {
        VectorTransposedTiles.tenByOne(tile, row);
      }
    }
  }

  private static int rowsOfTile(int width) {
    return width == COUNT ? 2 * Tile.MR : Tile.MR;
  }

  private static void startFrom(@Nullable Storage start, int column, Tile tile) {
    tile.start = start == null ? Tile.ZEROS : start.data;
    tile.startOffset = start == null ? 0 : start.offset + column;
    tile.startStride = start == null ? 0 : Product.rowStep(start);
  }

  private static void readPanel(Storage b, int row, int column, Tile tile) {
    tile.b = b.data;
    tile.bOffset = b.offset + row * b.stride + column;
    tile.bStride = b.stride;
  }

  /** Fills {@code panel} with the block of B whose corner is at the given depth and column. */
  private static void pack(Product product, int depth, int column, Storage panel) {
    Storage b = product.b;
    if (product.bTransposed) {
      int fromRow = column;
      int rows = Math.max(0, Math.min(panel.columns, b.rows - fromRow));
      // Going on into the padding of B makes whole strips, and rows of the panel that nobody reads.
      int columns = (panel.rows + VectorTranspose.COLUMNS - 1) & -VectorTranspose.COLUMNS;
      panel.reshape(columns, panel.columns);
      Dispatch.transpose(b, fromRow, rows, /* fromColumn= */ depth, columns, panel);
    } else {
      for (int p = 0; p < panel.rows; p++) {
        panel.setRow(p, b.data, b.start(depth + p) + column);
      }
    }
  }

  @Override
  public void transpose(
      Storage source, int fromRow, int rows, int fromColumn, int columns, Storage out) {
    int from = source.offset + fromRow * source.stride + fromColumn;
    int wholeRows = COUNT < VectorTranspose.COLUMNS ? 0 : rows & -COUNT;
    int wholeColumns = columns & -VectorTranspose.COLUMNS;
    for (int i = 0; i < wholeRows; i += COUNT) {
      VectorTranspose.strip(source, from + i * source.stride, wholeColumns, out, out.offset + i);
    }
    int right = out.offset + wholeColumns * out.stride;
    ProductKernels.transpose(
        source, from + wholeColumns, wholeRows, columns - wholeColumns, out, right);
    int below = from + wholeRows * source.stride;
    ProductKernels.transpose(source, below, rows - wholeRows, columns, out, out.offset + wholeRows);
  }
}
