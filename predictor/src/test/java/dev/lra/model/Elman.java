package dev.lra.model;

import dev.lra.network.Activation;
import dev.lra.network.Head;
import dev.lra.network.Initializer;
import dev.lra.network.Layer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.training.Sequence;
import java.util.Arrays;
import java.util.List;

/** A small Elman network, and Equation 12 in float64 to hold it against. */
final class Elman {
  private Elman() {}

  /** Returns a network of 5 features and 19 units, which fill no vector, with all weights zero. */
  static Network zeros(Activation activation, Head head) {
    return Network.answeringEachStep(
        Extent.flat(5), List.of(LayerPlan.recurrent(new Units(19, activation))), 5, head);
  }

  /** Returns such a network with random weights and biases. */
  static Network network(Activation activation, Head head) {
    Network network = zeros(activation, head).initialize(Initializer.UNIFORM_FAN_IN, 3);
    new RandomStream(4).fillNormal(0.2f, network.layers().get(0).bias().values());
    new RandomStream(5).fillNormal(0.2f, network.layers().get(1).bias().values());
    return network;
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
  static double[][] readOuts(Network network, Sequence sequence) {
    double[][] readOuts = new double[sequence.length()][];
    Layer hidden = network.layers().get(0);
    Layer top = network.layers().get(1);
    double[] z = new double[hidden.width()];
    Matrix x = new Matrix(1, network.inputs());
    for (int t = 0; t < readOuts.length; t++) {
      sequence.copyStep(t, x, 0);
      double[] h = row(hidden.bias().values(), 0);
      h = plusProduct(h, row(x, 0), hidden.weights().values());
      h = plusProduct(h, z, hidden.recurrentWeights().orElseThrow().values());
      z = Arrays.stream(h).map(Math::tanh).toArray();
      readOuts[t] = plusProduct(row(top.bias().values(), 0), z, top.weights().values());
    }
    return readOuts;
  }
}
