package dev.lra.analysis;

import dev.lra.network.Layer;
import dev.lra.rule.Update;
import java.util.function.DoubleSupplier;

/** A float64 copy of a layer, which takes one sample at a time. */
final class PlainLayer {
  private final Layer layer;
  private final double[][] weights;
  private final double[][] bias;

  PlainLayer(Layer layer) {
    this.layer = layer;
    this.weights = Float64.copyOf(layer.weights().values());
    this.bias = Float64.copyOf(layer.bias().values());
  }

  /** Returns h. */
  double[] preActivation(double[] input) {
    return Float64.affine(input, weights, bias[0]);
  }

  /** Returns f(h). */
  double[] postActivation(double[] h) {
    return layer.activation().inFloat64(h);
  }

  /** Returns g(f(h)). */
  double[] output(double[] h) {
    return layer.gate().inFloat64(postActivation(h));
  }

  /** Compares this layer's update with the gradient of a loss that is computed through it. */
  void compare(Update update, DoubleSupplier loss, Comparison comparison) {
    comparison.addGradient(
        layer.weights().name(), update.of(layer.weights()).toMatrix(), weights, loss);
    comparison.addGradient(layer.bias().name(), update.of(layer.bias()).toMatrix(), bias, loss);
  }
}
