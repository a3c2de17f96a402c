package dev.lra.network;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.Softmax;
import java.util.Arrays;

/** The top layer's activation. */
record SoftmaxActivation() implements Activation {
  static final Activation INSTANCE = new SoftmaxActivation();

  @Override
  public String name() {
    return "softmax";
  }

  @Override
  public void apply(Matrix h, Matrix z) {
    Softmax.ofRows(h, z);
  }

  @Override
  public void multiplyBySlope(Matrix h, Matrix z, Matrix error) {
    throw new UnsupportedOperationException(
        "Softmax has no slope for each element: the top layer's δ is z − t");
  }

  @Override
  public double[] inFloat64(double[] h) {
    double largest = Arrays.stream(h).max().orElseThrow();
    double[] powers = Arrays.stream(h).map(value -> StrictMath.exp(value - largest)).toArray();
    double sum = Arrays.stream(powers).sum();
    return Arrays.stream(powers).map(power -> power / sum).toArray();
  }
}
