package dev.lra.numeric;

/**
 * How a row of a matrix is laid out as a picture, with channels last: channel c of the position (y,
 * x) is in column {@code (y * width + x) * channels + c}.
 *
 * @param height the number of positions from top to bottom
 * @param width the number of positions from left to right
 * @param channels the number of values at each position
 * @param steps 0 if a sample is one such row. If it is a sequence of them, the most steps that it
 *     is known to have.
 */
public record Extent(int height, int width, int channels, int steps) {
  /** Checks that each size is at least 1, and that their product fits an int. */
  public Extent {
    if (height < 1 || width < 1 || channels < 1 || steps < 0) {
      throw new BadInputException("An extent cannot be " + height + "x" + width + "x" + channels);
    }
    if ((double) height * width * channels > Integer.MAX_VALUE) {
      throw new BadInputException(
          height + "x" + width + "x" + channels + " is more values than one row holds");
    }
  }

  /** Makes the extent of a sample that is one row. */
  public Extent(int height, int width, int channels) {
    this(height, width, channels, 0);
  }

  /** Returns the extent of a row that is no picture: one position with this many channels. */
  public static Extent flat(int size) {
    return new Extent(1, 1, size);
  }

  /** Returns the same row as one of up to so many steps of a sequence, or with 0 as a sample. */
  public Extent withSteps(int most) {
    return new Extent(height, width, channels, most);
  }

  /** Returns whether a sample is a sequence, with a row for each of its steps. */
  public boolean hasSteps() {
    return steps > 0;
  }

  /** Returns the number of values in a row. */
  public int size() {
    return positions() * channels;
  }

  /** Returns height times width. */
  public int positions() {
    return height * width;
  }

  /** Returns whether there is only one position. */
  public boolean isFlat() {
    return positions() == 1;
  }

  /** Returns the sizes, such as {@code 28x28x1}, or {@code 128} when flat. */
  @Override
  public String toString() {
    return isFlat() ? Integer.toString(channels) : height + "x" + width + "x" + channels;
  }
}
