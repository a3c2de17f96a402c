package dev.lra.rule;

import dev.lra.network.Carrier;
import dev.lra.network.Layer;
import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import java.util.List;

/**
 * What carries an error down through a layer's weights: W itself, or something in its place, such
 * as the {@link Feedback} matrices. Backprop and feedback alignment differ only by their route.
 */
@FunctionalInterface
public interface Route extends Carrier {
  /** Returns the route through Wᵀ, which gives the true gradient. It serves one rule. */
  static Route ofWeights() {
    return new TransposedWeights();
  }

  /**
   * Sets {@code out} to the error at the input of a layer above the first.
   *
   * @param error the error at the product with which the layer begins, or else already at its input
   */
  default void carry(Layer layer, Matrix error, Matrix out) {
    layer.body().carry(this, error, out);
  }

  /** Tells an update that the rule has finished how the route changes, if it learns. */
  default void learn(Update update) {}

  /** Returns what the route keeps from batch to batch, for {@link LearningRule#state}. */
  default List<Parameter> parameters() {
    return List.of();
  }
}
