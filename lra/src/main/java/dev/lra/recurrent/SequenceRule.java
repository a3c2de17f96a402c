package dev.lra.recurrent;

import dev.lra.network.Initializer;
import dev.lra.network.Parameter;
import dev.lra.rule.Backprop;
import dev.lra.rule.Feedback;
import dev.lra.rule.LearningRule;
import dev.lra.rule.LemmaTargets;
import dev.lra.rule.LocalLoss;
import dev.lra.rule.Lra;
import dev.lra.rule.Update;
import java.util.List;

/**
 * Says how an Elman network should change after a window. The built-in rules sum over the window's
 * steps, as Equation 16 does, and take the mean over its streams. They report each step's hidden
 * quantities to the update's trace. A rule keeps buffers, so it serves one thread.
 */
@FunctionalInterface
public interface SequenceRule {
  /** Fills {@code update}, which is empty, with the directions that the optimiser will subtract. */
  void computeUpdate(Unrolled pass, Update update);

  /** Returns what the rule keeps from window to window, to be saved. */
  default List<Parameter> state() {
    return List.of();
  }

  /** Returns any rule that was made for {@link ElmanNetwork#network}. */
  static SequenceRule of(LearningRule rule) {
    return new CoreRule(rule);
  }

  /** Returns this rule as one for the activities of {@link ElmanNetwork#network}. */
  default LearningRule forActivitiesOf(ElmanNetwork network) {
    return new UnrolledRule(network, this);
  }

  /**
   * Returns LRA-fdbk as Appendix B has it. No step's error reaches an earlier step.
   *
   * @param loss the hidden units' local loss; Equation 14 has {@link LocalLoss#L2}
   * @param feedbackDeviation σ_E, the standard deviation with which E is drawn from {@code seed}
   */
  static SequenceRule lraFdbk(
      ElmanNetwork network, float beta, LocalLoss loss, float feedbackDeviation, long seed) {
    return of(
        Lra.fdbk(
                network.network(),
                CoreRule.settings(beta, loss),
                Feedback.withinSteps(
                    network.network(), Initializer.normal(feedbackDeviation), seed))
            .averaged());
  }

  /** Returns LRA-diff on the unrolled network, which passes targets back through time. */
  static SequenceRule lraDiff(ElmanNetwork network, float beta, LocalLoss loss) {
    return of(Lra.diff(network.network(), CoreRule.settings(beta, loss)).averaged());
  }

  /** Returns Lemma 1's targets on the unrolled network, which give the update of backprop. */
  static SequenceRule lemmaTargets(ElmanNetwork network) {
    return of(new LemmaTargets(network.network()));
  }

  /** Returns backpropagation through time, cut off at the start of the window. */
  static SequenceRule backprop(ElmanNetwork network) {
    return of(new Backprop(network.network()));
  }
}
