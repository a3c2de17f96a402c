package dev.lra.numeric.kernel;

import org.jspecify.annotations.Nullable;

/**
 * One product, C = S + A·B, as the kernels see it. A is m × k, B is k × n, and S is what the sums
 * start from: nothing, one row for all, or C itself. Each thread reuses one instance.
 */
final class Product implements Job {
  private static final Storage NONE = new Storage(0, 0);

  /** The columns of the widest tile. */
  private static final int PANEL = 64;

  /** The rows for each thread that make up for its reading all of B. */
  private static final int TALL = 128;

  /** A(i, p) is {@code a[aOffset + i * aRowStep + p * aDepthStep]}. One of the steps is 1. */
  float[] a = NONE.data;

  int aOffset;
  int aRowStep;
  int aDepthStep;
  int depth;
  Storage b = NONE;
  boolean bTransposed;
  @Nullable Storage start;
  Storage c = NONE;
  private boolean byPanels;
  private boolean byRows;

  Product left(Storage matrix) {
    a = matrix.data;
    aOffset = matrix.offset;
    aRowStep = matrix.stride;
    aDepthStep = 1;
    depth = matrix.columns;
    return this;
  }

  /** Makes A the transpose of {@code matrix}, from that transpose's row {@code firstRow} on. */
  Product leftTransposed(Storage matrix, int firstRow) {
    a = matrix.data;
    aOffset = matrix.offset + firstRow;
    aRowStep = 1;
    aDepthStep = matrix.stride;
    depth = matrix.rows;
    return this;
  }

  Product right(Storage matrix, boolean transposed) {
    b = matrix;
    bTransposed = transposed;
    return this;
  }

  Product into(@Nullable Storage startingFrom, Storage out) {
    start = startingFrom;
    c = out;
    return this;
  }

  /** Computes C on as many threads as it is worth. */
  void compute() {
    Crew.run(this, (long) c.size() * depth);
    finish();
  }

  /** Computes C on this thread. */
  void computeAlone() {
    run(0, 1);
    finish();
  }

  /**
   * A tall C is shared by rows, as the passes before and after it are, so that each thread finds
   * them in its own cache. Otherwise each panel of a wide C is a part.
   */
  @Override
  public int partsFor(int threads) {
    byRows = aRowStep != 1 && c.rows >= TALL * threads;
    byPanels = !byRows && c.stride >= 4L * PANEL * threads;
    return byPanels ? (c.stride - 1) / PANEL + 1 : threads;
  }

  @Override
  public void run(int part, int parts) {
    // By columns where there are enough, since each thread then reads only its share of B.
    if (byPanels || (!byRows && c.stride >= 2 * PANEL * parts)) {
      int unit = byPanels ? PANEL : PANEL / 2;
      int from = Job.boundary(c.stride, unit, part, parts);
      int to = Job.boundary(c.stride, unit, part + 1, parts);
      Dispatch.multiply(this, 0, c.rows, from, to);
    } else {
      int from = Job.boundary(c.rows, Tile.MR, part, parts);
      int to = Job.boundary(c.rows, Tile.MR, part + 1, parts);
      Dispatch.multiply(this, from, to, 0, c.stride);
    }
  }

  /** The distance between the rows of S, which is 0 when one row serves all. */
  static int rowStep(Storage start) {
    return start.rows == 1 ? 0 : start.stride;
  }

  private void finish() {
    byPanels = false;
    byRows = false;
    c.clearPadding();
    release();
  }

  /** The thread's workspace must not keep the caller's matrices alive. */
  void release() {
    left(NONE).right(NONE, false).into(null, NONE);
  }
}
