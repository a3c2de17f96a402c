package dev.lra.training;

import dev.lra.optimizer.Schedule;

/**
 * How a {@link Trainer} goes through its data. Start from {@link #DEFAULT}.
 *
 * @param batchSize the samples in a step; an epoch's last batch may be shorter
 * @param learningRate the rate of the first epoch
 * @param schedule how the rate decays
 * @param inputNoise the standard deviation of normal noise added to the training inputs
 * @param seed decides the order of the samples, the noise and the random gates
 */
public record TrainingSettings(
    int batchSize, double learningRate, Schedule schedule, float inputNoise, long seed) {
  /** Table 1's batches of 50 at a constant rate of 0.01, without noise, from seed 1. */
  public static final TrainingSettings DEFAULT =
      new TrainingSettings(50, 0.01, Schedule.CONSTANT, 0, 1);

  /** Checks the values. */
  public TrainingSettings {
    if (batchSize < 1) {
      throw new IllegalArgumentException("A batch needs at least 1 sample, not " + batchSize);
    }
    if (!(learningRate > 0 && Double.isFinite(learningRate))) {
      throw new IllegalArgumentException(
          "The learning rate must be a number above 0, not " + learningRate);
    }
    if (!(inputNoise >= 0 && Float.isFinite(inputNoise))) {
      throw new IllegalArgumentException(
          "The input noise must be a number from 0 up, not " + inputNoise);
    }
  }

  /** Returns these settings with another batch size. */
  public TrainingSettings withBatchSize(int batchSize) {
    return new TrainingSettings(batchSize, learningRate, schedule, inputNoise, seed);
  }

  /** Returns these settings with another learning rate. */
  public TrainingSettings withLearningRate(double learningRate) {
    return new TrainingSettings(batchSize, learningRate, schedule, inputNoise, seed);
  }

  /** Returns these settings with another seed. */
  public TrainingSettings withSeed(long seed) {
    return new TrainingSettings(batchSize, learningRate, schedule, inputNoise, seed);
  }
}
