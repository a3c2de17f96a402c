package dev.lra.network;

import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Extent;
import dev.lra.numeric.NamedTensors;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The metadata of Appendix B's own network, which is stored in format 1. */
final class ElmanFormat {
  static final String KIND = "elman";

  private ElmanFormat() {}

  static Map<String, String> metadata(Network network) {
    return Map.of(
        "format",
        "1",
        "network",
        KIND,
        "network.activation",
        network.layers().get(0).activation().name(),
        "network.output",
        network.head().toString());
  }

  /** Returns the network with zero weights. */
  static Network architecture(NamedTensors saved, Function<String, Activation> activations) {
    // The sizes come from tensors that exist, so a damaged file cannot ask for the whole heap.
    List<Integer> input = saved.tensor(TensorNames.ELMAN_HIDDEN.weights()).shape();
    List<Integer> recurrent = saved.tensor(TensorNames.ELMAN_HIDDEN.recurrentWeights()).shape();
    if (input.size() != 2 || !recurrent.equals(List.of(input.get(0), input.get(0)))) {
      throw new BadInputException(
          "Input weights of shape " + input + " do not fit recurrent weights of " + recurrent);
    }
    Activation activation = activations.apply(saved.text("network.activation"));
    return Network.answeringEachStep(
        Extent.flat(input.get(1)),
        List.of(LayerPlan.recurrent(new Units(input.get(0), activation))),
        input.get(1),
        Head.named(saved.text("network.output")));
  }
}
