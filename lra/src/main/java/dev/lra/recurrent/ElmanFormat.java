package dev.lra.recurrent;

import dev.lra.network.Activation;
import dev.lra.network.Parameter;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Reductions;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** An Elman network as named tensors. */
final class ElmanFormat {
  private static final String VERSION = "1";
  private static final String KIND = "elman";

  private ElmanFormat() {}

  static boolean isIn(NamedTensors saved) {
    return KIND.equals(saved.metadata().get("network"));
  }

  static NamedTensors write(ElmanNetwork network) {
    Map<String, String> metadata =
        Map.of(
            "format",
            VERSION,
            "network",
            KIND,
            "network.activation",
            network.activation().name(),
            "network.output",
            network.output().name().toLowerCase(Locale.ROOT));
    return new NamedTensors(Parameter.save(network.parameters()).tensors(), metadata);
  }

  static ElmanNetwork read(NamedTensors saved) {
    requireKindAndVersion(saved);
    // The sizes come from tensors that exist, so a damaged file cannot ask for the whole heap.
    List<Integer> input = saved.tensor(ElmanNetwork.INPUT_WEIGHTS).shape();
    List<Integer> recurrent = saved.tensor(ElmanNetwork.RECURRENT_WEIGHTS).shape();
    if (input.size() != 2 || !recurrent.equals(List.of(input.get(0), input.get(0)))) {
      throw new IllegalArgumentException(
          "Input weights of shape " + input + " do not fit recurrent weights of " + recurrent);
    }
    Activation activation = Activation.named(saved.text("network.activation"));
    ElmanNetwork network = new ElmanNetwork(input.get(1), input.get(0), activation, output(saved));
    Parameter.load(saved, network.parameters());
    for (Parameter parameter : network.parameters()) {
      if (!Double.isFinite(Reductions.norm(parameter.values()))) {
        throw new IllegalArgumentException(
            "The tensor '%s' holds a value that is not finite: use an earlier copy of the model"
                .formatted(parameter));
      }
    }
    return network;
  }

  static void requireKindAndVersion(NamedTensors saved) {
    if (!isIn(saved)) {
      throw new IllegalArgumentException("These tensors hold no recurrent network");
    }
    String version = saved.text("format");
    if (!version.equals(VERSION)) {
      throw new IllegalArgumentException(
          "The recurrent model has format %s and this release reads format %s: use a newer release"
              .formatted(version, VERSION));
    }
  }

  private static Output output(NamedTensors saved) {
    String name = saved.text("network.output");
    return switch (name) {
      case "linear" -> Output.LINEAR;
      case "softmax" -> Output.SOFTMAX;
      default ->
          throw new IllegalArgumentException(
              "The model's output is '" + name + "', neither linear nor softmax");
    };
  }
}
