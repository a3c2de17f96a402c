package dev.lra.recurrent;

import dev.lra.network.Parameter;
import dev.lra.rule.LearningRule;
import dev.lra.rule.LocalLoss;
import dev.lra.rule.LraSettings;
import dev.lra.rule.Update;
import java.util.List;

/** A rule for any network, given a window. */
record CoreRule(LearningRule rule) implements SequenceRule {
  /** Appendix B has no limits and no ε test. */
  static LraSettings settings(float beta, LocalLoss loss) {
    return LraSettings.DEFAULT
        .withBeta(beta)
        .withLimits(Float.POSITIVE_INFINITY, Float.POSITIVE_INFINITY)
        .withEpsilon(0)
        .withLosses(loss);
  }

  @Override
  public void computeUpdate(Unrolled pass, Update update) {
    rule.computeUpdate(pass.activity(), pass.targets().all(), update);
  }

  @Override
  public List<Parameter> state() {
    return rule.state();
  }

  @Override
  public LearningRule forActivitiesOf(ElmanNetwork network) {
    return rule;
  }
}
