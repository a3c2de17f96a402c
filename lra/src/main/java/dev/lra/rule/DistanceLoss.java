package dev.lra.rule;

import dev.lra.numeric.Distance;
import dev.lra.numeric.Matrix;

/** A local loss that is one of the numeric library's distances. */
record DistanceLoss(String name, Distance distance) implements LocalLoss {
  @Override
  public void values(Matrix z, Matrix y, Matrix out) {
    distance.ofRows(z, y, out);
  }

  @Override
  public void gradient(Matrix z, Matrix y, Matrix out) {
    distance.gradient(z, y, out);
  }
}
