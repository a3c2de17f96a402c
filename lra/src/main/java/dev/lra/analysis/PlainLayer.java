package dev.lra.analysis;

import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Parameter;
import dev.lra.rule.Update;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;

/**
 * A float64 copy of a layer, with the random draws of one forward pass. It takes a whole batch,
 * since a norm may tie the samples together.
 */
final class PlainLayer {
  private final Layer layer;
  private final LayerActivity pass;
  private final Map<Parameter, double[][]> values = new HashMap<>();

  PlainLayer(LayerActivity pass) {
    this.layer = pass.layer();
    this.pass = pass;
    layer.parameters().forEach(each -> values.put(each, Float64.copyOf(each.values())));
  }

  boolean hasSkip() {
    return layer.plan().hasSkip();
  }

  /** Returns h. */
  double[][] preActivation(double[][] input) {
    double[][] weights = valuesOf(layer.weights());
    double[] bias = valuesOf(layer.bias())[0];
    return pass.body()
        .inFloat64(
            Float64.ofRows(input, x -> layer.connection().inFloat64(x, weights, bias)),
            this::valuesOf);
  }

  /** Returns f(h). */
  double[][] postActivation(double[][] h) {
    return Float64.ofRows(h, layer.activation()::inFloat64);
  }

  /** Returns the output that follows from h. Only a skip reads the input. */
  double[][] output(double[][] h, double[][] input) {
    double[][] gated = Float64.ofRows(postActivation(h), layer.gate()::inFloat64);
    for (int sample = 0; hasSkip() && sample < gated.length; sample++) {
      for (int i = 0; i < gated[sample].length; i++) {
        gated[sample][i] += input[sample][i];
      }
    }
    return pass.tail().inFloat64(gated, this::valuesOf);
  }

  /** Compares this layer's update with the gradient of a loss that is computed through it. */
  void compare(Update update, DoubleSupplier loss, Comparison comparison) {
    for (Parameter parameter : layer.parameters()) {
      comparison.addGradient(
          parameter.name(), update.of(parameter).toMatrix(), valuesOf(parameter), loss);
    }
  }

  private double[][] valuesOf(Parameter parameter) {
    return Objects.requireNonNullElseGet(
        values.get(parameter), () -> Float64.copyOf(parameter.values()));
  }
}
