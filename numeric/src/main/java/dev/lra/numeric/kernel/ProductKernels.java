package dev.lra.numeric.kernel;

import static dev.lra.numeric.kernel.Platform.fma;

/** The kernels behind {@code Products}. The plain twin of a product is three loops. */
interface ProductKernels {
  /**
   * Computes a block of C. Each element is one chain of fused multiply-adds in the order of the
   * depth, whatever the tile, which is why every kernel gives the same bits. The column bounds are
   * multiples of {@link Storage#PAD}, and the padding of C may be left with anything in it.
   */
  default void multiply(Product product, int fromRow, int toRow, int fromColumn, int toColumn) {
    Storage b = product.b;
    Storage c = product.c;
    Storage start = product.start;
    int bDepthStep = product.bTransposed ? 1 : b.stride;
    int bColumnStep = product.bTransposed ? b.stride : 1;
    int end = Math.min(toColumn, c.columns);
    for (int i = fromRow; i < toRow; i++) {
      int cRow = c.start(i);
      for (int j = fromColumn; j < end; j++) {
        c.data[cRow + j] =
            start == null ? 0 : start.data[start.offset + i * Product.rowStep(start) + j];
      }
      for (int p = 0; p < product.depth; p++) {
        float a = product.a[product.aOffset + i * product.aRowStep + p * product.aDepthStep];
        int bRow = b.offset + p * bDepthStep;
        for (int j = fromColumn; j < end; j++) {
          c.data[cRow + j] = fma(a, b.data[bRow + j * bColumnStep], c.data[cRow + j]);
        }
      }
    }
  }

  /** The same for a C of one row, and a B that is not transposed. */
  default void multiplyRow(Product product, int fromColumn, int toColumn) {
    multiply(product, 0, 1, fromColumn, toColumn);
  }

  /** Writes the transpose of a block of {@code source} to the top left of {@code out}. */
  default void transpose(
      Storage source, int fromRow, int rows, int fromColumn, int columns, Storage out) {
    int from = source.offset + fromRow * source.stride + fromColumn;
    transpose(source, from, rows, columns, out, out.offset);
  }

  /** Transposes the block that starts at {@code source.data[from]} to {@code out.data[to]}. */
  static void transpose(Storage source, int from, int rows, int columns, Storage out, int to) {
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        out.data[to + j * out.stride + i] = source.data[from + i * source.stride + j];
      }
    }
  }
}
