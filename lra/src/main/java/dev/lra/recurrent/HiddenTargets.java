package dev.lra.recurrent;

import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.rule.LocalLoss;
import dev.lra.rule.Trace;

/** The hidden units' target at one step, and the error that follows from it. */
final class HiddenTargets {
  private final LocalLoss loss;
  private final Matrix target; // streams × hidden
  private final Matrix losses = new Matrix(0, 1);

  HiddenTargets(ElmanNetwork network, LocalLoss loss) {
    this.loss = loss;
    this.target = new Matrix(0, network.hidden());
  }

  static float requireBeta(float beta) {
    if (!(beta > 0 && Float.isFinite(beta))) {
      throw new IllegalArgumentException("Beta must be a number above 0, not " + beta);
    }
    return beta;
  }

  /** y¹_t = φ(h¹_t − β·Δh), as in Equation 15. It writes over the displacement Δh. */
  void displace(Unrolled pass, int t, float beta, Matrix displacement, Trace trace) {
    trace.record(Trace.Quantity.DISPLACEMENT, t, displacement);
    target.resize(pass.streams());
    Elementwise.addScaled(pass.preActivation().at(t), -beta, displacement, displacement);
    pass.network().activation().apply(displacement, target);
  }

  /** y¹_t = z¹_t − ∂L/∂z¹_t (Lemma 1). */
  void descend(Unrolled pass, int t, Matrix gradient) {
    Elementwise.subtract(pass.postActivation().at(t), gradient, target.resize(pass.streams()));
  }

  /** Sets {@code delta} to e¹_t ⊗ φ′(h¹_t), for the target that was set last. */
  void delta(Unrolled pass, int t, Matrix delta, Trace trace) {
    Matrix z = pass.postActivation().at(t);
    // e¹_t = ∂L/∂z¹_t, which for the squared loss is z¹_t − y¹_t  (Equation 14)
    loss.gradient(z, target, delta);
    pass.multiplyBySlope(t, delta);

    if (trace != Trace.NONE) {
      loss.values(z, target, losses.resize(z.rows()));
      trace.record(Trace.Quantity.TARGET, t, target);
      trace.record(Trace.Quantity.LOSS, t, losses);
      trace.record(Trace.Quantity.DELTA, t, delta);
    }
  }
}
