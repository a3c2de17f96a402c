package dev.lra.rule;

import dev.lra.network.Layer;
import dev.lra.network.Parameter;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The directions of one layer: those of its own parameters, and any other that is asked for. */
public final class LayerUpdate implements Function<Parameter, Direction> {
  private final Layer layer;
  private final Update update;
  private final List<Direction> all = new ArrayList<>();
  private int samples;

  LayerUpdate(Layer layer, Update update) {
    this.layer = layer;
    this.update = update;
    layer.parameters().forEach(parameter -> all.add(update.of(parameter)));
  }

  /**
   * Returns the direction of a parameter, which from now on is scaled and clipped with the rest.
   */
  @Override
  public Direction apply(Parameter parameter) {
    Direction direction = update.of(parameter);
    if (!all.contains(direction)) {
      all.add(direction);
    }
    return direction;
  }

  /**
   * Sets ∇W to Σ inputᵀ·δ and ∇b to Σ δ, summed over the samples, for a layer whose body is one
   * product. δ is copied; the input must keep its values until the optimiser has run.
   */
  public LayerUpdate setSum(Matrix input, Matrix delta) {
    if (!layer.isOneProduct()) {
      throw new IllegalArgumentException(
          "This rule cannot train the body of " + layer + ": build it on BackwardRule and a Route");
    }
    update.trace().record(Trace.Quantity.DELTA, layer.index(), delta);
    layer.connection().weightGradient(input, delta, update.of(layer.weights()));
    layer.connection().biasGradient(delta, update.of(layer.bias()));
    return comesFrom(delta.rows());
  }

  /** As {@link #setSum}, divided by the number of samples. */
  public LayerUpdate setMean(Matrix input, Matrix delta) {
    return setSum(input, delta).scale(1f / delta.rows());
  }

  /** Multiplies each direction by {@code factor}. */
  public LayerUpdate scale(float factor) {
    for (int i = 0; i < all.size(); i++) {
      all.get(i).scale(factor);
    }
    return this;
  }

  /** Applies Normalize (Equation 1) to each: shrinks it to a length of at most {@code limit}. */
  public LayerUpdate clip(float limit) {
    for (int i = 0; i < all.size(); i++) {
      all.get(i).clip(limit);
    }
    return this;
  }

  /** Returns how many samples the directions come from, which is 0 while they are empty. */
  public int samples() {
    return all.get(0).isEmpty() ? 0 : samples;
  }

  LayerUpdate comesFrom(int count) {
    samples = count;
    return this;
  }
}
