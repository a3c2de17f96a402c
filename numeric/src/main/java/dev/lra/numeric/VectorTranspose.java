package dev.lra.numeric;

import static dev.lra.numeric.Lanes.COUNT;
import static dev.lra.numeric.Lanes.FLOATS;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;

/**
 * Transposes squares whose side is one vector: it swaps their off-diagonal quarters, then those
 * within each quarter, and so on down to single elements. A load at an offset moves the lanes, so
 * no shuffle is needed. One method that shuffled a whole square in registers is too large for C2.
 */
final class VectorTranspose {
  /** The columns of a strip. Two such strips stay in the L1 cache between the passes. */
  static final int MAX_COLUMNS = 128;

  /** From index 16·d on: whether each lane's number has the bit d. */
  private static final boolean[] HAS_BIT = new boolean[Matrix.PAD * Matrix.PAD];

  static {
    for (int i = 0; i < HAS_BIT.length; i++) {
      HAS_BIT[i] = (i % Matrix.PAD & i / Matrix.PAD) != 0;
    }
  }

  private VectorTranspose() {}

  /** Transposes a row of squares at {@code source.data[from]} to {@code out.data[to]}. */
  static void strip(Matrix source, int from, int columns, Matrix out, int to) {
    Workspace workspace = Workspace.get();
    Matrix written = workspace.strip;
    Matrix spare = workspace.otherStrip;
    swap(COUNT / 2, source, from, columns, written, written.offset, 1);
    for (int distance = COUNT / 4; distance > 1; distance /= 2) {
      Matrix read = written;
      written = spare;
      spare = read;
      swap(distance, read, read.offset, columns, written, written.offset, 1);
    }
    swap(1, written, written.offset, columns, out, to, out.stride);
  }

  /**
   * Trades blocks between rows that far apart. A square at column c lands c steps from {@code to}.
   */
  private static void swap(
      int distance, Matrix in, int from, int columns, Matrix out, int to, int step) {
    VectorMask<Float> upper = VectorMask.fromArray(FLOATS, HAS_BIT, distance * Matrix.PAD);
    float[] read = in.data;
    float[] write = out.data;
    for (int pair = 0; pair < COUNT / 2; pair++) {
      int row = pair + (pair & -distance);
      int top = from + row * in.stride;
      int bottom = top + distance * in.stride;
      int at = to + row * out.stride;
      int below = distance * out.stride;
      for (int c = 0; c < columns; c += COUNT, at += COUNT * step) {
        FloatVector first =
            fromArray(FLOATS, read, top + c)
                .blend(fromArray(FLOATS, read, bottom - distance + c), upper);
        FloatVector second =
            fromArray(FLOATS, read, top + distance + c)
                .blend(fromArray(FLOATS, read, bottom + c), upper);
        first.intoArray(write, at);
        second.intoArray(write, at + below);
      }
    }
  }
}
