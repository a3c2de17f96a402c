package dev.lra.data.io;

import java.math.BigDecimal;
import java.math.MathContext;

/** Spells numbers alike on every JDK, which {@link Double#toString} does not. */
final class Decimals {
  private static final int MOST_PLAIN_ZEROS = 6;

  private Decimals() {}

  /** Returns the fewest digits that give a finite number back. */
  static String shortest(double number) {
    BigDecimal exact = new BigDecimal(number);
    int digits = 1;
    while (exact.round(new MathContext(digits)).doubleValue() != number) {
      digits++;
    }
    BigDecimal rounded = exact.round(new MathContext(digits));
    return rounded.scale() < 0 && rounded.scale() > -MOST_PLAIN_ZEROS
        ? rounded.toPlainString()
        : rounded.toString();
  }
}
