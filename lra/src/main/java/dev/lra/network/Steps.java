package dev.lra.network;

import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import java.util.Arrays;
import java.util.Objects;

/**
 * How the rows of a batch lie in time: first each sample at step 0, then each at step 1, and so on.
 * A batch of plain rows has one step. One instance serves batch after batch.
 *
 * <p>All sequences of a batch end at its last step. A shorter one starts late, and the rows before
 * its start are padding, which changes no answer and no update.
 */
public final class Steps {
  private final Matrix present = new Matrix(0, 1);
  private int[] starts = new int[0];
  private int latestStart;
  private int samples;
  private int count = 1;
  private boolean continues;

  /** Makes the steps of an empty batch. */
  public Steps() {}

  /** Says that each of so many samples has {@code count} steps, from the null state. */
  public Steps set(int samples, int count) {
    if (samples < 0 || count < 1) {
      throw new IllegalArgumentException(
          "A batch cannot have " + samples + " samples of " + count + " steps");
    }
    if (starts.length < samples) {
      starts = new int[samples];
    }
    Arrays.fill(starts, 0, samples, 0);
    this.samples = samples;
    this.count = count;
    latestStart = 0;
    continues = false;
    return this;
  }

  /** Says that one sample has only the last {@code length} steps. */
  public Steps setLength(int sample, int length) {
    if (length < 1 || length > count) {
      throw new IllegalArgumentException(
          "A sequence needs 1 to " + count + " steps, not " + length);
    }
    starts[Objects.checkIndex(sample, samples)] = count - length;
    latestStart = Math.max(latestStart, count - length);
    return this;
  }

  /** Says that there is a step for every {@code stride}-th step of each sample of another batch. */
  Steps setToEvery(int stride, Steps other) {
    set(other.samples, (other.count - 1) / stride + 1);
    for (int sample = 0; sample < samples; sample++) {
      setLength(sample, (other.count - other.start(sample) - 1) / stride + 1);
    }
    return this;
  }

  /** Returns the row of a sample at a step. */
  public int row(int step, int sample) {
    return step * samples + sample;
  }

  /** Says whether each sample goes on from the state that it had after the last batch. */
  public Steps setContinues(boolean continues) {
    this.continues = continues;
    return this;
  }

  /** Returns the number of samples that are read side by side. */
  public int samples() {
    return samples;
  }

  /** Returns the number of steps. */
  public int count() {
    return count;
  }

  /** Returns the number of rows, with the padding. */
  public int rows() {
    return Math.multiplyExact(samples, count);
  }

  /** Returns the first step of a sample, from 0. */
  public int start(int sample) {
    return starts[Objects.checkIndex(sample, samples)];
  }

  /** Returns whether any sample is shorter than the batch. */
  public boolean hasPadding() {
    return latestStart > 0;
  }

  /** Returns whether a row of the batch lies before the start of its sample. */
  public boolean isPadding(int row) {
    return latestStart > 0 && row / samples < starts[row % samples];
  }

  /** Returns the steps of all samples together, without the padding. */
  public int total() {
    int total = rows();
    for (int sample = 0; latestStart > 0 && sample < samples; sample++) {
      total -= starts[sample];
    }
    return total;
  }

  /** Given a row for each sample at one step, sets those that are padding to zero. */
  public void silencePadding(int step, Matrix rows) {
    if (step < latestStart) {
      present.resize(samples);
      for (int sample = 0; sample < samples; sample++) {
        present.set(sample, 0, step < starts[sample] ? 0 : 1);
      }
      Elementwise.scaleRows(rows, present, rows);
    }
  }

  boolean continues() {
    return continues;
  }
}
