package dev.lra.training;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Head;
import dev.lra.network.Layer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A copy of a network whose first layer has hardtanh units that each read only one input and the
 * next, as the ramps of a fit's model do. As a dense product, that layer would be nearly half of
 * the work.
 */
final class SparseStart {

  private final Network above;

  /** For each unit: the first input that it reads, the weights of that and the next, and b. */
  private final int[] inputs;

  private final double[] weights;
  private final double[] ofNext;
  private final double[] bias;

  private SparseStart(Network network, int[] inputs) {
    Layer first = network.layers().get(0);

    this.inputs = inputs;
    weights = each(unit -> first.weights().values().get(inputs[unit], unit));
    ofNext = each(unit -> first.weights().values().get(inputs[unit] + 1, unit));
    bias = each(unit -> first.bias().values().get(0, unit));
    List<LayerPlan> plans = network.hiddenLayers().stream().skip(1).map(Layer::plan).toList();
    above = new Network(Extent.flat(inputs.length), plans, network.outputs(), Head.LINEAR);
    for (Layer layer : above.layers()) {
      Layer source = network.layers().get(layer.index() + 1);
      layer.weights().values().copyFrom(source.weights().values());
      layer.bias().values().copyFrom(source.bias().values());
    }
  }

  /** Returns nothing for any other network. */
  static Optional<SparseStart> of(Network network) {
    Layer first = network.layers().get(0);
    boolean clamps =
        first.activation().equals(Activation.HARD_TANH) && first.gate().equals(Gate.NONE);
    if (!clamps || !network.isPlain() || network.averagesMirrors() || first.inputs() < 2) {
      return Optional.empty();
    }
    Matrix weights = first.weights().values();
    int[] inputs = new int[first.width()];
    for (int unit = 0; unit < inputs.length; unit++) {
      while (inputs[unit] + 2 < weights.rows() && weights.get(inputs[unit], unit) == 0) {
        inputs[unit]++;
      }
      for (int other = inputs[unit] + 2; other < weights.rows(); other++) {
        if (weights.get(other, unit) != 0) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(new SparseStart(network, inputs));
  }

  /** Returns the other layers, which end with the top h. */
  Network above() {
    return above;
  }

  /** Sets {@code out} to the first layer's output for rows that lie one after another. */
  Matrix apply(float[] rows, Matrix out) {
    float[] h = new float[inputs.length];
    int width = rows.length / out.rows();
    for (int row = 0; row < out.rows(); row++) {
      for (int unit = 0; unit < h.length; unit++) {
        int at = row * width + inputs[unit];
        h[unit] = (float) (bias[unit] + weights[unit] * rows[at] + ofNext[unit] * rows[at + 1]);
      }
      out.setRow(row, h, 0);
    }
    Activation.HARD_TANH.apply(out, out);
    return out;
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, inputs.length).mapToDouble(value).toArray();
  }
}
