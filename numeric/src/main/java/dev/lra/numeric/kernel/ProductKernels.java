package dev.lra.numeric.kernel;

/** The kernels behind {@code Products}. */
public interface ProductKernels {
  /**
   * Computes a block of C. Each element is one chain of fused multiply-adds in the order of the
   * depth, whatever the tile, which is why every kernel gives the same bits. The column bounds are
   * multiples of {@link Storage#PAD}, and the padding of C may be left with anything in it.
   */
  void multiply(Product product, int fromRow, int toRow, int fromColumn, int toColumn);

  /** Writes the transpose of a block of {@code source} to the top left of {@code out}. */
  void transpose(Storage source, int fromRow, int rows, int fromColumn, int columns, Storage out);
}
