package dev.lra.recurrent;

import dev.lra.network.Initializer;
import dev.lra.network.Parameter;
import dev.lra.numeric.Products;
import dev.lra.numeric.RandomStream;
import dev.lra.rule.LocalLoss;
import dev.lra.rule.Update;
import java.util.List;

/** LRA-fdbk as Appendix B has it: each step's target comes from that step's output error alone. */
final class FeedbackTargets implements SequenceRule {
  private final float beta;
  private final Parameter feedback; // E: features × hidden
  private final HiddenTargets targets;
  private final Timeline displacement;
  private final Timeline delta;

  FeedbackTargets(ElmanNetwork network, float beta, LocalLoss loss, float deviation, long seed) {
    this.beta = HiddenTargets.requireBeta(beta);
    this.feedback = Parameter.matrix("output.feedback", network.features(), network.hidden());
    this.targets = new HiddenTargets(network, loss);
    this.displacement = new Timeline(network.hidden());
    this.delta = new Timeline(network.hidden());
    Initializer.normal(deviation).fill(new RandomStream(seed).fork("feedback"), feedback.values());
  }

  @Override
  public void computeUpdate(Unrolled pass, Update update) {
    displacement.resizeFor(pass);
    delta.resizeFor(pass);

    // Δh_t = E·e²_t
    Products.multiply(pass.outputError().all(), feedback.values(), displacement.all());
    for (int t = 0; t < pass.steps(); t++) {
      // y¹_t = φ(h¹_t − β·Δh_t)  (Equation 15)
      targets.displace(pass, t, beta, displacement.at(t), update.trace());
      // δ_t = (z¹_t − y¹_t) ⊗ φ′(h¹_t)  (Equation 14)
      targets.delta(pass, t, delta.at(t), update.trace());
    }
    // ΔU, ΔV and ΔW  (Equation 16)
    WindowUpdate.set(pass, delta, update);
  }

  @Override
  public List<Parameter> state() {
    return List.of(feedback);
  }
}
