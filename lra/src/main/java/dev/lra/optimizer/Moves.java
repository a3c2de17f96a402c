package dev.lra.optimizer;

import dev.lra.network.Parameter;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import dev.lra.numeric.Threads;
import dev.lra.rule.Update;
import java.util.List;

/** Applies an update, parameter by parameter. */
final class Moves {
  private Moves() {}

  /** Threads take whole parameters, unless one is so large that the others would wait for it. */
  static void all(Optimizer optimizer, Update update, double rate) {
    List<Parameter> parameters = update.parameters();
    long total = 0;
    long largest = 0;
    for (int i = 0; i < parameters.size(); i++) {
      total += parameters.get(i).size();
      largest = Math.max(largest, parameters.get(i).size());
    }
    if (optimizer.isConcurrent() && 4 * largest <= total && Threads.wouldShare(total)) {
      Threads.share(total, parameters.size(), i -> one(optimizer, update, parameters.get(i), rate));
    } else {
      for (int i = 0; i < parameters.size(); i++) {
        one(optimizer, update, parameters.get(i), rate);
      }
    }
  }

  private static void one(Optimizer optimizer, Update update, Parameter parameter, double rate) {
    Direction direction = update.of(parameter);
    if (direction.isEmpty()) {
      return;
    }
    Parameter follower = update.followerOf(parameter);
    if (follower == null) {
      optimizer.step(parameter, direction, rate);
    } else {
      // E − Wᵀ changes only by the weight decay.
      Matrix feedback = follower.values();
      Products.addTransposed(parameter.values(), -1, feedback);
      Elementwise.scale(feedback, optimizer.shrinkage(parameter, rate), feedback);
      optimizer.step(parameter, direction, rate);
      Products.addTransposed(parameter.values(), 1, feedback);
    }
  }
}
