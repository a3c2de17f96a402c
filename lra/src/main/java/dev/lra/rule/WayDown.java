package dev.lra.rule;

import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.network.Passes;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import java.util.List;

/**
 * The way of an error from one layer's product to the g(z) of the layer below, which is the same
 * for every rule: through the route, joined by what went round a skip, and back through the tail.
 */
final class WayDown {
  private final Route route;
  private final List<Matrix> atInputs;
  private final Matrix atLastStep;

  /**
   * For each layer with a skip, the error that arrived at its g(z), and so goes round it too. The
   * others have no rows.
   */
  private final List<Matrix> round;

  WayDown(Network network, Route route) {
    this.route = route;
    this.atInputs = network.layers().stream().map(layer -> new Matrix(0, layer.inputs())).toList();
    this.atLastStep = new Matrix(0, network.layers().get(network.hiddenLayers().size()).inputs());
    this.round = PerLayer.buffers(network);
  }

  /**
   * Sets {@code out} to the error at the g(z) of the layer below.
   *
   * @param error the error at the product of {@code layer}
   * @param tailBelow the passes that the input of {@code layer} came through
   */
  void carry(Layer layer, Matrix error, Passes tailBelow, Matrix out) {
    Matrix atInput = tailBelow.isEmpty() ? out : atInputs.get(layer.index()).resize(out.rows());
    if (error.rows() == out.rows()) {
      route.carry(layer, error, atInput);
    } else {
      carryToLastStep(layer, error, atInput);
    }
    Matrix wentRound = round.get(layer.index());
    if (wentRound.rows() > 0) {
      Elementwise.add(atInput, wentRound, atInput);
    }
    if (!tailBelow.isEmpty()) {
      tailBelow.backwardInto(atInput, out);
    }
  }

  /** Notes the error that has arrived at a layer's g(z), for its skip to take further down. */
  void sendRound(Layer layer, Matrix error) {
    if (layer.plan().hasSkip()) {
      round.get(layer.index()).resize(error.rows()).copyFrom(error);
    }
  }

  /** A top layer that answers once for a sequence has read only the last step. */
  private void carryToLastStep(Layer top, Matrix error, Matrix atInput) {
    route.carry(top, error, atLastStep.resize(error.rows()));
    atInput.fill(0);
    for (int sample = 0; sample < error.rows(); sample++) {
      atInput.setRow(atInput.rows() - error.rows() + sample, atLastStep, sample);
    }
  }
}
