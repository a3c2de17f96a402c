package dev.lra.recurrent;

import dev.lra.numeric.Matrix;
import dev.lra.rule.LocalLoss;
import dev.lra.rule.Trace;
import dev.lra.rule.Update;

/**
 * Algorithm 1 on the unrolled network, from the last step to the first. Two subgraphs read z¹_t,
 * the output and the next step, so its target lowers the sum of their local losses. The paper does
 * not have this rule; unlike Appendix B's, it sends credit back in time.
 */
final class TargetsThroughTime implements SequenceRule {
  private final Aim aim;
  private final HiddenTargets targets;
  private final Backward backward;
  private final Timeline delta;

  /** Sets the target of step t, given the gradient for z¹_t of the local losses above it. */
  @FunctionalInterface
  private interface Aim {
    void set(HiddenTargets targets, Unrolled pass, int t, Matrix gradient, Trace trace);
  }

  private TargetsThroughTime(ElmanNetwork network, LocalLoss loss, Aim aim) {
    this.aim = aim;
    this.targets = new HiddenTargets(network, loss);
    this.backward = new Backward(network);
    this.delta = new Timeline(network.hidden());
  }

  /** y¹_t = φ(h¹_t − β·gradient ⊗ φ′(h¹_t)). */
  static SequenceRule lraDiff(ElmanNetwork network, float beta, LocalLoss loss) {
    HiddenTargets.requireBeta(beta);
    return new TargetsThroughTime(
        network,
        loss,
        (targets, pass, t, gradient, trace) -> {
          pass.multiplyBySlope(t, gradient);
          targets.displace(pass, t, beta, gradient, trace);
        });
  }

  /** y¹_t = z¹_t − gradient, with the squared loss. */
  static SequenceRule lemma(ElmanNetwork network) {
    return new TargetsThroughTime(
        network,
        LocalLoss.L2,
        (targets, pass, t, gradient, trace) -> targets.descend(pass, t, gradient));
  }

  @Override
  public void computeUpdate(Unrolled pass, Update update) {
    backward.start(pass);
    delta.resizeFor(pass);
    for (int t = pass.steps() - 1; t >= 0; t--) {
      // y¹_t, from Uᵀ·e²_t + Vᵀ·δ_{t+1}
      aim.set(targets, pass, t, backward.gradient(pass, t, delta), update.trace());
      // δ_t = (z¹_t − y¹_t) ⊗ φ′(h¹_t)  (Equation 14)
      targets.delta(pass, t, delta.at(t), update.trace());
    }
    // ΔU, ΔV and ΔW  (Equation 16)
    WindowUpdate.set(pass, delta, update);
  }
}
