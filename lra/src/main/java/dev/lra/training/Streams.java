package dev.lra.training;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.network.Steps;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;

/**
 * A sequence cut into equal stretches that are read side by side, a window at a time. The target of
 * each step is the next step, so they suit a network that answers at each step.
 *
 * <p>The network's state is carried from window to window, but its errors are not. Each epoch
 * starts from the null state, so a checkpoint needs no state.
 */
public final class Streams implements Batches {
  /** The window that unrolls each stream from its start to its end. */
  public static final int WHOLE = 0;

  private final Sequence sequence;
  private final int count;
  private final int window;
  private final Matrix inputs;
  private final Matrix targets;
  private final Steps steps = new Steps();

  /**
   * How many steps at the start of the sequence are left out, and how many each stream has read.
   */
  private int shift;

  private int done;

  /**
   * Cuts a sequence into {@code count} streams.
   *
   * @param window the steps between two updates, the T of Appendix B, or {@link #WHOLE}
   */
  public Streams(Sequence sequence, int count, int window) {
    require(count >= 1, "A batch needs at least 1 stream, not %s", count);
    require(
        count < sequence.length(), "%s steps are too few for %s streams", sequence.length(), count);
    require(window >= 0, "A window needs at least 1 step, or 0 for whole streams, not %s", window);
    this.sequence = sequence;
    this.count = count;
    this.window = window == WHOLE ? length() : window;
    this.inputs = new Matrix(0, sequence.features());
    this.targets = new Matrix(0, sequence.features());
  }

  @Override
  public int count() {
    return (length() - 1) / window + 1;
  }

  @Override
  public int size() {
    return length() * count;
  }

  /** The steps that do not fill the stretches are split between the two ends at random. */
  @Override
  public void start(RandomStream random) {
    shift = random.nextInt((sequence.length() - 1) % count + 1);
    done = 0;
  }

  @Override
  public boolean next() {
    if (done == length()) {
      return false;
    }
    steps.set(count, Math.min(window, length() - done)).setContinues(done > 0);
    inputs.resize(steps.count() * count);
    targets.resize(steps.count() * count);
    for (int t = 0, row = 0; t < steps.count(); t++) {
      for (int stream = 0; stream < count; stream++, row++) {
        int step = stream * length() + shift + done + t;
        sequence.copyStep(step, inputs, row);
        sequence.copyStep(step + 1, targets, row);
      }
    }
    done += steps.count();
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

  /** Returns the steps in a stream. The sequence's last step is only ever a target. */
  private int length() {
    return (sequence.length() - 1) / count;
  }
}
