package dev.lra.network;

import dev.lra.numeric.RandomStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Gives each matrix a stream of its own, so that no layer's start depends on another's size. The
 * published results depend on these labels.
 */
final class Draws {
  private static final Pattern OF_LAYER = Pattern.compile("layers\\.([0-9]+)\\.(weight|feedback)");
  private static final Map<String, String> OF_APPENDIX_B =
      Map.of(
          "layers.0.weight", "input.weight",
          "layers.0.recurrent.weight", "recurrent.weight",
          "layers.0.recurrent.feedback", "recurrent.feedback",
          "layers.1.weight", "output.weight",
          "layers.1.feedback", "feedback");

  private Draws() {}

  static RandomStream fork(Network network, String name, RandomStream random) {
    Matcher ofLayer = OF_LAYER.matcher(name);
    if (isOfAppendixB(network)) {
      return random.fork(OF_APPENDIX_B.getOrDefault(name, name));
    } else if (!ofLayer.matches() || (network.readsSteps() && name.endsWith("weight"))) {
      return random.fork(name);
    }
    return random.fork(
        name.endsWith("weight") ? "weights" : "feedback", Integer.parseInt(ofLayer.group(1)));
  }

  private static boolean isOfAppendixB(Network network) {
    LayerPlan first = network.layers().get(0).plan();
    return network.answersEachStep()
        && network.inputs() == network.outputs()
        && network.hiddenLayers().size() == 1
        && first.toString().matches("rnn:[0-9]+")
        && first.units().gate().equals(Gate.NONE);
  }
}
