package dev.lra.network;

import dev.lra.numeric.Curve;
import dev.lra.numeric.Matrix;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** An activation that is one of the numeric library's curves. */
record CurveActivation(String name, Curve curve, DoubleUnaryOperator formula)
    implements Activation {

  @Override
  public void apply(Matrix h, Matrix z) {
    curve.apply(h, z);
  }

  @Override
  public void multiplyBySlope(Matrix h, Matrix z, Matrix error) {
    curve.multiplyBySlope(h, z, error);
  }

  @Override
  public double[] inFloat64(double[] h) {
    return Arrays.stream(h).map(formula).toArray();
  }

  @Override
  public <V> V describe(Operations<V> operations, V x) {
    return operations.curve(x, curve);
  }
}
