package dev.lra.rule;

import dev.lra.network.Parameter;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;

/** E = sign(Wᵀ) / √fan-in, for the weights as they are now. */
final class SignFeedback implements Route {
  private final Route transposed = Route.ofWeights();

  @Override
  public Matrix feedbackFor(Parameter weights) {
    Matrix feedback = transposed.feedbackFor(weights);
    Elementwise.sign(feedback, feedback);
    Elementwise.scale(feedback, (float) (1 / Math.sqrt(feedback.columns())), feedback);
    return feedback;
  }
}
