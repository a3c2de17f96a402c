package dev.lra.rule;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.numeric.Matrix;

/** Direct feedback alignment (Nøkland 2016): each layer gets the output error through its own E. */
public final class DirectFeedbackAlignment extends BackwardRule {
  /** Makes the rule, with E uniform within ±1 / √(the size of the output that it reaches). */
  public DirectFeedbackAlignment(Network network, long seed) {
    super(network, Feedback.direct(network, Feedback.UNIFORM_BY_WIDTH_BELOW, seed));
    Checks.differentiable("dfa", network);
    require(
        network.layers().stream().noneMatch(layer -> layer.plan().readsSteps()),
        "The rule dfa has no way back through the steps of %s: use fa or lra-fdbk",
        network.layers().get(0));
  }

  @Override
  protected void passDown(Layer layer, Matrix delta, LayerActivity below, Matrix deltaBelow) {
    // δ below = E(z − t) ⊗ f′(h below). A skip's projection learns from it, and passes nothing on.
    way.carryDirectly(layer, outputError(), below.tail(), deltaBelow);
    way.sendRound(below.layer(), deltaBelow);
    below.backward(deltaBelow);
  }
}
