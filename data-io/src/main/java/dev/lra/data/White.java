package dev.lra.data;

/** The value of a white pixel, which tells the three usual scales of images apart. */
public enum White {
  /** Pixels from 0 to 1. */
  UNIT(1),
  /** Pixels from 0 to 255. */
  BYTE(255),
  /** Pixels from 0 to 65,535. */
  SIXTEEN_BITS(65_535);

  /** Resampling and noise carry a few values this far past black and white, as a share. */
  private static final float OVERSHOOT = 0.5f;

  private final int value;

  White(int value) {
    this.value = value;
  }

  /** Returns the value of white. Black is 0. */
  public int value() {
    return value;
  }

  /** Returns the least value that is still on this scale. */
  public float floor() {
    return -OVERSHOOT * value;
  }

  /** Returns the greatest value that is still on this scale. */
  public float ceiling() {
    return (1 + OVERSHOOT) * value;
  }
}
