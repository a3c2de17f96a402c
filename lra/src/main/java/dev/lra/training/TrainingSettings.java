package dev.lra.training;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.optimizer.Schedule;

/**
 * How a {@link Trainer} goes through its data. Start from {@link #DEFAULT}.
 *
 * @param batchSize the samples in a step; an epoch's last batch may be shorter. Under batch norm, a
 *     rest of less than half a batch, or of one row, joins the batch before it.
 * @param learningRate the rate that the schedule multiplies
 * @param schedule how the rate warms up and decays
 * @param inputNoise the standard deviation of normal noise added to the training inputs
 * @param seed decides the order of the samples, the noise and the random gates
 * @param augmentation how the training pictures are changed
 */
public record TrainingSettings(
    int batchSize,
    double learningRate,
    Schedule schedule,
    float inputNoise,
    long seed,
    Augmentation augmentation) {
  /** Table 1's batches of 50 at a constant rate of 0.01, without noise, from seed 1. */
  public static final TrainingSettings DEFAULT =
      new TrainingSettings(50, 0.01, Schedule.CONSTANT, 0, 1, Augmentation.NONE);

  /** Checks the values. */
  public TrainingSettings {
    require(batchSize >= 1, "A batch needs at least 1 sample, not %s", batchSize);
    require(
        learningRate > 0 && Double.isFinite(learningRate),
        "The learning rate must be a number above 0, not %s",
        learningRate);
    require(
        inputNoise >= 0 && Float.isFinite(inputNoise),
        "The input noise must be a number from 0 up, not %s",
        inputNoise);
  }

  /** Returns these settings with another batch size. */
  public TrainingSettings withBatchSize(int batchSize) {
    return new TrainingSettings(batchSize, learningRate, schedule, inputNoise, seed, augmentation);
  }

  /** Returns these settings with another learning rate. */
  public TrainingSettings withLearningRate(double learningRate) {
    return new TrainingSettings(batchSize, learningRate, schedule, inputNoise, seed, augmentation);
  }

  /** Returns these settings with another seed. */
  public TrainingSettings withSeed(long seed) {
    return new TrainingSettings(batchSize, learningRate, schedule, inputNoise, seed, augmentation);
  }

  /** Returns these settings with another schedule. */
  public TrainingSettings withSchedule(Schedule schedule) {
    return new TrainingSettings(batchSize, learningRate, schedule, inputNoise, seed, augmentation);
  }

  /** Returns these settings with another augmentation. */
  public TrainingSettings withAugmentation(Augmentation augmentation) {
    return new TrainingSettings(batchSize, learningRate, schedule, inputNoise, seed, augmentation);
  }
}
