package dev.lra.rule;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.network.Initializer;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.numeric.Matrix;

/**
 * Fixed feedback in which every fourth layer hears the output error itself.
 *
 * <p>An error that passes a long chain of random matrices and slopes arrives at right angles to the
 * gradient, with nearly all of its length in one or two samples. Here no chain is longer than four.
 */
final class ShortcutFeedback extends Feedback {
  private static final int CHAIN = 4;

  private final int top;
  private final Matrix outputError;

  ShortcutFeedback(Network network, Initializer initializer, long seed) {
    super(
        network,
        layer -> isShortcut(layer, network.hiddenLayers().size()),
        /* crossesTime= */ false,
        initializer,
        seed);
    require(
        network.layers().stream().noneMatch(layer -> layer.plan().readsSteps()),
        "Shortcut feedback has no way back through time: use fixed or learned feedback");
    this.top = network.hiddenLayers().size();

    this.outputError = new Matrix(0, network.outputs());
  }

  @Override
  public void carry(Layer layer, Matrix error, Matrix out) {
    if (layer.index() == top) {
      outputError.resize(error.rows()).copyFrom(error);
    }
    super.carry(layer, isShortcut(layer, top) ? outputError : error, out);
  }

  private static boolean isShortcut(Layer layer, int top) {
    return (top - layer.index()) % CHAIN == 0;
  }
}
