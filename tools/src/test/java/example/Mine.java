package example;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.plugin.Choice;
import dev.lra.plugin.Option;
import dev.lra.plugin.Plugin;
import dev.lra.plugin.Registry;

/** Brings the other examples, an activation and a gate to the command line. */
public final class Mine implements Plugin {
  static final Option<Double> POWER = new Option<>("power", 0.0, "signs: 1 gives backprop.");
  static final Option<Double> LEAK = new Option<>("leak", 0.1, "leaky: the slope below 0.");

  @Override
  public void addTo(Registry registry) {
    registry.rule(
        "signs",
        (network, choice, seed) -> {
          double power = choice.get(POWER);
          return new SignSymmetry(network, w -> Math.signum(w) * Math.pow(Math.abs(w), power));
        },
        POWER);
    registry.activation("leaky", Mine::leaky, LEAK);
    registry.gate("positive", choice -> Gate.of(choice.name(), z -> z > 0 ? 1 : 0));
    registry.part("gain", choice -> Gain.PART);
    registry.part("glu", choice -> Glu.PART);
  }

  static Activation leaky(Choice choice) {
    double leak = choice.get(LEAK);
    return Activation.of(choice.name(), h -> h < 0 ? leak * h : h, h -> h < 0 ? leak : 1);
  }
}
