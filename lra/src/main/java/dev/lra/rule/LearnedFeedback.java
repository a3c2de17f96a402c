package dev.lra.rule;

import dev.lra.network.Initializer;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import java.util.List;

/** Feedback matrices that learn: the optimiser moves each E just as it moves its W. */
final class LearnedFeedback extends Feedback {
  private final List<Parameter> weights = List.copyOf(matrices.keySet());

  LearnedFeedback(Network network, Initializer initializer, long seed) {
    super(network, layer -> false, /* crossesTime= */ true, initializer, seed);
  }

  @Override
  public void learn(Update update) {
    for (int i = 0; i < weights.size(); i++) {
      update.follow(weights.get(i), of(weights.get(i)));
    }
  }
}
