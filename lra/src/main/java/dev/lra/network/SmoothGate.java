package dev.lra.network;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;

/** A gate that acts on each unit alone and has a slope, as an activation does. */
record SmoothGate(String name, Activation function) implements Gate {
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
    if (!equals(NONE)) {
      function.multiplyBySlope(z, out, error);
    }
  }

  @Override
  public double[] inFloat64(double[] z) {
    return function.inFloat64(z);
  }

  @Override
  public <V> V describe(Operations<V> operations, V x) {
    return equals(NONE) ? x : Gate.super.describe(operations, x);
  }
}
