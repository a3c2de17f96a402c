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
  /** Wᵀ, which gives the true gradient. */
  Route WEIGHTS = (layer, error, out) -> layer.connection().backward(error, out);

  /**
   * Sets {@code out} to the error at the input of a layer above the first.
   *
   * @param error the error at the layer's product, input·W + b
   */
  void carry(Layer layer, Matrix error, Matrix out);

  /** Adds the route's own directions to an update that the rule has finished, if it learns. */
  default void learn(Update update) {}

  /** Returns what the route keeps from batch to batch, for {@link LearningRule#state}. */
  default List<Parameter> parameters() {
    return List.of();
  }
}
