package dev.lra.rule;

import dev.lra.network.Layer;
import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import java.util.List;

/**
 * What carries an error down through a layer's weights: W itself, or something in its place, such
 * as the {@link Feedback} matrices. Backprop and feedback alignment differ only by their route.
 */
@FunctionalInterface
public interface Route {
  /** Returns the route through Wᵀ, which gives the true gradient. It serves one rule. */
  static Route ofWeights() {
    return new TransposedWeights();
  }

  /**
   * Returns what stands in for some weights transposed, in that shape, for the batch in hand.
   *
   * @param weights the W of a layer above the first, or the V of a recurrent layer
   */
  Matrix feedbackFor(Parameter weights);

  /**
   * Sets {@code out} to the error at the input of a layer above the first.
   *
   * @param error the error at the layer's product, input·W + b
   */
  default void carry(Layer layer, Matrix error, Matrix out) {
    layer.connection().backwardThrough(feedbackFor(layer.weights()), error, out);
  }

  /** Returns whether, in a recurrent layer, an error also goes back to the step before. */
  default boolean crossesTime() {
    return true;
  }

  /** Adds the route's own directions to an update that the rule has finished, if it learns. */
  default void learn(Update update) {}

  /** Returns what the route keeps from batch to batch, for {@link LearningRule#state}. */
  default List<Parameter> parameters() {
    return List.of();
  }
}
