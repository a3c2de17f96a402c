package dev.lra.recurrent;

import dev.lra.numeric.Distance;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Softmax;

/**
 * The output units and their loss. For both kinds, the loss's gradient for h² is z² − y², so that
 * no rule has to tell them apart.
 */
public enum Output {
  /** z² = h², with half the squared error, as in Appendix B. For a series. */
  LINEAR {
    @Override
    void apply(Matrix h, Matrix z) {
      z.copyFrom(h);
    }

    @Override
    void losses(Matrix h, Matrix z, Matrix y, Matrix out) {
      Distance.HALF_SQUARED.ofRows(z, y, out);
    }
  },

  /** z² = softmax(h²), with cross-entropy in nats. For a text. */
  SOFTMAX {
    @Override
    void apply(Matrix h, Matrix z) {
      Softmax.ofRows(h, z);
    }

    @Override
    void losses(Matrix h, Matrix z, Matrix y, Matrix out) {
      Softmax.crossEntropy(h, z, y, out);
    }
  };

  abstract void apply(Matrix h, Matrix z);

  /** Sets {@code out}, of one column, to the loss of each row. */
  abstract void losses(Matrix h, Matrix z, Matrix y, Matrix out);
}
