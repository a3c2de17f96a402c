package dev.lra.network;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;

/** Runs a recurrent layer's cell, f and g one step after another. Only these have to wait. */
final class Unrolling {
  final Cell cell;
  final Stepwise postActivation;
  final Stepwise gated;
  private final Layer layer;

  /** The g(z) of the last step of the last batch. */
  private final Matrix state;

  /** Takes the buffers of a layer's activity. Without a gate, {@code gated} is z itself. */
  Unrolling(Layer layer, Matrix product, Matrix z, Matrix gated) {
    this.layer = layer;
    this.cell = layer.plan().kind.cell(layer.recurrentWeights().orElseThrow(), product);
    this.postActivation = new Stepwise(z);
    this.gated = gated.equals(z) ? postActivation : new Stepwise(gated);
    this.state = new Matrix(0, layer.width());
  }

  void forward(Steps steps, RandomStream random) {
    if (!steps.continues() || state.rows() == 0) {
      state.resize(steps.samples()).fill(0);
    } else if (state.rows() != steps.samples()) {
      throw new IllegalArgumentException(
          steps.samples() + " samples cannot go on from the states of " + state.rows());
    }
    cell.resizeFor(steps);
    postActivation.resizeFor(steps);
    gated.resizeFor(steps);

    for (int t = 0; t < steps.count(); t++) {
      cell.previous.at(t).copyFrom(t == 0 ? state : gated.at(t - 1));
      if (t > 0) {
        steps.silencePadding(t - 1, cell.previous.at(t));
      }
      cell.forward(t);
      // z_t = φ(h_t)  (Equation 12)
      layer.activation().apply(cell.preActivation().at(t), postActivation.at(t));
      if (!gated.equals(postActivation)) {
        layer.gate().apply(postActivation.at(t), random, gated.at(t));
      }
    }
    state.copyFrom(gated.at(steps.count() - 1));
  }
}
