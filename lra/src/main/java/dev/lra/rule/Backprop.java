package dev.lra.rule;

import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;

/** Backpropagation: the exact gradient of the batch's mean cross-entropy. */
public final class Backprop extends BackwardRule {
  /** Makes the rule for a network whose gates have derivatives. */
  public Backprop(Network network) {
    super(network);
    Checks.differentiable("backprop", network);
  }

  @Override
  protected void passDown(Layer layer, Matrix delta, LayerActivity below, Matrix deltaBelow) {
    // δ below = Wᵀδ ⊗ f′(h below)
    Products.multiplyTransposedRight(delta, layer.weights().values(), deltaBelow);
    below.backward(deltaBelow);
  }
}
