package dev.lra.rule;

import dev.lra.network.Activity;
import dev.lra.network.Network;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import java.util.List;

/**
 * Lemma 1 as a rule: with the target y = z − ∂L/∂z of the layer above and squared local losses,
 * local learning is backprop. It walks the same subgraphs as {@link Lra}, so its agreement with
 * {@link Backprop} tests them.
 */
public final class LemmaTargets implements LearningRule {
  private final Subgraph top;

  /** Makes the rule for a network whose gates have derivatives. */
  public LemmaTargets(Network network) {
    Checks.differentiable("lemma", network);
    this.top = Subgraph.chain(network, List.of(LocalLoss.L2));
  }

  @Override
  public void computeUpdate(Activity activity, Matrix labels, Update update) {
    Subgraph subgraph = top.start(activity, labels, update.trace());
    update.of(subgraph.layer()).setMean(subgraph.input(), subgraph.delta());
    while (!subgraph.isFirst()) {
      // y below ← z below − ∂L/∂z below
      Matrix target = subgraph.gradientForPostActivationBelow();
      Elementwise.subtract(subgraph.movedBelow(), target, target);
      subgraph = subgraph.descend(target);
      update.of(subgraph.layer()).setMean(subgraph.input(), subgraph.delta());
    }
  }
}
