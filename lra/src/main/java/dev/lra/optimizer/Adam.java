package dev.lra.optimizer;

import dev.lra.numeric.Descent;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Matrix;
import java.util.List;

/** Adam (Kingma and Ba 2015, Algorithm 1). */
final class Adam extends AveragingOptimizer {
  private final float meanDecay;
  private final float squareDecay;
  private final float epsilon;

  Adam(float meanDecay, float squareDecay, float epsilon) {
    super("mean", "square");
    this.meanDecay = requireDecay(meanDecay);
    this.squareDecay = requireDecay(squareDecay);
    this.epsilon = requireEpsilon(epsilon);
  }

  @Override
  protected void step(
      Matrix weights, Direction direction, double rate, long step, List<Matrix> averages) {
    // m̂ / (√v̂ + ε), with both bias corrections moved into the rate and ε.
    double root = Math.sqrt(1 - power(squareDecay, step));
    float correctedRate = (float) (rate * root / (1 - power(meanDecay, step)));
    Descent.adam(
        direction,
        correctedRate,
        meanDecay,
        squareDecay,
        (float) (epsilon * root),
        averages.get(0),
        averages.get(1),
        weights);
  }

  @Override
  public boolean isConcurrent() {
    return true;
  }

  /** By squaring, because StrictMath.pow allocates and Math.pow differs between machines. */
  private static double power(double base, long exponent) {
    double result = 1;
    double square = base;
    for (long rest = exponent; rest > 0; rest >>= 1, square *= square) {
      result *= (rest & 1) == 1 ? square : 1;
    }
    return result;
  }
}
