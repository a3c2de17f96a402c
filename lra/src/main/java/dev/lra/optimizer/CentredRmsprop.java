package dev.lra.optimizer;

import dev.lra.numeric.Descent;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Matrix;
import java.util.List;

/** RMSprop that divides by the standard deviation, with momentum (Graves 2013). */
final class CentredRmsprop extends AveragingOptimizer {
  private final float decay;
  private final float momentum;
  private final float epsilon;

  CentredRmsprop(float decay, float momentum, float epsilon) {
    super("mean", "square", "velocity");
    this.decay = requireDecay(decay);
    this.momentum = requireDecay(momentum);
    this.epsilon = requireEpsilon(epsilon);
  }

  @Override
  protected void step(
      Matrix weights, Direction direction, double rate, long step, List<Matrix> averages) {
    Descent.centredRmsprop(
        direction,
        (float) rate,
        decay,
        momentum,
        epsilon,
        averages.get(0),
        averages.get(1),
        averages.get(2),
        weights);
  }
}
