package dev.lra.data.store;

/** The value of a white pixel, which tells the three usual scales of images apart. */
public enum White {
  UNIT(1),
  BYTE(255),
  SIXTEEN_BITS(65_535);

  /** Resampling and noise carry a few values this far past black and white, as a share. */
  private static final float OVERSHOOT = 0.5f;

  private final int value;

  White(int value) {
    this.value = value;
  }

  public int value() {
    return value;
  }

  /** Returns the scale of rows to learn from. What is no image, or on no scale, counts as bytes. */
  public static White of(Features rows, Range range) {
    if (rows.shape().image().isEmpty()) {
      return rows.sixteenBits() ? SIXTEEN_BITS : BYTE;
    } else if (rows.sixteenBits() || (range.least() >= 0 && !BYTE.holds(range))) {
      return SIXTEEN_BITS;
    }
    return !rows.storedAsBytes() && UNIT.holds(range) ? UNIT : BYTE;
  }

  public boolean holds(Range range) {
    return range.within(-OVERSHOOT * value, ceiling());
  }

  /** Returns the greatest value that is still on this scale. */
  public float ceiling() {
    return (1 + OVERSHOOT) * value;
  }
}
