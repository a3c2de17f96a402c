package dev.lra.network;

import dev.lra.numeric.Extent;
import java.util.List;
import java.util.Optional;

/**
 * What the body of a layer is made of. To add a kind, write one and list it in {@link Notation}.
 *
 * <p>The body is made of {@link Transform}s, and may hold any number of products. Every rule that
 * trains norms sends its error through each of them by its own route. A pass that reads other time
 * steps learns of them in {@link Pass#start}.
 */
interface LayerKind {
  /** Returns how a layer's text begins, such as {@code conv:32}. A model stores it. */
  String text(int width);

  /**
   * Makes the body, which holds at least one product, or refuses the input.
   *
   * @param prefix the start of its parameters' names, such as {@code layers.0.}
   */
  Transforms body(String prefix, Extent input, int width);

  /** Makes what lets the layer read its own last output, if it does. */
  default Optional<Recurrence> recurrence(String prefix, int width) {
    return Optional.empty();
  }

  /**
   * Returns the layers that an entry of this kind stands for, if it is short for several.
   *
   * @param last whether the top layer comes next
   */
  default List<LayerPlan> layersOf(LayerPlan entry, Extent input, boolean last) {
    return List.of(entry);
  }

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
