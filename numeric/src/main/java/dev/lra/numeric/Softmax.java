package dev.lra.numeric;

import dev.lra.numeric.kernel.Dispatch;
import dev.lra.numeric.kernel.FunctionKernels;
import dev.lra.numeric.kernel.Sums;
import dev.lra.numeric.kernel.Workspace;

/** Softmax over the rows of a matrix, and the cross-entropy that goes with it. */
public final class Softmax {
  /** No logit counts as further below its row's largest, so no probability is subnormal. */
  static final float LOWEST = -60;

  private Softmax() {}

  /** Sets each row of {@code out} to the softmax of that row of {@code logits}, or over it. */
  public static void ofRows(Matrix logits, Matrix out) {
    Shapes.requireElementwise("softmax", logits, out);
    if (RowShare.pays(logits)) {
      RowShare.each(logits, rows -> ofRows(rows.of(logits), rows.of(out)));
      return;
    }
    int stride = logits.storage.stride;
    for (int row = 0, at = 0; row < logits.rows(); row++, at += stride) {
      Dispatch.scaleAndShift(logits.storage, at, at + stride, 1, -max(logits, row), out.storage);
    }
    Dispatch.clamp(out.storage, LOWEST, 0, out.storage);
    Curve.EXP.apply(out, out);
    float[] lanes = Workspace.get().lanes;
    for (int row = 0, at = 0; row < out.rows(); row++, at += stride) {
      float share = 1 / Sums.rowSum(out.storage, row, lanes);
      Dispatch.scaleAndShift(out.storage, at, at + stride, share, 0, out.storage);
    }
    out.storage.clearPadding();
  }

  /**
   * Sets {@code out}, a matrix of one column, to each row's −Σ t · log p, in nats. It works from
   * the logits, so it stays right where a probability is too small for float32.
   *
   * @param probabilities the softmax of the logits
   * @param targets rows that each sum to 1
   */
  public static void crossEntropy(Matrix logits, Matrix probabilities, Matrix targets, Matrix out) {
    Shapes.require(Shapes.equal(logits, probabilities), "crossEntropy", logits, probabilities);
    Shapes.requireColumn("crossEntropy", logits, out);
    Matrix weighted = Scratch.like(logits);
    Elementwise.multiply(logits, targets, weighted);
    float[] lanes = Workspace.get().lanes;
    for (int row = 0; row < logits.rows(); row++) {
      float behindLargest = max(logits, row) - Sums.rowSum(weighted.storage, row, lanes);
      out.set(row, 0, behindLargest - FunctionKernels.log(max(probabilities, row), 0));
    }
  }

  private static float max(Matrix x, int row) {
    return Dispatch.max(x.storage.data, x.storage.start(row), x.storage.start(row) + x.columns());
  }
}
