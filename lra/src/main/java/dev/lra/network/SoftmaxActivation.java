package dev.lra.network;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.Softmax;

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
        "Softmax has no slope for each element: the top layer's δ is p − t");
  }

  @Override
  public double[] inFloat64(double[] h) {
    return new SoftLwta(h.length).inFloat64(h);
  }
}
