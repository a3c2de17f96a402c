package dev.lra.analysis;

import dev.lra.network.Activation;
import dev.lra.network.Activity;
import dev.lra.network.Head;
import dev.lra.network.LayerActivity;
import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import dev.lra.rule.LocalLoss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * A float64 copy of a network, with the random draws of one forward pass. It takes a whole batch,
 * since a norm may tie the samples together.
 */
final class PlainNetwork {
  private final Activity pass;
  private final double[][] labels;
  private final int top;
  private final Map<Parameter, double[][]> values = new HashMap<>();

  PlainNetwork(Activity pass, Matrix labels) {
    this.pass = pass;
    this.labels = labels.toFloat64();
    this.top = pass.network().hiddenLayers().size();
  }

  /** Returns the copy of a parameter, which the checker may change. */
  double[][] valuesOf(Parameter parameter) {
    return values.computeIfAbsent(parameter, each -> each.values().toFloat64());
  }

  /** Returns the input that each layer had in the forward pass. */
  List<double[][]> inputs() {
    return new ArrayList<>(
        IntStream.rangeClosed(0, top).mapToObj(i -> pass.layer(i).input().toFloat64()).toList());
  }

  /**
   * Runs the layers from {@code first} up, rewriting their inputs, and returns the sum of the
   * losses.
   */
  double loss(int first, List<double[][]> inputs) {
    for (int i = first; i < top; i++) {
      passOn(i, pass.layer(i).preActivationInFloat64(inputs.get(i), this::valuesOf, true), inputs);
    }
    return lossOfHead(preActivation(top, inputs));
  }

  /** Sets the input of the next layer to what follows from a layer's h. */
  void passOn(int layer, double[][] h, List<double[][]> inputs) {
    LayerActivity done = pass.layer(layer);
    inputs.set(layer + 1, done.outputInFloat64(h, inputs.get(done.firstSkipped()), this::valuesOf));
  }

  /** Returns the local loss of a hidden layer, as its parameters and its input are at each call. */
  DoubleSupplier localLoss(int layer, LocalLoss loss, Matrix target, List<double[][]> inputs) {
    // The target moves so that it is as far from the float64 z as it was from the rounded one. The
    // rounding of z could otherwise outweigh a small z − y, or give a sign to one that is zero.
    double[][] y = postActivation(layer, inputs);
    Matrix rounded = pass.layer(layer).postActivation();
    for (int row = 0; row < y.length; row++) {
      for (int i = 0; i < y[row].length; i++) {
        y[row][i] -= (double) rounded.get(row, i) - target.get(row, i);
      }
    }
    return () -> {
      double[][] z = postActivation(layer, inputs);
      return IntStream.range(0, z.length).mapToDouble(row -> loss.inFloat64(z[row], y[row])).sum();
    };
  }

  /** Returns h, where each stage reads of the one before what it did in the forward pass. */
  private double[][] preActivation(int layer, List<double[][]> inputs) {
    return pass.layer(layer).preActivationInFloat64(inputs.get(layer), this::valuesOf, false);
  }

  private double[][] postActivation(int layer, List<double[][]> inputs) {
    Activation f = pass.layer(layer).layer().activation();
    return Arrays.stream(preActivation(layer, inputs)).map(f::inFloat64).toArray(double[][]::new);
  }

  private double lossOfHead(double[][] h) {
    boolean classes = pass.network().head() == Head.SOFTMAX;
    double sum = 0;
    for (int row = 0; row < h.length; row++) {
      sum +=
          classes ? crossEntropy(h[row], labels[row]) : LocalLoss.L2.inFloat64(h[row], labels[row]);
    }
    return sum;
  }

  /** Returns −Σ t · log softmax(h). */
  private static double crossEntropy(double[] h, double[] t) {
    double largest = Arrays.stream(h).max().orElseThrow();
    double logOfSum =
        StrictMath.log(Arrays.stream(h).map(value -> StrictMath.exp(value - largest)).sum());
    return IntStream.range(0, h.length).mapToDouble(i -> t[i] * (largest + logOfSum - h[i])).sum();
  }
}
