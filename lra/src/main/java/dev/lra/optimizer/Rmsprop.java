package dev.lra.optimizer;

import dev.lra.numeric.Descent;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Matrix;
import java.util.List;

/** RMSprop (Tieleman and Hinton 2012). */
final class Rmsprop extends AveragingOptimizer {
  private final float decay;
  private final float epsilon;

  Rmsprop(float decay, float epsilon) {
    super("square");
    this.decay = requireDecay(decay);
    this.epsilon = requireEpsilon(epsilon);
  }

  @Override
  protected void step(
      Matrix weights, Direction direction, double rate, long step, List<Matrix> averages) {
    Descent.rmsprop(direction, (float) rate, decay, epsilon, averages.get(0), weights);
  }
}
