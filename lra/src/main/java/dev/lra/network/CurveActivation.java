package dev.lra.network;

import dev.lra.numeric.Curve;
import dev.lra.numeric.Matrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * An activation that is one of the numeric library's curves. It holds that as an optional, so that
 * {@link Activation#curveOf} allocates nothing during a step.
 */
record CurveActivation(String name, Optional<Curve> asCurve, DoubleUnaryOperator formula)
    implements Activation {
  CurveActivation(String name, Curve curve, DoubleUnaryOperator formula) {
    this(name, Optional.of(curve), formula);
  }

  @Override
  public void apply(Matrix h, Matrix z) {
    asCurve.orElseThrow().apply(h, z);
  }

  @Override
  public void multiplyBySlope(Matrix h, Matrix z, Matrix error) {
    asCurve.orElseThrow().multiplyBySlope(h, z, error);
  }

  @Override
  public double[] inFloat64(double[] h) {
    return Arrays.stream(h).map(formula).toArray();
  }

  @Override
  public <V> V describe(Operations<V> operations, V x) {
    return operations.curve(x, asCurve.orElseThrow());
  }
}
