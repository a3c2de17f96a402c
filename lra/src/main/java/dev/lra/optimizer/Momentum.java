package dev.lra.optimizer;

import dev.lra.numeric.Descent;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Matrix;
import java.util.List;

/** Gradient descent with momentum (Polyak 1964). */
final class Momentum extends AveragingOptimizer {
  private final float momentum;

  Momentum(float momentum) {
    super("velocity");
    this.momentum = requireDecay(momentum);
  }

  @Override
  protected void step(
      Matrix weights, Direction direction, double rate, long step, List<Matrix> averages) {
    Descent.momentum(direction, (float) rate, momentum, averages.get(0), weights);
  }
}
