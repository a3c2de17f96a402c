package dev.lra.network;

import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Reductions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A network as named tensors. The lists in the metadata have an entry for each hidden layer. */
final class NetworkFormat {
  private static final String VERSION = "1";
  private static final String KIND = "perceptron";

  private NetworkFormat() {}

  static NamedTensors write(Network network) {
    Map<String, String> metadata =
        Map.of(
            "format", VERSION,
            "network", KIND,
            "network.inputs", Integer.toString(network.inputs()),
            "network.classes", Integer.toString(network.classes()),
            "network.hidden", join(network, layer -> Integer.toString(layer.width())),
            "network.activations", join(network, layer -> layer.activation().name()),
            "network.gates", join(network, layer -> layer.gate().name()));
    return new NamedTensors(Parameter.save(network.parameters()).tensors(), metadata);
  }

  static Network read(NamedTensors saved, List<Activation> activations, List<Gate> gates) {
    requireKindAndVersion(saved);
    List<String> widths = split(saved, "network.hidden");
    List<String> activationNames = split(saved, "network.activations");
    List<String> gateNames = split(saved, "network.gates");
    if (activationNames.size() != widths.size() || gateNames.size() != widths.size()) {
      throw new IllegalArgumentException("The model lacks an activation or a gate for a layer");
    }
    int inputs = size(saved.text("network.inputs"));
    int classes = size(saved.text("network.classes"));
    List<Units> hidden = new ArrayList<>();
    int below = inputs;
    for (int i = 0; i <= widths.size(); i++) {
      int width = i < widths.size() ? size(widths.get(i)) : classes;
      // Before anything is allocated, so that damaged metadata cannot ask for the whole heap.
      Parameter.requireShape(saved, "layers." + i + ".weight", List.of(width, below));
      below = width;
      if (i < widths.size()) {
        Activation f =
            find(activationNames.get(i), activations, Activation::name, Activation::named);
        hidden.add(new Units(width, f, find(gateNames.get(i), gates, Gate::name, Gate::named)));
      }
    }
    Network network = new Network(inputs, hidden, classes);
    Parameter.load(saved, network.parameters());
    for (Parameter parameter : network.parameters()) {
      if (!Double.isFinite(Reductions.norm(parameter.values()))) {
        throw new IllegalArgumentException(
            "The tensor '"
                + parameter
                + "' holds a value that is not finite: use an earlier copy of the model");
      }
    }
    return network;
  }

  private static void requireKindAndVersion(NamedTensors saved) {
    String kind = saved.metadata().get("network");
    if (kind == null) {
      throw new IllegalArgumentException("These tensors are no model of lra: they name no network");
    }
    if (!saved.text("format").equals(VERSION)) {
      throw new IllegalArgumentException(
          "The model has format "
              + saved.text("format")
              + " and this release reads format "
              + VERSION
              + ": use a newer release");
    }
    if (!kind.equals(KIND)) {
      throw new IllegalArgumentException("The model's network is '" + kind + "', not a " + KIND);
    }
  }

  private static <T> T find(
      String name, List<T> own, Function<T, String> nameOf, Function<String, T> builtIn) {
    return own.stream()
        .filter(candidate -> nameOf.apply(candidate).equals(name))
        .findFirst()
        .orElseGet(() -> builtIn.apply(name));
  }

  private static int size(String text) {
    if (!text.matches("[0-9]{1,9}")) {
      throw new IllegalArgumentException("The model gives '" + text + "' as the size of a layer");
    }
    return Integer.parseInt(text);
  }

  private static String join(Network network, Function<Layer, String> entry) {
    return network.hiddenLayers().stream().map(entry).collect(Collectors.joining(","));
  }

  private static List<String> split(NamedTensors saved, String name) {
    String text = saved.text(name);
    return text.isEmpty() ? List.of() : List.of(text.split(",", -1));
  }
}
