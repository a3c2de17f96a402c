package dev.lra.data.store;

import java.util.Optional;

/** The value of a white pixel, which tells the three usual scales of images apart. */
public enum White {
  UNIT(1),
  BYTE(255),
  SIXTEEN_BITS(65_535);

  /** Resampling and noise carry a few values this far past black and white, as a share. */
  private static final float OVERSHOOT = 0.5f;

  /** Values that all stay below this are too dark to be told from those of a smaller scale. */
  private static final float DARKEST = 1 / 8f;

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

  /** Returns the scale that fractional values are clearly on, if there is one. */
  public static Optional<White> clearIn(Range range) {
    if (UNIT.holds(range)) {
      return Optional.of(UNIT);
    }
    return Optional.of(BYTE).filter(b -> b.holds(range) && range.greatest() > DARKEST * b.value);
  }

  public boolean holds(Range range) {
    return range.within(-OVERSHOOT * value, (1 + OVERSHOOT) * value);
  }
}
