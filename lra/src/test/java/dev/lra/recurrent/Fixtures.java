package dev.lra.recurrent;

import dev.lra.network.Activation;
import dev.lra.network.Initializer;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.rule.LocalLoss;
import java.util.Arrays;

/** Small networks and rules, and Equation 12 in float64 to hold them against. */
final class Fixtures {
  private Fixtures() {}

  /** Returns a network whose sizes fill no vector, and whose biases are not zero. */
  static ElmanNetwork network(Activation activation, Output output) {
    ElmanNetwork network = new ElmanNetwork(5, 19, activation, output);
    network.initialize(Initializer.UNIFORM_FAN_IN, 3);
    new RandomStream(4).fillNormal(0.2f, network.hiddenBias().values());
    new RandomStream(5).fillNormal(0.2f, network.outputBias().values());
    return network;
  }

  static SequenceRule rule(String name, ElmanNetwork network) {
    return switch (name) {
      case "lra-fdbk" -> SequenceRule.lraFdbk(network, 0.05f, LocalLoss.L2, 1, 7);
      case "lra-diff" -> SequenceRule.lraDiff(network, 0.3f, LocalLoss.L2);
      case "lemma" -> SequenceRule.lemmaTargets(network);
      case "backprop" -> SequenceRule.backprop(network);
      default -> throw new IllegalArgumentException(name);
    };
  }

  static Matrix normal(int rows, int columns, long seed) {
    Matrix values = new Matrix(rows, columns);
    new RandomStream(seed).fillNormal(1, values);
    return values;
  }

  static double[] row(Matrix matrix, int row) {
    double[] values = new double[matrix.columns()];
    Arrays.setAll(values, column -> matrix.get(row, column));
    return values;
  }

  /** Returns start + x·weights. */
  static double[] plusProduct(double[] start, double[] x, Matrix weights) {
    double[] sum = start.clone();
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < sum.length; j++) {
        sum[j] += x[i] * weights.get(i, j);
      }
    }
    return sum;
  }

  /** Returns h² at each step of one stream through a tanh network, from the null state. */
  static double[][] readOuts(ElmanNetwork network, Sequence sequence) {
    double[][] readOuts = new double[sequence.length()][];
    double[] z = new double[network.hidden()];
    Matrix x = new Matrix(1, network.features());
    for (int t = 0; t < readOuts.length; t++) {
      sequence.copyStep(t, x, 0);
      double[] h = row(network.hiddenBias().values(), 0);
      h = plusProduct(h, row(x, 0), network.inputWeights().values());
      h = plusProduct(h, z, network.recurrentWeights().values());
      z = Arrays.stream(h).map(Math::tanh).toArray();
      readOuts[t] =
          plusProduct(row(network.outputBias().values(), 0), z, network.outputWeights().values());
    }
    return readOuts;
  }
}
