package dev.lra.rule;

import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import java.util.List;

/** Direct feedback alignment (Nøkland 2016): each layer gets the output error through its own E. */
public final class DirectFeedbackAlignment extends BackwardRule {
  private final Feedback feedback;

  /** Makes the rule, with E uniform within ±1 / √(the width of the layer that it reaches). */
  public DirectFeedbackAlignment(Network network, long seed) {
    super(network);
    Checks.differentiable("dfa", network);
    this.feedback = Feedback.direct(network, Feedback.UNIFORM_BY_WIDTH_BELOW, seed);
  }

  @Override
  protected void passDown(Layer layer, Matrix delta, LayerActivity below, Matrix deltaBelow) {
    // δ below = E(p − t) ⊗ f′(h below)
    feedback.carry(layer, outputError(), deltaBelow);
    below.backward(deltaBelow);
  }

  @Override
  public List<Parameter> state() {
    return feedback.parameters();
  }
}
