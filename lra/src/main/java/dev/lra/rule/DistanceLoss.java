package dev.lra.rule;

import dev.lra.numeric.Distance;
import dev.lra.numeric.Matrix;
import java.util.function.DoubleUnaryOperator;

/** A local loss that is one of the numeric library's distances. */
record DistanceLoss(String name, Distance distance, DoubleUnaryOperator term) implements LocalLoss {
  @Override
  public void values(Matrix z, Matrix y, Matrix out) {
    distance.ofRows(z, y, out);
  }

  @Override
  public void gradient(Matrix z, Matrix y, Matrix out) {
    distance.gradient(z, y, out);
  }

  @Override
  public double inFloat64(double[] z, double[] y) {
    double sum = 0;
    for (int i = 0; i < z.length; i++) {
      sum += term.applyAsDouble(z[i] - y[i]);
    }
    return sum;
  }
}
