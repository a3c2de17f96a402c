package dev.lra.rule;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.network.Activity;
import dev.lra.network.Gate;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import java.util.function.Predicate;

/** Refuses settings, and pairings of a rule with a network, before any training. */
final class Checks {
  private Checks() {}

  static void positive(String name, double value) {
    require(
        value > 0 && Double.isFinite(value),
        "%s must be a number above 0, not %s",
        name,
        (float) value);
  }

  static void notNegative(String name, float value) {
    require(
        value >= 0 && Float.isFinite(value), "%s must be a number from 0 up, not %s", name, value);
  }

  static void passOf(Network network, Activity activity) {
    if (!activity.network().equals(network)) {
      throw new IllegalArgumentException(
          "The rule was made for another network: make one for each network that you train");
    }
  }

  static void differentiable(String rule, Network network) {
    for (Layer layer : network.layers()) {
      Gate gate = layer.gate();
      String others =
          gate.isRandom()
              ? "lra-fdbk, ste-sigmoid or reinforce-baseline"
              : "lra-fdbk or ste-sigmoid";
      require(
          gate.isDifferentiable(),
          "The rule %s needs a derivative, which the gate %s does not have: use %s",
          rule,
          gate.name(),
          others);
    }
  }

  static void plain(String rule, Network network) {
    plain(rule, network, "use lra-fdbk");
  }

  static void plain(String rule, Network network, String remedy) {
    everyLayer(
        network,
        layer -> layer.plan().isPlain(),
        "The rule " + rule + " trains only plain dense layers, and so not %s: " + remedy);
  }

  /**
   * Refuses the first layer that does not fit, which takes the place of {@code %s} in the words.
   */
  static void everyLayer(Network network, Predicate<Layer> fits, String words) {
    for (Layer layer : network.layers()) {
      require(fits.test(layer), words, layer);
    }
  }
}
