package dev.lra.analysis;

import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Parameter;
import dev.lra.network.Steps;
import dev.lra.rule.Update;
import java.util.Arrays;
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
  private final Steps steps;
  private final Map<Parameter, double[][]> values = new HashMap<>();

  PlainLayer(LayerActivity pass, Steps steps) {
    this.steps = steps;
    this.layer = pass.layer();
    this.pass = pass;
    layer.parameters().forEach(each -> values.put(each, Float64.copyOf(each.values())));
  }

  boolean hasSkip() {
    return layer.plan().hasSkip();
  }

  /** Returns h. A top layer that answers once for a sequence reads only its last step. */
  double[][] preActivation(double[][] input) {
    return preActivation(input, true);
  }

  /** The same, but each step of a recurrent layer reads the state that the forward pass gave it. */
  double[][] localPreActivation(double[][] input) {
    return preActivation(input, false);
  }

  private double[][] preActivation(double[][] input, boolean throughTime) {
    double[][] weights = valuesOf(layer.weights());
    double[] bias = valuesOf(layer.bias())[0];
    double[][] read = Arrays.copyOfRange(input, input.length - pass.input().rows(), input.length);
    double[][] product = Float64.ofRows(read, x -> layer.connection().inFloat64(x, weights, bias));
    return layer.plan().isRecurrent()
        ? unrolled(product, throughTime)
        : pass.body().inFloat64(product, this::valuesOf);
  }

  private double[][] unrolled(double[][] product, boolean throughTime) {
    double[][] weights = valuesOf(layer.recurrentWeights().orElseThrow());
    double[][] states = Float64.copyOf(pass.cell().previous().all());
    double[][] h = new double[product.length][];
    for (int row = 0, samples = steps.samples(); row < h.length; row++) {
      double[] state = states[row];
      if (throughTime && row / samples > steps.start(row % samples)) {
        state = layer.gate().inFloat64(layer.activation().inFloat64(h[row - samples]));
      }
      double[] ofState = Float64.affine(state, weights, new double[product[row].length]);
      h[row] = pass.cell().inFloat64(product[row], ofState, state);
    }
    return h;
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
