package dev.lra.tools.fit;

import dev.lra.network.Network;
import dev.lra.numeric.NamedTensors;
import java.util.Map;

/**
 * A network as it was in the epoch with the least loss so far. Of equal ones, the later is kept.
 */
record Kept(NamedTensors weights, double loss) {
  private static final String LOSS = "loss";

  static Kept from(NamedTensors stored) {
    return new Kept(Network.fromTensors(stored).toTensors(), Double.parseDouble(stored.text(LOSS)));
  }

  Kept orBetter(NamedTensors latest, double latestLoss) {
    return latestLoss <= loss ? new Kept(latest, latestLoss) : this;
  }

  NamedTensors toTensors() {
    return weights.with(new NamedTensors(Map.of(), Map.of(LOSS, Double.toString(loss))));
  }
}
