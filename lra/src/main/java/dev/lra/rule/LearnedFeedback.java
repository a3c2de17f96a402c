package dev.lra.rule;

import dev.lra.network.Parameter;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import java.util.List;

/** Feedback matrices that learn: ∇E = ∇Wᵀ, so the optimiser moves each E just as it moves W. */
final class LearnedFeedback implements Route {
  private final Feedback feedback;
  private final List<Parameter> weights;
  private final List<Matrix> directions;
  private final List<Matrix> transposed;

  LearnedFeedback(Feedback feedback) {
    this.feedback = feedback;
    this.weights = feedback.weights();
    this.directions = weights.stream().map(each -> each.values().copy()).toList();
    this.transposed = weights.stream().map(each -> feedbackFor(each).copy()).toList();
  }

  @Override
  public Matrix feedbackFor(Parameter ofLayer) {
    return feedback.feedbackFor(ofLayer);
  }

  @Override
  public void learn(Update update) {
    for (int i = 0; i < weights.size(); i++) {
      Direction ofWeights = update.of(weights.get(i));
      if (!ofWeights.isEmpty()) {
        // Written out once for both, so that they get the very same numbers.
        ofWeights.copyTo(directions.get(i));
        ofWeights.set(directions.get(i));
        Products.transpose(directions.get(i), transposed.get(i));
        update.of(feedback.of(weights.get(i))).set(transposed.get(i));
      }
    }
  }

  @Override
  public List<Parameter> parameters() {
    return feedback.parameters();
  }
}
