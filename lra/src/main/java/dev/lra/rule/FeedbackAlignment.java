package dev.lra.rule;

import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import java.util.List;

/** Feedback alignment (Lillicrap et al. 2016): backprop with a fixed random E in place of Wᵀ. */
public final class FeedbackAlignment extends BackwardRule {
  private final Feedback feedback;

  /** Makes the rule, with E uniform within ±1 / √(the width below), as Nøkland (2016) draws it. */
  public FeedbackAlignment(Network network, long seed) {
    super(network);
    Checks.differentiable("fa", network);
    this.feedback = Feedback.layerwise(network, Feedback.UNIFORM_BY_WIDTH_BELOW, seed);
  }

  @Override
  protected void passDown(Layer layer, Matrix delta, LayerActivity below, Matrix deltaBelow) {
    // δ below = Eδ ⊗ f′(h below)
    feedback.carry(layer, delta, deltaBelow);
    below.backward(deltaBelow);
  }

  @Override
  public List<Parameter> state() {
    return feedback.parameters();
  }
}
