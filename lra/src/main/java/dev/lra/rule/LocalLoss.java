package dev.lra.rule;

import dev.lra.numeric.Distance;
import dev.lra.numeric.Matrix;
import java.util.List;

/** The paper's L(z, y): how far a hidden layer's z is from its target y. */
public interface LocalLoss {
  /** ½ Σ (z − y)² (Equation 2). */
  LocalLoss L2 = new DistanceLoss("l2", Distance.HALF_SQUARED, d -> d * d / 2);

  /** Σ |z − y| (Equation 3). */
  LocalLoss L1 = new DistanceLoss("l1", Distance.ABSOLUTE, Math::abs);

  /** Σ log(1 + (z − y)²) (Equation 4), which the paper uses throughout. */
  LocalLoss CAUCHY = new DistanceLoss("cauchy", Distance.CAUCHY, d -> StrictMath.log1p(d * d));

  /** Returns the name by which the command line knows it. */
  String name();

  /** Sets {@code out}, of one column, to the loss of each sample. It is never negative. */
  void values(Matrix z, Matrix y, Matrix out);

  /** Sets {@code out} to ∂L/∂z. */
  void gradient(Matrix z, Matrix y, Matrix out);

  /** Returns the loss of one sample, written plainly in float64, for the gradient checker. */
  double inFloat64(double[] z, double[] y);

  /** Returns the constants above. */
  static List<LocalLoss> builtIn() {
    return List.of(CAUCHY, L2, L1);
  }
}
