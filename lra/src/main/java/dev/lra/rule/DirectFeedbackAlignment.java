package dev.lra.rule;

import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.numeric.Matrix;

/** Direct feedback alignment (Nøkland 2016): each layer gets the output error through its own E. */
public final class DirectFeedbackAlignment extends BackwardRule {
  private final WayDown direct;

  /** Makes the rule, with E uniform within ±1 / √(the size of the output that it reaches). */
  public DirectFeedbackAlignment(Network network, long seed) {
    this(network, Feedback.direct(network, Feedback.UNIFORM_BY_WIDTH_BELOW, seed));
  }

  private DirectFeedbackAlignment(Network network, Feedback feedback) {
    super(network, feedback);
    Checks.differentiable("dfa", network);
    Checks.require(
        !network.isRecurrent(),
        "The rule dfa has no way back through the steps of "
            + network.layers().get(0)
            + ": use fa or lra-fdbk");
    this.direct = new WayDown(network, feedback);
  }

  @Override
  protected void passDown(Layer layer, Matrix delta, LayerActivity below, Matrix deltaBelow) {
    // δ below = E(p − t) ⊗ f′(h below). Nothing is sent round a skip: the error comes directly.
    direct.carry(layer, outputError(), below.tail(), deltaBelow);
    below.backward(deltaBelow);
  }
}
