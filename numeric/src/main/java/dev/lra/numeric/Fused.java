package dev.lra.numeric;

import dev.lra.numeric.kernel.Dispatch;
import dev.lra.numeric.kernel.Storage;
import org.jspecify.annotations.Nullable;

/**
 * Operations that often follow each other, in one pass over memory. They go through the matrices a
 * small piece at a time, and give the same bits as the separate operations. Throughout, z is f(h).
 */
public final class Fused {
  private Fused() {}

  /** Sets x to f(h + step · x). */
  static void displace(Curve f, Matrix h, float step, Matrix x) {
    requireOperand(h, x);
    pass(f, h, true, step, x, null, h);
  }

  /** Sets x to the gradient of the distance from z to x, times the slope of f at h. */
  static void delta(Distance distance, Curve f, Matrix h, Matrix z, Matrix x) {
    requireOperand(h, x);
    requireOperand(z, x);
    pass(f, h, false, 0, x, distance, z);
  }

  /** Does {@link #displace} and then {@link #delta}. */
  static void displacedDelta(Distance distance, Curve f, Matrix h, Matrix z, float step, Matrix x) {
    requireOperand(h, x);
    requireOperand(z, x);
    pass(f, h, true, step, x, distance, z);
  }

  /** Sets z to f(h), and {@code out} to the {@linkplain Pooling#max max pooling} of z. */
  public static void activateAndPool(Curve f, Pooling pooling, Matrix h, Matrix z, Matrix out) {
    requireOperand(h, z);
    pooling.requireFit(h, out);
    pooling.requireFit(z, out);
    if (RowShare.pays(h)) {
      RowShare.each(h, rows -> activateAndPool(f, pooling, rows.of(h), rows.of(z), rows.of(out)));
      return;
    }
    int lines = pooling.output().height();
    try (Pieces pieces = Scratch.get().pieces) {
      for (int row = 0, done = 0; row < h.rows(); row++) {
        for (int line = 0; line < lines; line++) {
          // The last line of windows also takes the positions that no window covers.
          int end =
              line + 1 < lines
                  ? Storage.padded(pooling.large(h, row, line + 1))
                  : (row + 1) * h.storage.stride;
          pieces.moveTo(done, end);
          f.compute(pieces.of(h), pieces.of(z));
          pooling.maxOfLine(z, row, line, out);
          done = end;
        }
      }
    }
    z.storage.clearPadding();
  }

  private static void pass(
      Curve f,
      Matrix h,
      boolean displaces,
      float step,
      Matrix x,
      @Nullable Distance distance,
      Matrix z) {
    if (RowShare.pays(x)) {
      RowShare.each(
          x, rows -> pass(f, rows.of(h), displaces, step, rows.of(x), distance, rows.of(z)));
      return;
    }
    if (displaces && distance == Distance.CAUCHY && f.isClamp()) {
      Dispatch.clampedCauchyDelta(h.storage, f.low, f.high, step, x.storage);
      x.storage.clearPadding();
      return;
    }
    try (Pieces pieces = Scratch.get().pieces) {
      for (int from = 0, to, size = x.storage.size(); from < size; from = to) {
        to = from + Math.min(Pieces.FLOATS, size - from);
        pieces.moveTo(from, to);
        Matrix ofH = pieces.of(h);
        Matrix ofX = pieces.of(x);
        if (displaces) {
          Dispatch.addScaled(ofH.storage, step, ofX.storage, ofX.storage);
          f.compute(ofX, ofX);
        }
        if (distance != null) {
          Matrix ofZ = pieces.of(z);
          distance.computeGradient(ofZ, ofX, ofX);
          f.timesSlope(ofH, ofZ, ofX);
        }
      }
    }
    x.storage.clearPadding();
  }

  private static void requireOperand(Matrix input, Matrix out) {
    Shapes.requireOperand("fused pass", input, out.rows(), out.columns(), out);
  }
}
