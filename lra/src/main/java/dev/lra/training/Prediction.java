package dev.lra.training;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.Reductions;

/**
 * A network's answer for some rows: samples × outputs.
 *
 * @param probabilities the probability of each class, averaged over the passes of a stochastic
 *     network
 * @param variances the variance of each probability over those passes; zero without random gates
 */
public record Prediction(Matrix probabilities, Matrix variances) {
  /** Returns the same matrix as {@link #probabilities}, under the name that suits a linear head. */
  public Matrix values() {
    return probabilities;
  }

  /** Returns the most probable class of a row. */
  public int label(int row) {
    return Reductions.argMax(probabilities, row);
  }
}
