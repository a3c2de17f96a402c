package dev.lra.rule;

import dev.lra.network.Activity;
import dev.lra.network.Network;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;

/**
 * Lemma 1 as a rule: with the target y = z − ∂L/∂z of the layer above and squared local losses,
 * local learning is backprop. It walks the same subgraphs as {@link Lra}, so its agreement with
 * {@link Backprop} tests them.
 */
public final class LemmaTargets implements LearningRule {
  private static final float NO_LIMIT = Float.POSITIVE_INFINITY;

  private final Subgraph subgraph;

  /** Makes the rule for a network whose gates have derivatives. */
  public LemmaTargets(Network network) {
    Checks.differentiable("lemma", network);

    this.subgraph =
        new Subgraph(network, LraSettings.DEFAULT.withLosses(LocalLoss.L2), Route.ofWeights());
  }

  @Override
  public void computeUpdate(Activity activity, Matrix labels, Update update) {
    subgraph.start(activity, labels, update.trace());
    subgraph.setUpdate(update, NO_LIMIT);
    while (!subgraph.isFirst()) {
      // y below ← z below − ∂L/∂z below
      Matrix target = subgraph.gradientForPostActivationBelow();
      Elementwise.subtract(subgraph.movedBelow(), target, target);
      subgraph.descend(target);
      subgraph.setUpdate(update, NO_LIMIT);
    }
    // The lemma is about the batch's mean loss.
    update.scale(1f / activity.samples());
  }
}
