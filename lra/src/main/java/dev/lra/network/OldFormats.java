package dev.lra.network;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.NamedTensors;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns a model or a checkpoint of format 1 or 2 into one of today's format. Format 2 is a part of
 * it already. Format 1 held a plain classifier, or the Elman network under names of its own.
 */
final class OldFormats {
  /** An optimiser's entries end with these names too. */
  private static final Map<String, String> ELMAN_NAMES =
      Map.of(
          "input.weight", "layers.0.weight",
          "recurrent.bias", "layers.0.bias",
          "recurrent.weight", "layers.0.recurrent.weight",
          "recurrent.feedback", "layers.0.recurrent.feedback",
          "output.weight", "layers.1.weight",
          "output.bias", "layers.1.bias",
          "output.feedback", "layers.1.feedback");

  private OldFormats() {}

  static NamedTensors upgrade(NamedTensors saved) {
    // Other tools write a word of their own here when they save a model again, as PyTorch does.
    String format = saved.metadata().getOrDefault("format", "");
    require(
        !format.matches("[0-9]+") || format.matches("[12]|" + NetworkFormat.VERSION),
        "The model has format %s and this release reads up to format %s: use a newer release",
        format,
        NetworkFormat.VERSION);
    if ("elman".equals(saved.metadata().get("network"))) {
      return ofElman(saved);
    }
    Map<String, String> metadata = new HashMap<>(saved.metadata());
    String classes = metadata.remove("network.classes");
    if (classes != null) {
      metadata.putAll(Map.of("network.outputs", classes, "network.head", Head.SOFTMAX.toString()));
    }
    metadata.put("format", NetworkFormat.VERSION);
    return new NamedTensors(saved.tensors(), metadata);
  }

  private static NamedTensors ofElman(NamedTensors saved) {
    List<Integer> shape = saved.tensor("input.weight").shape();
    require(
        shape.size() == 2,
        "The tensor 'input.weight' has the shape %s and should be a matrix",
        shape);
    Map<String, String> metadata = renamed(saved.metadata());
    metadata.keySet().removeAll(List.of("network.activation", "network.output"));
    metadata.put("format", NetworkFormat.VERSION);
    metadata.put("network", NetworkFormat.EACH_STEP);
    metadata.put("network.hidden", "rnn:" + shape.get(0));
    metadata.put("network.activations", saved.text("network.activation"));
    metadata.put("network.gates", Gate.NONE.name());
    metadata.put("network.inputs", shape.get(1).toString());
    metadata.put("network.outputs", shape.get(1).toString());
    metadata.put("network.head", saved.text("network.output"));
    return new NamedTensors(renamed(saved.tensors()), metadata);
  }

  private static <T> Map<String, T> renamed(Map<String, T> entries) {
    Map<String, T> renamed = new HashMap<>();
    entries.forEach(
        (name, value) -> {
          int start = name.lastIndexOf('.', name.lastIndexOf('.') - 1) + 1;
          String end = name.substring(start);
          renamed.put(name.substring(0, start) + ELMAN_NAMES.getOrDefault(end, end), value);
        });
    return renamed;
  }
}
