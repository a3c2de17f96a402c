package dev.lra.training;

import java.util.List;

/**
 * What happened in one epoch.
 *
 * @param number the number of the epoch, from 1
 * @param score the mean over its batches, each taken before its update
 * @param samples the number of training rows
 * @param updates for each layer, the number of samples that updated it. In a recurrent layer, each
 *     step of a sample counts.
 */
public record EpochResult(int number, Score score, int samples, List<Integer> updates) {
  /** Copies the list. */
  public EpochResult {
    updates = List.copyOf(updates);
  }

  /** Returns the mean number of layers that a sample updated. */
  public double meanDepth() {
    return updates.stream().mapToDouble(count -> count).sum() / samples;
  }
}
