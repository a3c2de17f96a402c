package dev.lra.analysis;

import dev.lra.network.Activity;
import dev.lra.network.Network;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.rule.LearningRule;
import dev.lra.rule.LocalLoss;
import dev.lra.rule.Trace;
import dev.lra.rule.Update;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;

/**
 * Checks a rule against central differences, taken on a float64 forward pass that shares no kernel
 * with the network's own. It changes neither the network nor the rule.
 *
 * <p>Of each matrix it checks up to 64 elements. It leaves out those at which the loss has no
 * derivative, such as at ReLU's corner or at a tie in a block. Use a few samples, and weights that
 * do not saturate the units: float32 cannot tell the slope of a tanh that it has rounded to 1.
 */
public final class GradientCheck {
  private final Network network;
  private final Matrix input;
  private final Matrix labels;

  /** Makes the checker for one batch, with a one-hot row of {@code labels} for each sample. */
  public GradientCheck(Network network, Matrix input, Matrix labels) {
    this.network = network;
    this.input = input.copy();
    this.labels = labels.copy();
  }

  /** Checks that the update is the gradient of the batch's mean cross-entropy, as backprop's is. */
  public Discrepancy ofLoss(LearningRule rule) {
    Update update = DryRun.of(rule, forward(), labels, Trace.NONE);
    List<PlainLayer> layers = network.layers().stream().map(PlainLayer::new).toList();
    Comparison comparison = new Comparison(Comparison.FLOOR);
    double[][] classes = Float64.copyOf(labels);
    double[][] inputs = Float64.copyOf(input);
    for (int i = 0; i < layers.size(); i++) {
      PlainLayer layer = layers.get(i);
      List<PlainLayer> fromHere = layers.subList(i, layers.size());
      layer.compare(update, () -> meanCrossEntropy(fromHere, inputs, classes), comparison);
      for (int sample = 0; sample < inputs.length; sample++) {
        inputs[sample] = layer.output(layer.preActivation(inputs[sample]));
      }
    }
    return comparison.result();
  }

  /**
   * Checks that each layer's update is the gradient of its own loss, summed over the batch, with
   * its input and its target held fixed. For LRA this holds with ε = 0 and no limit c₁.
   *
   * @param rule a rule that shows its {@link Trace} a target for each hidden layer
   * @param losses the local loss of each hidden layer, or one for all
   */
  public Discrepancy ofLocalLosses(LearningRule rule, List<LocalLoss> losses) {
    LocalStep step = new LocalStep(rule, losses);
    Comparison comparison = new Comparison(Comparison.FLOOR);
    for (int i = 0; i < network.layers().size(); i++) {
      PlainLayer layer = new PlainLayer(network.layers().get(i));
      double[][] inputs = Float64.copyOf(step.activity.layer(i).input());
      layer.compare(step.update, step.loss(i, layer, sample -> inputs[sample]), comparison);
    }
    return comparison.result();
  }

  /**
   * Checks that each first displacement is the gradient, for the h that it moves, of the loss of
   * the layer above. For LRA-diff this holds with ε = 0 and no limit c₂.
   *
   * @param rule a rule that shows its {@link Trace} a displacement and a target for each hidden
   *     layer
   * @param losses the local loss of each hidden layer, or one for all
   */
  public Discrepancy ofDisplacements(LearningRule rule, List<LocalLoss> losses) {
    LocalStep step = new LocalStep(rule, losses);
    Comparison comparison = new Comparison(Comparison.FLOOR);
    for (int i = 0; i < network.hiddenLayers().size(); i++) {
      PlainLayer below = new PlainLayer(network.layers().get(i));
      PlainLayer above = new PlainLayer(network.layers().get(i + 1));
      double[][] h = Float64.copyOf(step.activity.layer(i).preActivation());
      comparison.addGradient(
          "layers." + i + ".displacement",
          step.shown(Trace.Quantity.DISPLACEMENT, i),
          h,
          step.loss(i + 1, above, sample -> below.output(h[sample])));
    }
    return comparison.result();
  }

  private Activity forward() {
    return new Activity(network).forward(input, new RandomStream(0));
  }

  private static double meanCrossEntropy(
      List<PlainLayer> layers, double[][] inputs, double[][] classes) {
    double sum = 0;
    for (int sample = 0; sample < inputs.length; sample++) {
      double[] h = layers.get(0).preActivation(inputs[sample]);
      for (int i = 1; i < layers.size(); i++) {
        h = layers.get(i).preActivation(layers.get(i - 1).output(h));
      }
      sum += Float64.crossEntropy(h, classes[sample]);
    }
    return sum / inputs.length;
  }

  /** One step of a rule that sets targets, and the local losses which those targets define. */
  private final class LocalStep {
    final Activity activity = forward();
    final Update update;
    private final Map<String, Matrix> shown = new HashMap<>();
    private final List<LocalLoss> losses;

    LocalStep(LearningRule rule, List<LocalLoss> losses) {
      if (losses.size() != 1 && losses.size() != network.hiddenLayers().size()) {
        throw new IllegalArgumentException("Give one local loss, or one for each hidden layer");
      }
      this.losses = losses;
      Trace first =
          (quantity, place, value) -> shown.putIfAbsent(quantity + " " + place, value.copy());
      this.update = DryRun.of(rule, activity, labels, first);
    }

    Matrix shown(Trace.Quantity quantity, int index) {
      Matrix value = shown.get(quantity + " " + index);
      if (value == null || value.rows() != input.rows()) {
        throw new IllegalArgumentException(
            "The rule must trace a "
                + quantity
                + " of layer "
                + index
                + " for every sample: use a rule that sets targets, with epsilon 0");
      }
      return value;
    }

    DoubleSupplier loss(int index, PlainLayer layer, IntFunction<double[]> inputOf) {
      boolean top = index == network.hiddenLayers().size();
      double[][] targets = Float64.copyOf(top ? labels : shown(Trace.Quantity.TARGET, index));
      double[][] rounded = Float64.copyOf(activity.layer(index).postActivation());
      for (int sample = 0; !top && sample < targets.length; sample++) {
        double[] z = layer.postActivation(layer.preActivation(inputOf.apply(sample)));
        Float64.keepDistance(targets[sample], rounded[sample], z);
      }
      LocalLoss local = losses.get(index % losses.size());
      return () -> {
        double sum = 0;
        for (int sample = 0; sample < targets.length; sample++) {
          double[] h = layer.preActivation(inputOf.apply(sample));
          sum +=
              top
                  ? Float64.crossEntropy(h, targets[sample])
                  : local.inFloat64(layer.postActivation(h), targets[sample]);
        }
        return sum;
      };
    }
  }
}
