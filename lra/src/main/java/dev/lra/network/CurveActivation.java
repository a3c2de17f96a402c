package dev.lra.network;

import dev.lra.numeric.Curve;
import dev.lra.numeric.Matrix;

/** An activation that is one of the numeric library's curves. */
record CurveActivation(String name, Curve curve) implements Activation {
  @Override
  public void apply(Matrix h, Matrix z) {
    curve.apply(h, z);
  }

  @Override
  public void multiplyBySlope(Matrix h, Matrix z, Matrix error) {
    curve.multiplyBySlope(h, z, error);
  }
}
