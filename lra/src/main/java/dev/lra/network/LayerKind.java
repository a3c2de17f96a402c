package dev.lra.network;

import dev.lra.numeric.Extent;
import java.util.List;

/**
 * What the body of a layer is made of. To add a kind, write one and list it in {@link Notation}.
 *
 * <p>The body is made of {@link Transform}s, and may hold any number of products. Every rule that
 * trains norms sends its error through each of them by its own route. A pass that reads other time
 * steps learns of them in {@link Pass#start}.
 */
@FunctionalInterface
interface LayerKind {

  /**
   * Makes the body, which holds at least one product, or refuses the input.
   *
   * @param prefix the start of its parameters' names, such as {@code layers.0.}
   */
  Transforms body(String prefix, Extent input, int width);

  /**
   * Returns the layers that an entry of this kind stands for, if it is short for several.
   *
   * @param first whether the input is the data
   */
  default List<LayerPlan> layersOf(LayerPlan entry, Extent input, boolean first) {
    return List.of(entry);
  }

  /** Returns this kind for a network that predicts each next step, and so must not read it. */
  default LayerKind causal() {
    return this;
  }

  /** Returns whether a skip always goes round it, so that its text needs no {@code +skip}. */
  default boolean isResidual() {
    return false;
  }

  /** Makes what turns its steps into one row, for a top layer that answers once. */
  default Transform overSteps(Extent row) {
    return new LastStep(row);
  }

  /** Returns the kind of a top layer that comes after it. */
  default LayerKind top() {
    return Dense.KIND;
  }

  /** Returns whether it works on the steps of a sequence. */
  default boolean readsSteps() {
    return false;
  }

  default boolean readsPictures() {
    return false;
  }

  /** Returns whether the body has functions of its own, so that f is always linear. */
  default boolean hasOwnFunctions() {
    return false;
  }
}
