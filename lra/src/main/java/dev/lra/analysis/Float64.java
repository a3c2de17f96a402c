package dev.lra.analysis;

import dev.lra.network.Head;
import dev.lra.numeric.Matrix;
import dev.lra.rule.LocalLoss;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** The little arithmetic that a forward pass needs, in float64 and without any kernel. */
final class Float64 {
  private Float64() {}

  static double[][] copyOf(Matrix matrix) {
    double[][] copy = new double[matrix.rows()][matrix.columns()];
    for (int row = 0; row < matrix.rows(); row++) {
      for (int column = 0; column < matrix.columns(); column++) {
        copy[row][column] = matrix.get(row, column);
      }
    }
    return copy;
  }

  /** Returns x·W + b. */
  static double[] affine(double[] x, double[][] weights, double[] bias) {
    double[] sum = bias.clone();
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < sum.length; j++) {
        sum[j] += x[i] * weights[i][j];
      }
    }
    return sum;
  }

  /**
   * Moves a target so that it is as far from the float64 z as it was from the rounded one. The
   * rounding of z could otherwise outweigh a small z − y, or give a sign to one that is zero.
   */
  static void keepDistance(double[] target, double[] rounded, double[] z) {
    for (int i = 0; i < z.length; i++) {
      target[i] = z[i] - (rounded[i] - target[i]);
    }
  }

  /** Returns the loss of one sample under a head. */
  static double loss(Head head, double[] h, double[] target) {
    return head == Head.SOFTMAX ? crossEntropy(h, target) : LocalLoss.L2.inFloat64(h, target);
  }

  /** Returns a function of each row. */
  static double[][] ofRows(double[][] rows, UnaryOperator<double[]> function) {
    return Arrays.stream(rows).map(function).toArray(double[][]::new);
  }

  /** Returns −Σ t · log softmax(h). */
  static double crossEntropy(double[] h, double[] labels) {
    double largest = Arrays.stream(h).max().orElseThrow();
    double logOfSum =
        StrictMath.log(Arrays.stream(h).map(value -> StrictMath.exp(value - largest)).sum());
    double loss = 0;
    for (int i = 0; i < h.length; i++) {
      loss -= labels[i] * (h[i] - largest - logOfSum);
    }
    return loss;
  }
}
