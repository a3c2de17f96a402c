package dev.lra.training;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.network.Steps;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;

/**
 * Windows that are drawn from anywhere in a sequence, for a network that carries no state from one
 * to the next, such as a transformer. The target of each step is the next step.
 *
 * <p>An epoch draws about as many steps as the sequence has, but ends after 250 batches, so that a
 * run on a long text is measured and saved as it goes.
 */
public final class Windows implements Batches {
  private static final int MOST_BATCHES = 250;

  private final Sequence sequence;
  private final Matrix inputs;
  private final Matrix targets;
  private final Steps steps;
  private RandomStream starts = new RandomStream(0);
  private int done;

  /** Makes batches of {@code samples} windows, each of {@code window} steps. */
  public Windows(Sequence sequence, int samples, int window) {
    require(samples >= 1, "A batch needs at least 1 window, not %s", samples);
    require(
        window >= 1 && window < sequence.length(),
        "A window needs 1 to %s steps, not %s",
        sequence.length() - 1,
        window);
    this.sequence = sequence;
    this.steps = new Steps().set(samples, window);
    this.inputs = new Matrix(steps.rows(), sequence.features());
    this.targets = new Matrix(steps.rows(), sequence.features());
  }

  @Override
  public int count() {
    return Math.min(MOST_BATCHES, (sequence.length() - 2) / steps.rows() + 1);
  }

  @Override
  public int size() {
    return count() * steps.rows();
  }

  @Override
  public void start(RandomStream random) {
    starts = random.fork("windows");
    done = 0;
  }

  @Override
  public boolean next() {
    if (done == count()) {
      return false;
    }
    for (int sample = 0; sample < steps.samples(); sample++) {
      int start = starts.nextInt(sequence.length() - steps.count());
      for (int t = 0; t < steps.count(); t++) {
        sequence.copyStep(start + t, inputs, t * steps.samples() + sample);
        sequence.copyStep(start + t + 1, targets, t * steps.samples() + sample);
      }
    }
    done++;
    return true;
  }

  @Override
  public Matrix input() {
    return inputs;
  }

  @Override
  public Steps steps() {
    return steps;
  }

  @Override
  public Matrix labels() {
    return targets;
  }
}
