package dev.lra.rule;

import dev.lra.network.Network;
import dev.lra.numeric.Matrix;
import java.util.List;

/** Makes the matrices that a rule keeps for each layer. */
final class PerLayer {
  private PerLayer() {}

  /** Returns for each layer an empty buffer of its width, to be resized to a batch. */
  static List<Matrix> buffers(Network network) {
    return network.layers().stream().map(layer -> new Matrix(0, layer.width())).toList();
  }
}
