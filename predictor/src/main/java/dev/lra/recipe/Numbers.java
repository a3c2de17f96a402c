package dev.lra.recipe;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.Predicate;

/** Spells numbers alike on every JDK, which {@link Double#toString} does not. */
public final class Numbers {
  private static final MathContext SIX_DIGITS = new MathContext(6);

  private Numbers() {}

  /** Returns a whole number as it is, and any other with six digits. */
  public static String text(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : new BigDecimal(value, SIX_DIGITS).stripTrailingZeros().toPlainString();
  }

  /** Returns the fewest digits that read back as the value. */
  public static String exact(double value) {
    return Double.isFinite(value)
        ? shortest(value, text -> Double.parseDouble(text) == value)
        : value > 0 ? "inf" : Double.toString(value);
  }

  /** Returns the decimal that a float stands for: 0.1, and not 0.10000000149. */
  static double decimal(float value) {
    return Double.parseDouble(shortest(value, text -> Float.parseFloat(text) == value));
  }

  private static String shortest(double value, Predicate<String> readsBack) {
    for (int digits = 1; ; digits++) {
      String text =
          new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString();
      if (readsBack.test(text)) {
        return text;
      }
    }
  }
}
