package dev.lra.rule;

import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import java.util.List;

/** Feedback matrices that learn: the optimiser moves each E just as it moves its W. */
final class LearnedFeedback implements Route {
  private final Feedback feedback;
  private final List<Parameter> weights;

  LearnedFeedback(Feedback feedback) {
    this.feedback = feedback;
    this.weights = feedback.weights();
  }

  @Override
  public Matrix feedbackFor(Parameter ofLayer) {
    return feedback.feedbackFor(ofLayer);
  }

  @Override
  public void learn(Update update) {
    for (int i = 0; i < weights.size(); i++) {
      update.follow(weights.get(i), feedback.of(weights.get(i)));
    }
  }

  @Override
  public List<Parameter> parameters() {
    return feedback.parameters();
  }
}
