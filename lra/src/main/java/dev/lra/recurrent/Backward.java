package dev.lra.recurrent;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;

/** The two ways by which an error gets back to z¹_t: from its output, and from the next step. */
final class Backward {
  private final Matrix recurrentTransposed; // Vᵀ
  private final Timeline gradient;

  Backward(ElmanNetwork network) {
    this.recurrentTransposed = new Matrix(network.hidden(), network.hidden());
    this.gradient = new Timeline(network.hidden());
  }

  /** Does what need not wait for a later step: Uᵀ·e²_t for the whole window, and transposing V. */
  void start(Unrolled pass) {
    ElmanNetwork network = pass.network();
    Products.multiplyTransposedRight(
        pass.outputError().all(), network.outputWeights().values(), gradient.resizeFor(pass).all());
    Products.transpose(network.recurrentWeights().values(), recurrentTransposed);
  }

  /** Returns Uᵀ·e²_t + Vᵀ·δ_{t+1}, which the caller may write over. Call it once for each step. */
  Matrix gradient(Unrolled pass, int t, Timeline delta) {
    if (t + 1 < pass.steps()) {
      Products.accumulate(delta.at(t + 1), recurrentTransposed, gradient.at(t));
    }
    return gradient.at(t);
  }
}
