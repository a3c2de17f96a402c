package dev.lra.data.content;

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

  public boolean holds(Table.Range range) {
    return range.within(-OVERSHOOT * value, ceiling());
  }

  /** Returns the greatest value that is still on this scale. */
  public float ceiling() {
    return (1 + OVERSHOOT) * value;
  }
}
