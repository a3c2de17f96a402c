package dev.lra.network;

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

/**
 * A network as named tensors. The lists in the metadata have an entry for each hidden layer.
 *
 * <p>Plain dense layers under a softmax are written in format 1, as is Appendix B's network. Any
 * other network needs format 2, which adds the shape of the input and the head, and allows any
 * {@link LayerPlan} in the list.
 */
final class NetworkFormat {
  private static final String PLAIN = "1";
  private static final String NEWEST = "2";
  private static final String KIND = "perceptron";
  private static final String LAST_STEP = "recurrent";
  private static final String EACH_STEP = "recurrent-each-step";

  private NetworkFormat() {}

  static NamedTensors write(Network network) {
    return new NamedTensors(
        Parameter.save(network.state()).tensors(),
        network.isElman() ? ElmanFormat.metadata(network) : metadata(network));
  }

  private static Map<String, String> metadata(Network network) {
    boolean plain = network.isPlain() && network.head() == Head.SOFTMAX;
    Map<String, String> metadata = new HashMap<>();
    metadata.put("format", plain ? PLAIN : NEWEST);
    metadata.put(
        "network",
        network.answersEachStep() ? EACH_STEP : network.isRecurrent() ? LAST_STEP : KIND);
    metadata.put("network.hidden", join(network, layer -> layer.plan().toString()));
    metadata.put("network.activations", join(network, layer -> layer.activation().name()));
    metadata.put("network.gates", join(network, layer -> layer.gate().name()));
    if (plain) {
      metadata.put("network.inputs", Integer.toString(network.inputs()));
      metadata.put("network.classes", Integer.toString(network.outputs()));
    } else {
      metadata.put("network.inputs", network.input().toString());
      metadata.put("network.outputs", Integer.toString(network.outputs()));
      metadata.put("network.head", network.head().toString());
    }
    return metadata;
  }

  static Network read(
      NamedTensors saved,
      Function<String, Activation> activations,
      Function<String, Gate> gates,
      Function<String, Part> parts) {
    requireKindAndVersion(saved);
    Network network =
        saved.text("network").equals(ElmanFormat.KIND)
            ? ElmanFormat.architecture(saved, activations)
            : architecture(saved, plans(saved, activations, gates, parts));
    Parameter.load(saved, network.state());
    for (Parameter parameter : network.state()) {
      if (!Double.isFinite(Reductions.norm(parameter.values()))) {
        throw new BadInputException(
            "The tensor '"
                + parameter
                + "' holds a value that is not finite: use an earlier copy of the model");
      }
    }
    return network;
  }

  /** Returns the network with zero weights. */
  private static Network architecture(NamedTensors saved, List<LayerPlan> hidden) {
    boolean plain = !saved.metadata().containsKey("network.head");
    Extent input = extent(saved.text("network.inputs"));
    int outputs = size(saved.text(plain ? "network.classes" : "network.outputs"));
    Head head = plain ? Head.SOFTMAX : Head.named(saved.text("network.head"));

    // Before anything is allocated, so that damaged metadata cannot ask for the whole heap.
    Extent below = input;
    for (int i = 0; i < hidden.size(); i++) {
      Parameter.requireShape(saved, "layers." + i + ".weight", hidden.get(i).weightShapeOn(below));
      if (hidden.get(i).isRecurrent()) {
        List<Integer> shape = List.of(hidden.get(i).products(), hidden.get(i).units().width());
        Parameter.requireShape(saved, TensorNames.of("layers", i).recurrentWeights(), shape);
      }
      below = hidden.get(i).shapeOn(below, i).output();
    }
    Parameter.requireShape(
        saved, "layers." + hidden.size() + ".weight", List.of(outputs, below.size()));

    return saved.text("network").equals(EACH_STEP)
        ? Network.answeringEachStep(input, hidden, outputs, head)
        : new Network(input, hidden, outputs, head);
  }

  private static List<LayerPlan> plans(
      NamedTensors saved,
      Function<String, Activation> activations,
      Function<String, Gate> gates,
      Function<String, Part> parts) {
    List<String> layers = split(saved, "network.hidden");
    List<String> activationNames = split(saved, "network.activations");
    List<String> gateNames = split(saved, "network.gates");
    if (activationNames.size() != layers.size() || gateNames.size() != layers.size()) {
      throw new BadInputException("The model lacks an activation or a gate for a layer");
    }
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

  private static void requireKindAndVersion(NamedTensors saved) {
    String kind = saved.metadata().get("network");
    if (kind == null) {
      throw new BadInputException("These tensors are no model of lra: they name no network");
    }
    // Other tools write a word of their own here when they save a model again, as PyTorch does.
    String format = saved.text("format");
    String newest = kind.equals(ElmanFormat.KIND) ? PLAIN : NEWEST;
    if (format.matches("[0-9]+") && !format.equals(PLAIN) && !format.equals(newest)) {
      throw new BadInputException(
          "The model has format %s and this release reads up to format %s: use a newer release"
              .formatted(format, newest));
    }
    if (!List.of(KIND, LAST_STEP, EACH_STEP, ElmanFormat.KIND).contains(kind)) {
      throw new BadInputException(
          "The model's network is '" + kind + "', not a perceptron or a recurrent one");
    }
  }

  private static Extent extent(String text) {
    String[] sizes = text.split("x", -1);
    return sizes.length == 3
        ? new Extent(size(sizes[0]), size(sizes[1]), size(sizes[2]))
        : Extent.flat(size(text));
  }

  private static int size(String text) {
    if (!text.matches("[0-9]{1,9}")) {
      throw new BadInputException("The model gives '" + text + "' as the size of a layer");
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
