package dev.lra.analysis;

import dev.lra.network.Activity;
import dev.lra.network.Network;
import dev.lra.network.Steps;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.rule.LearningRule;
import dev.lra.rule.LocalLoss;
import dev.lra.rule.Trace;
import dev.lra.rule.Update;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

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
  private final Supplier<Activity> pass;
  private final Matrix labels;

  /** Makes the checker for one batch, with a row of {@code labels} for each sample. */
  public GradientCheck(Network network, Matrix input, Matrix labels) {
    this(network, input, new Steps().set(input.rows(), 1), labels);
  }

  /** Makes the checker for a batch of sequences, with a row of {@code labels} for each answer. */
  public GradientCheck(Network network, Matrix input, Steps steps, Matrix labels) {
    this(network, passOf(network, input.copy(), steps), labels);
  }

  GradientCheck(Network network, Supplier<Activity> pass, Matrix labels) {
    this.network = network;
    this.pass = pass;
    this.labels = labels.copy();
  }

  /** Checks that the update is the gradient of the batch's mean loss, as backprop's is. */
  public Discrepancy ofLoss(LearningRule rule) {
    Activity activity = pass.get();
    Update update = DryRun.of(rule, activity, labels, Trace.NONE);
    List<PlainLayer> layers = plainLayers(activity);
    Comparison comparison = new Comparison(Comparison.FLOOR);
    double[][] targets = Float64.copyOf(labels);
    double[][] below = Float64.copyOf(activity.layer(0).input());
    for (int i = 0; i < layers.size(); i++) {
      PlainLayer layer = layers.get(i);
      List<PlainLayer> fromHere = layers.subList(i, layers.size());
      double[][] inputs = below;
      layer.compare(
          update, () -> totalLoss(fromHere, inputs, targets) / activity.samples(), comparison);
      below = layer.output(layer.preActivation(inputs), inputs);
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
      double[][] inputs = Float64.copyOf(step.activity.layer(i).input());
      DoubleSupplier sum = step.loss(i, () -> inputs);
      double samples = network.readsSteps() ? step.activity.samples() : 1;
      step.layers.get(i).compare(step.update, () -> sum.getAsDouble() / samples, comparison);
    }
    return comparison.result();
  }

  /**
   * Checks that each first displacement is the gradient, for the h that it moves, of the loss of
   * the layer above, and of any further layer that reads it through a skip. For LRA-diff this holds
   * with ε = 0 and no limit c₂.
   *
   * @param rule a rule that shows its {@link Trace} a displacement and a target for each hidden
   *     layer
   * @param losses the local loss of each hidden layer, or one for all
   */
  public Discrepancy ofDisplacements(LearningRule rule, List<LocalLoss> losses) {
    if (network.isRecurrent()) {
      throw new IllegalArgumentException("Displacements through time cannot be checked one by one");
    }
    LocalStep step = new LocalStep(rule, losses);
    Comparison comparison = new Comparison(Comparison.FLOOR);
    for (int i = 0; i < network.hiddenLayers().size(); i++) {
      PlainLayer below = step.layers.get(i);
      double[][] inputs = Float64.copyOf(step.activity.layer(i).input());
      double[][] h = Float64.copyOf(step.activity.layer(i).preActivation());
      comparison.addGradient(
          "layers." + i + ".displacement",
          step.shown(Trace.Quantity.DISPLACEMENT, i),
          h,
          step.lossesOfReaders(i + 1, () -> below.output(h, inputs)));
    }
    return comparison.result();
  }

  private static Supplier<Activity> passOf(Network network, Matrix input, Steps steps) {
    return () -> new Activity(network).forward(input, steps, new RandomStream(0));
  }

  private List<PlainLayer> plainLayers(Activity activity) {
    return network.layers().stream()
        .map(each -> new PlainLayer(activity.layer(each.index()), activity.steps()))
        .toList();
  }

  private double totalLoss(List<PlainLayer> layers, double[][] inputs, double[][] targets) {
    double[][] below = inputs;
    for (PlainLayer layer : layers.subList(0, layers.size() - 1)) {
      below = layer.output(layer.preActivation(below), below);
    }
    double[][] h = layers.get(layers.size() - 1).preActivation(below);
    double sum = 0;
    for (int sample = 0; sample < h.length; sample++) {
      sum += Float64.loss(network.head(), h[sample], targets[sample]);
    }
    return sum;
  }

  /** One step of a rule that sets targets, and the local losses which those targets define. */
  private final class LocalStep {
    final Activity activity = pass.get();
    final List<PlainLayer> layers = plainLayers(activity);
    final Update update;
    private final FirstValues shown = new FirstValues(network.isRecurrent());
    private final List<LocalLoss> losses;

    LocalStep(LearningRule rule, List<LocalLoss> losses) {
      if (losses.size() != 1 && losses.size() != network.hiddenLayers().size()) {
        throw new IllegalArgumentException("Give one local loss, or one for each hidden layer");
      }
      this.losses = losses;
      this.update = DryRun.of(rule, activity, labels, shown);
    }

    Matrix shown(Trace.Quantity quantity, int index) {
      return shown.of(quantity, index, activity.steps());
    }

    /** Returns the local loss of a layer, for an input that may vary. */
    DoubleSupplier loss(int index, Supplier<double[][]> inputs) {
      PlainLayer layer = layers.get(index);
      boolean top = index == network.hiddenLayers().size();
      double[][] targets = Float64.copyOf(top ? labels : shown(Trace.Quantity.TARGET, index));
      double[][] rounded = Float64.copyOf(activity.layer(index).postActivation());
      double[][] exact = layer.postActivation(layer.localPreActivation(inputs.get()));
      for (int sample = 0; !top && sample < targets.length; sample++) {
        Float64.keepDistance(targets[sample], rounded[sample], exact[sample]);
      }
      LocalLoss local = losses.get(index % losses.size());
      return () -> {
        double[][] h = layer.localPreActivation(inputs.get());
        double[][] z = layer.postActivation(h);
        double sum = 0;
        for (int sample = 0; sample < targets.length; sample++) {
          sum +=
              top
                  ? Float64.loss(network.head(), h[sample], targets[sample])
                  : local.inFloat64(z[sample], targets[sample]);
        }
        return sum;
      };
    }

    /**
     * Adds the losses of the layers that a skip hands the input on to, while its own h is fixed.
     */
    DoubleSupplier lossesOfReaders(int index, Supplier<double[][]> inputs) {
      DoubleSupplier own = loss(index, inputs);
      PlainLayer layer = layers.get(index);
      if (!layer.hasSkip()) {
        return own;
      }
      double[][] h = layer.preActivation(inputs.get());
      DoubleSupplier further = lossesOfReaders(index + 1, () -> layer.output(h, inputs.get()));
      return () -> own.getAsDouble() + further.getAsDouble();
    }
  }
}
