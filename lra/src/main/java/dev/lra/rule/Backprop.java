package dev.lra.rule;

import dev.lra.network.Network;

/** Backpropagation: the exact gradient of the batch's mean loss. */
public final class Backprop extends BackwardRule {
  /** Makes the rule for a network whose gates have derivatives. */
  public Backprop(Network network) {
    super(network, Route.ofWeights());
    Checks.differentiable("backprop", network);
  }
}
