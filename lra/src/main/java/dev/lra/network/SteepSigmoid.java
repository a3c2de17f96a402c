package dev.lra.network;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.Curve;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import java.util.Arrays;

/** sigmoid(slope · h). */
record SteepSigmoid(float slope) implements Activation {
  SteepSigmoid {
    require(slope > 0 && Float.isFinite(slope), "A sigmoid's slope must be above 0, not %s", slope);
  }

  @Override
  public String name() {
    return "sigmoid:" + Names.text(slope);
  }

  @Override
  public void apply(Matrix h, Matrix z) {
    Elementwise.scale(h, slope, z);
    Curve.SIGMOID.apply(z, z);
  }

  @Override
  public void multiplyBySlope(Matrix h, Matrix z, Matrix error) {
    Curve.SIGMOID.multiplyBySlope(h, z, error);
    Elementwise.scale(error, slope, error);
  }

  @Override
  public double[] inFloat64(double[] h) {
    return SIGMOID.inFloat64(Arrays.stream(h).map(value -> slope * value).toArray());
  }

  @Override
  public <V> V describe(Operations<V> operations, V x) {
    return operations.curve(operations.scale(x, slope), Curve.SIGMOID);
  }
}
