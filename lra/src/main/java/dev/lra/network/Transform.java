package dev.lra.network;

import dev.lra.numeric.Extent;
import dev.lra.numeric.RandomStream;
import java.util.List;

/**
 * One differentiable operation within a layer, such as a norm, a pool or dropout. It holds what is
 * learned and saved. The arithmetic is in its {@link Pass}, and a {@link Part} puts it in a layer.
 *
 * <p>The part makes it from the prefix of its parameters' names and the input's {@link Extent}. If
 * it takes a number, put that in the part's name, as {@link Part#dropout} does, since a model
 * stores only the name. Check a new one with {@code lra verify} on a network that uses it. It can
 * be exported once {@link #describe} calls operations that ONNX has.
 */
public interface Transform {
  /**
   * Returns a dense product, input·W + b, for a transform of your own to hold or to be.
   *
   * @param prefix the start of its parameters' names, such as {@code layers.0.mine.}
   */
  static Connection product(String prefix, Extent input, int width) {
    return new Dense(prefix, input, width);
  }

  /** Returns the shape of a row that leaves it. */
  Extent output();

  /** Returns a new pass, with buffers of its own. Several may be in use at once. */
  Pass newPass(Mode mode);

  /**
   * Returns what the optimiser moves. That is the weights and biases of its {@link #connections},
   * to which an override may add.
   */
  default List<Parameter> parameters() {
    return connections().stream().flatMap(product -> product.parameters().stream()).toList();
  }

  /**
   * Returns the {@linkplain #product products} that it holds. The network draws their weights, and
   * a rule may give each a feedback matrix. Its pass must then be a {@link RoutedPass}.
   */
  default List<Connection> connections() {
    return List.of();
  }

  /** Returns what is saved but not moved by the optimiser, such as running averages. */
  default List<Parameter> statistics() {
    return List.of();
  }

  /** Gives the parameters and the statistics their starting values. */
  default void initialize(RandomStream random) {}

  /**
   * Returns whether training takes each channel's mean over the batch away. A batch then needs
   * several samples, and a bias just before it has no effect and is not trained.
   */
  default boolean centresTheBatch() {
    return false;
  }

  /**
   * Tells {@code operations} what it computes in a prediction, and returns the result.
   *
   * @param name the name of the part that made it
   */
  default <V> V describe(Operations<V> operations, V x, String name) {
    return operations.other(x, "part", name);
  }
}
