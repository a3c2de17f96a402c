package dev.lra.network;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;

/** A gate that acts on each unit alone and has a slope, as an activation does. */
record ScalarGate(Activation function) implements Gate {
  @Override
  public String name() {
    return function.name();
  }

  @Override
  public void apply(Matrix z, RandomStream random, Matrix out) {
    function.apply(z, out);
  }

  @Override
  public boolean isDifferentiable() {
    return true;
  }

  @Override
  public void backward(Matrix z, Matrix out, Matrix error) {
    function.multiplyBySlope(z, out, error);
  }

  @Override
  public double[] inFloat64(double[] z) {
    return function.inFloat64(z);
  }
}
