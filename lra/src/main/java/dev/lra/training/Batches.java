package dev.lra.training;

import dev.lra.network.Network;
import dev.lra.network.Steps;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Rows;

/**
 * The batches of an epoch, as a {@link Trainer} takes them: rows in a new order, or the windows of
 * a long sequence. The values of a batch are valid until the next is asked for.
 */
public interface Batches {
  /**
   * Returns every row once, in a new order each epoch. See {@link TrainingSettings#batchSize}.
   *
   * @param smoothing the share of each class label that is spread evenly over all classes
   */
  static Batches of(Network network, Rows rows, int batchSize, float smoothing) {
    return new ShuffledRows(network, rows, batchSize, smoothing);
  }

  /** Returns how many batches a whole epoch has, which is how many steps it takes. */
  int count();

  /** Returns how many answers a whole epoch asks for. */
  int size();

  /** Goes back to before the first batch. All that is random must come from {@code random}. */
  void start(RandomStream random);

  /** Loads the next batch, and says whether there was one. */
  boolean next();

  /** Returns the features, which the trainer may change. */
  Matrix input();

  /** Returns how the rows of the input lie in time. */
  Steps steps();

  /** Returns a target for each answer. */
  Matrix labels();
}
