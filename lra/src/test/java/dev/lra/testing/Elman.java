package dev.lra.testing;

import dev.lra.network.Activation;
import dev.lra.network.Head;
import dev.lra.network.Initializer;
import dev.lra.network.Layer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.network.Units;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.rule.Backprop;
import dev.lra.rule.Feedback;
import dev.lra.rule.LearningRule;
import dev.lra.rule.LemmaTargets;
import dev.lra.rule.LocalLoss;
import dev.lra.rule.Lra;
import dev.lra.rule.Trace;
import java.util.List;

/** The network and the rules of Appendix B, and Equation 12 in float64 to hold them against. */
public final class Elman {
  /** W, V, b, U and c. */
  public final List<double[][]> weights;

  /** Copies the weights of a tanh network with a linear head. */
  public Elman(Network network) {
    weights = parameters(network).stream().map(each -> Plain.of(each.values())).toList();
  }

  /** Returns W, V, b, U and c. */
  public static List<Parameter> parameters(Network network) {
    Layer hidden = network.layers().get(0);
    Layer top = network.layers().get(1);
    return List.of(
        hidden.weights(),
        hidden.recurrentWeights().orElseThrow(),
        hidden.bias(),
        top.weights(),
        top.bias());
  }

  /** Returns a network of 5 features and 19 units, which fill no vector, with all weights zero. */
  public static Network zeros(Activation activation, Head head) {
    return Network.answeringEachStep(
        Extent.flat(5), List.of(LayerPlan.recurrent(new Units(19, activation))), 5, head);
  }

  /** Returns such a network with random weights and biases. */
  public static Network network(Activation activation, Head head) {
    Network network = zeros(activation, head).initialize(Initializer.UNIFORM_FAN_IN, 3);
    new RandomStream(4).fillNormal(0.2f, network.layers().get(0).bias().values());
    new RandomStream(5).fillNormal(0.2f, network.layers().get(1).bias().values());
    return network;
  }

  /** Returns a rule by name, which takes the mean over the streams. */
  public static LearningRule rule(String name, Network network) {
    return switch (name) {
      case "lra-fdbk" -> lraFdbk(network, 0.05f, LocalLoss.L2);
      case "lra-diff" -> lraDiff(network, 0.3f, LocalLoss.L2);
      case "lemma" -> new LemmaTargets(network);
      case "backprop" -> new Backprop(network);
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** Returns Appendix B's rule, under which no error reaches an earlier step. */
  public static LearningRule lraFdbk(Network network, float beta, LocalLoss loss) {
    return Lra.fdbk(
        network,
        Problem.UNLIMITED.withBeta(beta).withLosses(loss),
        Feedback.withinSteps(network, Initializer.normal(1), 7));
  }

  public static LearningRule lraDiff(Network network, float beta, LocalLoss loss) {
    return Lra.diff(network, Problem.UNLIMITED.withBeta(beta).withLosses(loss));
  }

  public static Matrix normal(int rows, int columns, long seed) {
    Matrix values = new Matrix(rows, columns);
    new RandomStream(seed).fillNormal(1, values);
    return values;
  }

  /**
   * Shows {@code trace} the first layer's values alone, with the step in the place of the layer.
   */
  public static Trace ofHiddenSteps(Trace trace) {
    return new Trace() {
      @Override
      public void record(Quantity quantity, int layer, Matrix value) {
        recordAt(quantity, layer, 0, value);
      }

      @Override
      public void recordAt(Quantity quantity, int layer, int stage, Matrix value) {
        if (layer == 0) {
          trace.record(quantity, stage, value);
        }
      }
    };
  }

  /** Returns z after one step, with a row for each stream. */
  public double[][] state(double[][] x, double[][] z) {
    double[][] ofInput = Plain.affine(x, weights.get(0), weights.get(2));
    return Plain.map(
        Plain.combine(ofInput, Plain.times(z, weights.get(1)), Double::sum), Math::tanh);
  }

  /** Returns the sum of the losses of a window that starts from {@code state}. */
  public double loss(double[][] state, Matrix inputs, Matrix targets) {
    double[][] z = state;
    double loss = 0;
    for (int row = 0; row < inputs.rows(); row += z.length) {
      z = state(Plain.of(inputs.rowWindow(row, z.length)), z);
      double[][] answer = Plain.affine(z, weights.get(3), weights.get(4));
      loss +=
          Plain.sumOfSquares(Plain.minus(answer, Plain.of(targets.rowWindow(row, z.length)))) / 2;
    }
    return loss;
  }
}
