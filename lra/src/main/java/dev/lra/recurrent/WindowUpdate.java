package dev.lra.recurrent;

import dev.lra.numeric.Matrix;
import dev.lra.rule.Update;

/** Equation 16, with which every rule ends. The rules differ only in how they find δ. */
final class WindowUpdate {
  private WindowUpdate() {}

  /** Each sum over t is one product of two timelines, and is divided by the number of streams. */
  static void set(Unrolled pass, Timeline delta, Update update) {
    ElmanNetwork network = pass.network();
    Matrix error = pass.outputError().all();
    float share = 1f / pass.streams();

    // ΔU = Σ e²_t·(z¹_t)ᵀ
    update.of(network.outputWeights()).setProduct(pass.postActivation().all(), error).scale(share);
    update.of(network.outputBias()).setColumnSums(error).scale(share);
    // ΔV = Σ δ_t·(z¹_{t−1})ᵀ
    update
        .of(network.recurrentWeights())
        .setProduct(pass.previous().all(), delta.all())
        .scale(share);
    // ΔW = Σ δ_t·(x_t)ᵀ
    update.of(network.inputWeights()).setProduct(pass.input().all(), delta.all()).scale(share);
    update.of(network.hiddenBias()).setColumnSums(delta.all()).scale(share);
  }
}
