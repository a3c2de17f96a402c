package dev.lra.network;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;

/** No gate. */
record OpenGate() implements Gate {
  @Override
  public String name() {
    return "none";
  }

  @Override
  public void apply(Matrix z, RandomStream random, Matrix out) {
    out.copyFrom(z);
  }

  @Override
  public boolean isDifferentiable() {
    return true;
  }

  @Override
  public void backward(Matrix z, Matrix out, Matrix error) {}

  @Override
  public double[] inFloat64(double[] z) {
    return z.clone();
  }

  @Override
  public <V> V describe(Operations<V> operations, V x) {
    return x;
  }
}
