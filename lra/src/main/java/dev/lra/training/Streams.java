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
 * starts from the null state, so a checkpoint needs no state. For a network without a state, the
 * windows can be {@link #drawn} instead.
 */
public final class Streams implements Batches {
  /** The window that unrolls each stream from its start to its end. */
  public static final int WHOLE = 0;

  /** The most batches in an epoch whose windows are drawn at random. */
  public static final int MOST_DRAWN_BATCHES = 250;

  private final Sequence sequence;
  private final int count;
  private final int window;
  private final boolean drawn;
  private final Matrix inputs;
  private final Matrix targets;
  private final Steps steps = new Steps();

  private RandomStream starts = new RandomStream(0);

  /** How many steps at the start of the sequence are left out. */
  private int shift;

  private int done;

  /**
   * Cuts a sequence into {@code count} streams.
   *
   * @param window the steps between two updates, the T of Appendix B, or {@link #WHOLE}
   */
  public Streams(Sequence sequence, int count, int window) {
    this(sequence, count, window, /* drawn= */ false);
    require(
        count < sequence.length(), "%s steps are too few for %s streams", sequence.length(), count);
    require(window >= 0, "A window needs at least 1 step, or 0 for whole streams, not %s", window);
  }

  private Streams(Sequence sequence, int count, int window, boolean drawn) {
    require(count >= 1, "A batch needs at least 1 %s, not %s", drawn ? "window" : "stream", count);
    this.sequence = sequence;
    this.count = count;
    this.drawn = drawn;
    this.window = window == WHOLE ? length() : window;
    this.inputs = new Matrix(0, sequence.features());
    this.targets = new Matrix(0, sequence.features());
  }

  /**
   * Returns batches of {@code count} windows from anywhere in a sequence, as a transformer takes
   * them. An epoch draws about as many steps as the sequence has, but ends after 250 batches, so
   * that a run on a long text is measured and saved as it goes.
   */
  public static Streams drawn(Sequence sequence, int count, int window) {
    int most = sequence.length() - 1;
    require(window >= 1 && window <= most, "A window needs 1 to %s steps, not %s", most, window);
    return new Streams(sequence, count, window, /* drawn= */ true);
  }

  @Override
  public int count() {
    return drawn
        ? Math.min(MOST_DRAWN_BATCHES, (sequence.length() - 2) / count / window + 1)
        : (length() - 1) / window + 1;
  }

  @Override
  public int size() {
    return count * (drawn ? count() * window : length());
  }

  /** The steps that do not fill the stretches are split between the two ends at random. */
  @Override
  public void start(RandomStream random) {
    starts = random.fork("windows");
    shift = drawn ? 0 : random.nextInt((sequence.length() - 1) % count + 1);
    done = 0;
  }

  @Override
  public boolean next() {
    if (done == count()) {
      return false;
    }
    int read = done++ * window;
    steps
        .set(count, drawn ? window : Math.min(window, length() - read))
        .setContinues(!drawn && read > 0);
    inputs.resize(steps.rows());
    targets.resize(steps.rows());
    for (int sample = 0; sample < count; sample++) {
      int first =
          drawn ? starts.nextInt(sequence.length() - window) : sample * length() + shift + read;
      for (int step = 0; step < steps.count(); step++) {
        sequence.copyStep(first + step, inputs, steps.row(step, sample));
        sequence.copyStep(first + step + 1, targets, steps.row(step, sample));
      }
    }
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
