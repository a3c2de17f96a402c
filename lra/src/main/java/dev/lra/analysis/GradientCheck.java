package dev.lra.analysis;

import dev.lra.network.Activity;
import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.network.Steps;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.rule.LearningRule;
import dev.lra.rule.LocalLoss;
import dev.lra.rule.Trace;
import dev.lra.rule.Update;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;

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
  private final Steps steps;
  private final Matrix labels;

  /** Makes the checker for one batch, with a row of {@code labels} for each sample. */
  public GradientCheck(Network network, Matrix input, Matrix labels) {
    this(network, input, new Steps().set(input.rows(), 1), labels);
  }

  /** Makes the checker for a batch of sequences, with a row of {@code labels} for each answer. */
  public GradientCheck(Network network, Matrix input, Steps steps, Matrix labels) {
    this.network = network;
    this.input = input.copy();
    this.steps = steps;
    this.labels = labels.copy();
  }

  /** Checks that the update is the gradient of the batch's mean loss, as backprop's is. */
  public Discrepancy ofLoss(LearningRule rule) {
    Trial trial = new Trial(rule, List.of(LocalLoss.L2));
    List<double[][]> inputs = trial.plain.inputs();
    for (Layer layer : network.layers()) {
      trial.compare(
          network.parametersOf(layer),
          () -> trial.plain.loss(layer.index(), inputs) / steps.samples());
      // The last difference has left its mark on the inputs above.
      trial.plain.loss(layer.index(), inputs);
    }
    return trial.comparison.result();
  }

  /**
   * Checks that each layer's update is the gradient of its own loss, with its input and its target
   * held fixed. That loss is summed over the batch, but averaged over a batch of sequences. For LRA
   * this holds with ε = 0 and no limit c₁, unless an E lies between two weights of one body. A
   * skip's projection has no local loss, and is left out.
   *
   * @param rule a rule that shows its {@link Trace} a target for each hidden layer
   * @param losses the local loss of each hidden layer, or one for all
   */
  public Discrepancy ofLocalLosses(LearningRule rule, List<LocalLoss> losses) {
    Trial trial = new Trial(rule, losses);
    List<double[][]> inputs = trial.plain.inputs();
    double samples = network.hasSteps() ? steps.samples() : 1;
    for (Layer layer : network.layers()) {
      DoubleSupplier sum = trial.localLoss(layer.index(), inputs);
      trial.compare(layer.parameters(), () -> sum.getAsDouble() / samples);
    }
    return trial.comparison.result();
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
    if (!network.layers().stream().allMatch(Layer::canReplay)) {
      throw new IllegalArgumentException("Displacements through time cannot be checked one by one");
    }
    Trial trial = new Trial(rule, losses);
    List<double[][]> h =
        network.hiddenLayers().stream()
            .map(layer -> trial.pass.layer(layer.index()).preActivation().toFloat64())
            .toList();
    for (int moved = 0; moved < h.size(); moved++) {
      // The layers whose output changes with this h, while every other h is fixed.
      List<Integer> changed = new ArrayList<>(List.of(moved));
      for (Layer layer : network.hiddenLayers()) {
        if (layer.plan().hasSkip()
            && changed.contains(trial.pass.layer(layer.index()).firstSkipped() - 1)) {
          changed.add(layer.index());
        }
      }
      List<double[][]> inputs = trial.plain.inputs();
      Runnable passOn = () -> changed.forEach(i -> trial.plain.passOn(i, h.get(i), inputs));
      passOn.run();
      List<DoubleSupplier> ofReaders =
          changed.stream().map(i -> trial.localLoss(i + 1, inputs)).toList();
      trial.comparison.addGradient(
          "layers." + moved + ".displacement",
          trial.shown(Trace.Quantity.DISPLACEMENT, moved),
          h.get(moved),
          () -> {
            passOn.run();
            return ofReaders.stream().mapToDouble(DoubleSupplier::getAsDouble).sum();
          });
    }
    return trial.comparison.result();
  }

  /** One step of a rule, with the first value that it shows of each quantity, layer and stage. */
  private final class Trial implements Trace {
    final Activity pass = new Activity(network).forward(input, steps, new RandomStream(0));
    final PlainNetwork plain = new PlainNetwork(pass, labels);
    final Comparison comparison = new Comparison(Comparison.FLOOR);
    private final Map<List<Object>, Matrix> values = new HashMap<>();
    private final List<LocalLoss> losses;
    private final Update update;

    Trial(LearningRule rule, List<LocalLoss> losses) {
      if (losses.size() != 1 && losses.size() != network.hiddenLayers().size()) {
        throw new IllegalArgumentException("Give one local loss, or one for each hidden layer");
      }
      this.losses = losses;
      this.update = rule.dryRun(pass, labels, this);
    }

    @Override
    public void record(Quantity quantity, int layer, Matrix value) {
      recordAt(quantity, layer, 0, value);
    }

    @Override
    public void recordAt(Quantity quantity, int layer, int stage, Matrix value) {
      values.putIfAbsent(List.of(quantity, layer, stage), value.copy());
    }

    /** Returns a quantity of one layer, with the rows of all its stages. */
    Matrix shown(Quantity quantity, int layer) {
      LayerActivity done = pass.layer(layer);
      Matrix all = done.preActivation().copy();
      int rows = all.rows() / done.stages();
      for (int stage = 0; stage < done.stages(); stage++) {
        Matrix value = values.get(List.of(quantity, layer, stage));
        if (value == null || value.rows() != rows) {
          throw new IllegalArgumentException(
              "The rule must trace a %s of layer %s for every sample: use a rule that sets targets, with epsilon 0"
                  .formatted(quantity, layer));
        }
        all.rowWindow(stage * rows, rows).copyFrom(value);
      }
      return all;
    }

    DoubleSupplier localLoss(int layer, List<double[][]> inputs) {
      return layer == network.hiddenLayers().size()
          ? () -> plain.loss(layer, inputs)
          : plain.localLoss(
              layer, losses.get(layer % losses.size()), shown(Quantity.TARGET, layer), inputs);
    }

    /** Compares the update of some parameters with the gradient of a loss that reads them. */
    void compare(List<Parameter> parameters, DoubleSupplier loss) {
      for (Parameter each : parameters) {
        comparison.addGradient(each.name(), update.of(each).toMatrix(), plain.valuesOf(each), loss);
      }
    }
  }
}
