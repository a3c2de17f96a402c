package dev.lra.onnx;

import dev.lra.data.Encoding;
import dev.lra.data.Goal;
import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Head;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Extent;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Networks in which every parameter and every statistic matters. */
final class Networks {
  /** Fewer than the longest sequence of a test has steps. */
  private static final int PLACES = 6;

  private Networks() {}

  static Network random(Encoding encoding) {
    return random(encoding, "8", "tanh", "none");
  }

  static Network random(Encoding encoding, String hidden, String activation, String gate) {
    Extent input =
        encoding
            .imageShape()
            .map(image -> new Extent(image.height(), image.width(), image.channels()))
            .orElse(
                Extent.flat(encoding.features()).withSteps(encoding.readsSequences() ? PLACES : 0));
    Head head = encoding.task() == Goal.CLASSIFY ? Head.SOFTMAX : Head.LINEAR;
    return randomized(
        new Network(input, plans(hidden, activation, gate), encoding.outputs(), head));
  }

  static List<LayerPlan> plans(String hidden, String activation, String gate) {
    return Stream.of(hidden.split(","))
        .map(LayerPlan::parse)
        .map(plan -> plan.withUnits(Activation.named(activation), Gate.named(gate)))
        .toList();
  }

  static Network randomized(Network network) {
    Random random = new Random(1);
    for (Parameter parameter : network.state()) {
      double deviation = 2 / Math.sqrt(Math.max(4, parameter.values().rows()));
      for (int row = 0; row < parameter.values().rows(); row++) {
        for (int column = 0; column < parameter.values().columns(); column++) {
          double value =
              parameter.name().endsWith("running_var")
                  ? random.nextDouble(0.5, 2)
                  : random.nextGaussian(0, deviation);
          parameter.values().set(row, column, (float) value);
        }
      }
    }
    return network;
  }
}
