package dev.lra.numeric.kernel;

/** The operands of the micro-kernels in {@link VectorTiles}: one panel of B, and the C below it. */
final class Tile {
  /** The rows of C in a tile. Five divides the paper's batch sizes. */
  static final int MR = 5;

  /** What a sum starts from when nothing is added to the product. */
  static final float[] ZEROS = new float[4 * Storage.PAD];

  float[] a = ZEROS;
  int aOffset;
  int aStride;
  float[] b = ZEROS;
  int bOffset;
  int bStride;
  float[] start = ZEROS;
  int startOffset;
  int startStride;
  float[] c = ZEROS;
  int cOffset;
  int cStride;
  int depth;

  /** A tile that would reach below this row computes this row again instead. */
  int lastRow;

  /** Lets go of the caller's arrays. */
  void release() {
    a = ZEROS;
    b = ZEROS;
    start = ZEROS;
    c = ZEROS;
  }
}
