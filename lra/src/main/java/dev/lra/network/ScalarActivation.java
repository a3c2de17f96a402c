package dev.lra.network;

import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** An activation made from a user's two functions. */
record ScalarActivation(String name, DoubleUnaryOperator function, DoubleUnaryOperator slope)
    implements Activation {
  @Override
  public void apply(Matrix h, Matrix z) {
    Elementwise.map(h, function, z);
  }

  @Override
  public void multiplyBySlope(Matrix h, Matrix z, Matrix error) {
    Elementwise.map(h, error, (at, factor) -> factor * slope.applyAsDouble(at), error);
  }

  @Override
  public double[] inFloat64(double[] h) {
    return Arrays.stream(h).map(function).toArray();
  }
}
