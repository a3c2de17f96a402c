package dev.lra.analysis;

import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.recurrent.ElmanNetwork;
import dev.lra.recurrent.Output;
import dev.lra.recurrent.SequenceRule;
import dev.lra.recurrent.Unrolled;
import dev.lra.rule.LocalLoss;
import dev.lra.rule.Trace;
import dev.lra.rule.Update;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;

/**
 * {@link GradientCheck} for the recurrent network. It draws one window, which starts from the state
 * that another window left, and checks rules on it for the weights that the network has now.
 */
public final class SequenceGradientCheck {
  private final ElmanNetwork network;
  private final Unrolled pass;
  private final Map<Parameter, double[][]> weights = new HashMap<>();

  // As in a timeline, row t · streams + s is stream s at step t.
  private final double[][] inputs;
  private final double[][] targets;
  private final double[][] previous;
  private final double[][] hidden;

  /** Makes the checker for a window of random inputs and targets. */
  public SequenceGradientCheck(ElmanNetwork network, int streams, int steps, long seed) {
    this.network = network;
    this.pass = new Unrolled(network, streams);
    RandomStream random = new RandomStream(seed).fork("window");
    pass.forward(draw(streams, random), draw(streams, random));
    Matrix expected = draw(streams * steps, random);
    pass.forward(draw(streams * steps, random), expected);

    this.inputs = Float64.copyOf(pass.input().all());
    this.targets = Float64.copyOf(expected);
    this.previous = Float64.copyOf(pass.previous().all());
    this.hidden = Float64.copyOf(pass.postActivation().all());
    network.parameters().forEach(each -> weights.put(each, Float64.copyOf(each.values())));
  }

  /** Checks that the update is the gradient of the window's loss, as that of BPTT is. */
  public Discrepancy ofLoss(SequenceRule rule) {
    return compare(update(rule, Trace.NONE), this::windowLoss);
  }

  /** Checks that two rules give the same update, as Lemma 1's targets and BPTT do. */
  public Discrepancy between(SequenceRule rule, SequenceRule other) {
    return Discrepancy.between(
        network.parameters(), update(rule, Trace.NONE), 1, update(other, Trace.NONE));
  }

  /**
   * Checks Equation 16: the update is the gradient of the local losses of all steps, with their
   * inputs and targets held fixed.
   *
   * @param rule a rule that shows its {@link Trace} a target for each step
   */
  public Discrepancy ofLocalLosses(SequenceRule rule, LocalLoss loss) {
    double[][] hiddenTargets = new double[inputs.length][];
    Trace trace =
        (quantity, t, value) -> {
          if (quantity == Trace.Quantity.TARGET) {
            System.arraycopy(
                Float64.copyOf(value), 0, hiddenTargets, t * value.rows(), value.rows());
          }
        };
    Update update = update(rule, trace);
    if (Arrays.asList(hiddenTargets).contains(null)) {
      throw new IllegalArgumentException("The rule must trace a target for every step");
    }
    for (int row = 0; row < inputs.length; row++) {
      Float64.keepDistance(hiddenTargets[row], hidden[row], next(inputs[row], previous[row]));
    }
    DoubleSupplier localLosses =
        () -> {
          double sum = 0;
          for (int row = 0; row < inputs.length; row++) {
            sum += loss.inFloat64(next(inputs[row], previous[row]), hiddenTargets[row]);
            sum += outputLoss(hidden[row], targets[row]);
          }
          return sum / pass.streams();
        };
    return compare(update, localLosses);
  }

  private Update update(SequenceRule rule, Trace trace) {
    Update update = new Update(trace);
    rule.computeUpdate(pass, update);
    return update;
  }

  private Discrepancy compare(Update update, DoubleSupplier loss) {
    Comparison comparison = new Comparison(Comparison.FLOOR);
    for (Parameter parameter : network.parameters()) {
      comparison.addGradient(
          parameter.name(), update.of(parameter).toMatrix(), of(parameter), loss);
    }
    return comparison.result();
  }

  private double windowLoss() {
    double sum = 0;
    for (int stream = 0; stream < pass.streams(); stream++) {
      double[] z = previous[stream];
      for (int row = stream; row < inputs.length; row += pass.streams()) {
        z = next(inputs[row], z);
        sum += outputLoss(z, targets[row]);
      }
    }
    return sum / pass.streams();
  }

  /** Returns φ(W·x + b + V·z). */
  private double[] next(double[] x, double[] z) {
    double[] h = Float64.affine(x, of(network.inputWeights()), of(network.hiddenBias())[0]);
    return network.activation().inFloat64(Float64.affine(z, of(network.recurrentWeights()), h));
  }

  private double outputLoss(double[] z, double[] target) {
    double[] h = Float64.affine(z, of(network.outputWeights()), of(network.outputBias())[0]);
    return network.output() == Output.SOFTMAX
        ? Float64.crossEntropy(h, target)
        : LocalLoss.L2.inFloat64(h, target);
  }

  private double[][] of(Parameter parameter) {
    return Objects.requireNonNull(weights.get(parameter));
  }

  /** Returns one-hot rows for a softmax output, and normal numbers for a linear one. */
  private Matrix draw(int rows, RandomStream random) {
    Matrix steps = new Matrix(rows, network.features());
    if (network.output() == Output.LINEAR) {
      random.fillNormal(1, steps);
    } else {
      for (int row = 0; row < rows; row++) {
        steps.set(row, random.nextInt(steps.columns()), 1);
      }
    }
    return steps;
  }
}
