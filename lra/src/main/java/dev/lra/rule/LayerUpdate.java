package dev.lra.rule;

import dev.lra.network.Layer;
import dev.lra.network.Parameter;
import dev.lra.network.Passes;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Matrix;
import java.util.List;
import java.util.function.Function;

/** The directions of one layer: ∇W, ∇b, and those of the parameters in its body. */
public final class LayerUpdate {
  private final Layer layer;
  private final Function<Parameter, Direction> directions;
  private final List<Direction> all;
  private final Trace trace;
  private final boolean trainsBias;
  private int samples;

  LayerUpdate(Layer layer, Function<Parameter, Direction> directions, Trace trace) {
    this.layer = layer;
    this.directions = directions;
    this.all = layer.parameters().stream().map(directions).toList();
    this.trace = trace;
    this.trainsBias = layer.body().isEmpty() || !layer.body().get(0).centresTheBatch();
  }

  /**
   * Sets ∇W to Σ inputᵀ·δ and ∇b to Σ δ, summed over the samples, for a layer without a body. δ is
   * copied; the input must keep its values until the optimiser has run.
   */
  public LayerUpdate setSum(Matrix input, Matrix delta) {
    if (!layer.body().isEmpty() || layer.plan().isRecurrent()) {
      throw new IllegalArgumentException(
          "This rule cannot train the body of " + layer + ": build it on BackwardRule and a Route");
    }
    trace.record(Trace.Quantity.DELTA, layer.index(), delta);
    setForProduct(input, delta, delta.rows());
    return this;
  }

  /**
   * Sets every direction from δ, the error at h, and returns the error at the product.
   *
   * @param count how many of the rows are samples that have not been stopped
   */
  Matrix setSum(Matrix input, Passes body, Matrix delta, int count) {
    Matrix error = body.backward(delta, directions);
    setForProduct(input, error, count);
    return error;
  }

  /** As {@link #setSum(Matrix, Matrix)}, divided by the number of samples. */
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

  /** Applies Normalize (Equation 1) to each: shrinks it, if need be, to a norm of {@code limit}. */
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

  private void setForProduct(Matrix input, Matrix error, int count) {
    layer.connection().weightGradient(input, error, directions.apply(layer.weights()));
    if (trainsBias) {
      layer.connection().biasGradient(error, directions.apply(layer.bias()));
    }
    samples = count;
  }
}
