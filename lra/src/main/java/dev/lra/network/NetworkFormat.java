package dev.lra.network;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Extent;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Reductions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A network as named tensors. The lists in the metadata have an entry for each hidden layer. */
final class NetworkFormat {
  static final String VERSION = "3";
  static final String EACH_STEP = "recurrent-each-step";
  private static final String LAST_STEP = "recurrent";
  private static final String NO_STEPS = "perceptron";
  private static final String STEPS = "network.steps";
  private static final String MIRRORS = "network.mirrors";

  private NetworkFormat() {}

  static NamedTensors write(Network network) {
    String once = network.readsSteps() ? LAST_STEP : NO_STEPS;
    Map<String, String> metadata = new HashMap<>();
    metadata.put("format", VERSION);
    metadata.put("network", network.answersEachStep() ? EACH_STEP : once);
    metadata.put("network.hidden", join(network, layer -> layer.plan().toString()));
    metadata.put("network.activations", join(network, layer -> layer.activation().name()));
    metadata.put("network.gates", join(network, layer -> layer.gate().name()));
    metadata.put("network.inputs", network.input().toString());
    metadata.put("network.outputs", Integer.toString(network.outputs()));
    metadata.put("network.head", network.head().toString());
    if (network.readsWindows()) {
      metadata.put(STEPS, Integer.toString(network.input().steps()));
    }
    if (network.averagesMirrors()) {
      metadata.put(MIRRORS, "yes");
    }
    return new NamedTensors(Parameter.save(network.state()).tensors(), metadata);
  }

  static Network read(
      NamedTensors stored,
      Function<String, Activation> activations,
      Function<String, Gate> gates,
      Function<String, Part> parts) {
    require(
        stored.metadata().containsKey("network"),
        "These tensors are no model of lra: they name no network");
    NamedTensors saved = OldFormats.upgrade(stored);
    String kind = saved.text("network");
    require(
        List.of(NO_STEPS, LAST_STEP, EACH_STEP).contains(kind),
        "The model's network is '%s', not a perceptron or a recurrent one",
        kind);
    List<LayerPlan> hidden = plans(saved, activations, gates, parts);
    Head head = Head.named(saved.text("network.head"));
    String steps = saved.metadata().getOrDefault(STEPS, kind.equals(NO_STEPS) ? "0" : "1");
    Extent input = extent(saved.text("network.inputs")).withSteps(size(steps));
    Assembly assembly =
        new Assembly(input, hidden, kind.equals(EACH_STEP))
            .under(size(saved.text("network.outputs")), head);
    // Before anything is allocated, so that damaged metadata cannot ask for the whole heap.
    assembly.state.forEach(parameter -> parameter.requireIn(saved));
    Network network = new Network(assembly, head);
    network.setAveragesMirrors("yes".equals(saved.metadata().get(MIRRORS)));
    Parameter.load(saved, network.state());
    for (Parameter parameter : network.state()) {
      require(
          Double.isFinite(Reductions.norm(parameter.values())),
          "The tensor '%s' holds a value that is not finite: use an earlier copy of the model",
          parameter);
    }
    return network;
  }

  private static List<LayerPlan> plans(
      NamedTensors saved,
      Function<String, Activation> activations,
      Function<String, Gate> gates,
      Function<String, Part> parts) {
    List<String> layers = split(saved, "network.hidden");
    List<String> activationNames = split(saved, "network.activations");
    List<String> gateNames = split(saved, "network.gates");
    require(
        activationNames.size() == layers.size() && gateNames.size() == layers.size(),
        "The model lacks an activation or a gate for a layer");
    List<LayerPlan> plans = new ArrayList<>();
    for (int i = 0; i < layers.size(); i++) {
      try {
        plans.add(
            Notation.read(layers.get(i), parts)
                .withUnits(
                    activations.apply(activationNames.get(i)), gates.apply(gateNames.get(i))));
      } catch (IllegalArgumentException e) {
        throw new BadInputException(
            e.getMessage()
                + ". If layer "
                + (i + 1)
                + " has an activation, a gate or a part of your own, give it to Network.fromTensors",
            e);
      }
    }
    return plans;
  }

  private static Extent extent(String text) {
    String[] sizes = text.split("x", -1);
    return sizes.length == 3
        ? new Extent(size(sizes[0]), size(sizes[1]), size(sizes[2]))
        : Extent.flat(size(text));
  }

  private static int size(String text) {
    require(text.matches("[0-9]{1,9}"), "The model gives '%s' as the size of a layer", text);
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
