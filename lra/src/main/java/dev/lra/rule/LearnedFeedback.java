package dev.lra.rule;

import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import java.util.List;

/** Feedback matrices that learn: ∇E = ∇Wᵀ, so the optimiser moves each E just as it moves W. */
final class LearnedFeedback implements Route {
  private final List<Layer> layers;
  private final Feedback feedback;
  private final List<Matrix> directions;
  private final List<Matrix> transposed;

  LearnedFeedback(Network network, Feedback feedback) {
    this.layers = network.layers().subList(1, network.layers().size());
    this.feedback = feedback;
    this.directions = layers.stream().map(layer -> layer.weights().values().copy()).toList();
    this.transposed = layers.stream().map(layer -> feedback.of(layer).values().copy()).toList();
  }

  @Override
  public void carry(Layer layer, Matrix error, Matrix out) {
    feedback.carry(layer, error, out);
  }

  @Override
  public void learn(Update update) {
    for (int i = 0; i < layers.size(); i++) {
      Direction ofWeights = update.of(layers.get(i).weights());
      if (!ofWeights.isEmpty()) {
        // Written out once for both, so that they get the very same numbers.
        ofWeights.copyTo(directions.get(i));
        ofWeights.set(directions.get(i));
        Products.transpose(directions.get(i), transposed.get(i));
        update.of(feedback.of(layers.get(i))).set(transposed.get(i));
      }
    }
  }

  @Override
  public List<Parameter> parameters() {
    return feedback.parameters();
  }
}
