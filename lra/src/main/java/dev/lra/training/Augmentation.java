package dev.lra.training;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.network.Steps;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Pictures;
import dev.lra.numeric.RandomStream;

/**
 * Random changes to each training picture or sequence, which leave its class as it is.
 *
 * @param flip whether half of the pictures are mirrored from left to right
 * @param shift the most pixels by which a picture moves in each direction; zeros come in at the
 *     edge
 * @param stretch the most share by which a sequence is stretched or squeezed in time. It is also
 *     moved by up to a quarter of that share of its length, which it keeps.
 */
public record Augmentation(boolean flip, int shift, double stretch) {
  /** No change. */
  public static final Augmentation NONE = new Augmentation(false, 0);

  /** Checks the values. */
  public Augmentation {
    require(shift >= 0, "A shift must be 0 pixels or more, not %s", shift);
    require(stretch >= 0 && stretch < 1, "A stretch must be from 0 to below 1, not %s", stretch);
  }

  /** Makes changes to pictures. */
  public Augmentation(boolean flip, int shift) {
    this(flip, shift, 0);
  }

  boolean changesAnything() {
    return !equals(NONE);
  }

  void requireFit(Extent input) {
    require(stretch == 0 || input.hasSteps(), "Only sequences can be stretched");
    require(
        !input.isFlat() || (!flip && shift == 0),
        "Only pictures can be flipped or shifted, and the data is rows of %s numbers",
        input);
    require(
        shift < Math.min(input.height(), input.width()),
        "A shift of %s could move a picture of %s out of sight: use a smaller one",
        shift,
        input);
  }

  /** Sets each row of {@code out} to a changed copy of that row of {@code input}. */
  void apply(Extent extent, Matrix input, Steps steps, RandomStream random, Matrix out) {
    if (stretch > 0) {
      out.fill(0);
      for (int sample = 0; sample < steps.samples(); sample++) {
        stretch(input, steps, sample, random, out);
      }
      return;
    }
    for (int row = 0; row < input.rows(); row++) {
      int down = random.nextInt(2 * shift + 1) - shift;
      int right = random.nextInt(2 * shift + 1) - shift;
      Pictures.shiftAndFlip(extent, input, row, down, right, flip && random.nextInt(2) == 1, out);
    }
  }

  /** A new step lies on the line between two old ones. Beyond the ends, the end is repeated. */
  private void stretch(Matrix x, Steps steps, int sample, RandomStream random, Matrix out) {
    int first = steps.start(sample);
    int last = steps.count() - 1;
    double middle = (first + last) / 2.0;
    double pace = 1 + stretch * (2 * random.nextDouble() - 1);
    double move = stretch / 4 * (last - first) * (2 * random.nextDouble() - 1);
    for (int t = first; t <= last; t++) {
      double time = Math.max(first, Math.min(last, middle + move + pace * (t - middle)));
      int before = (int) time;
      int after = (int) Math.ceil(time);
      float share = (float) (time - before);

      out.addToRow(steps.row(t, sample), 1 - share, x, steps.row(before, sample));
      out.addToRow(steps.row(t, sample), share, x, steps.row(after, sample));
    }
  }
}
