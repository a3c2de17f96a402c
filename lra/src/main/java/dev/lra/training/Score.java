package dev.lra.training;

import dev.lra.network.Head;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Reductions;

/**
 * How well a network did on some rows.
 *
 * @param loss the mean loss of a row: the cross-entropy in nats, or half the squared error
 * @param error the share of rows whose most probable class is wrong, in percent. Under a linear
 *     head, it is the root of the mean squared error of all the numbers.
 */
public record Score(double loss, double error) {
  /** Returns the score of rows with this sum of losses and this many {@link #mistakes}. */
  static Score of(Head head, double loss, int mistakes, int rows, int outputs) {
    return new Score(
        loss / rows,
        head == Head.SOFTMAX ? 100.0 * mistakes / rows : Math.sqrt(2 * loss / rows / outputs));
  }

  /** Returns for how many rows the largest answer is not where the target is largest. */
  static int mistakes(Matrix answers, Matrix targets) {
    int mistakes = 0;
    for (int row = 0; row < targets.rows(); row++) {
      mistakes += Reductions.argMax(answers, row) == Reductions.argMax(targets, row) ? 0 : 1;
    }
    return mistakes;
  }
}
