package dev.lra.tools.settings;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/**
 * Checks the text of a value and gives it one spelling, so that {@code 1e-2} and {@code 0.010} are
 * the same setting. A refusal's message is the remedy.
 */
public final class Values {
  /** The spelling of no limit. */
  public static final String INFINITY = "inf";

  private static final MathContext SIX_DIGITS = new MathContext(6);

  private Values() {}

  /** Returns a check for whole numbers from {@code least} up that fit an int. */
  public static UnaryOperator<String> wholeFrom(int least) {
    return text -> Long.toString(whole(text, least, Integer.MAX_VALUE));
  }

  /** Returns the whole number in {@code text}, if it lies between the bounds. */
  public static long whole(String text, long least, long most) {
    String remedy =
        "give a whole number"
            + (least == Long.MIN_VALUE ? "" : " from " + least)
            + (most >= Integer.MAX_VALUE ? "" : " to " + most);
    try {
      long value = Long.parseLong(text.strip());
      require(value >= least, remedy);
      require(value <= most, "give a whole number up to " + most);
      return value;
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(remedy, e);
    }
  }

  /** Checks a number above 0. */
  public static String positive(String text) {
    return decimal(text, 1, "give a number above 0, such as 0.5");
  }

  /** Checks a number from 0 up. */
  public static String notNegative(String text) {
    return decimal(text, 0, "give a number from 0 up, such as 0.5");
  }

  /** Checks a number above 0, or {@code inf}. */
  public static String limit(String text) {
    return text.matches("(?i)inf(inity)?")
        ? INFINITY
        : decimal(text, 1, "give a number above 0, or inf for no limit");
  }

  /** Makes a path absolute. */
  public static String path(String text) {
    require(!text.isBlank(), "give a path");
    return Path.of(text).toAbsolutePath().normalize().toString();
  }

  /** Returns a check for one of some words. */
  public static UnaryOperator<String> oneOf(List<String> words) {
    return text -> {
      String word = text.strip().toLowerCase(Locale.ROOT);
      require(words.contains(word), "choose from " + String.join(", ", words));
      return word;
    };
  }

  /** Returns a check for a list with commas. A list of equal entries is spelled as one of them. */
  public static UnaryOperator<String> listOf(UnaryOperator<String> entry) {
    return text -> {
      List<String> entries = new ArrayList<>(List.of(text.split(",", -1)));
      entries.replaceAll(entry);
      return entries.stream().distinct().count() == 1 ? entries.get(0) : String.join(",", entries);
    };
  }

  /** Returns a whole number as it is and any other with six digits, alike on every JDK. */
  public static String text(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : new BigDecimal(value, SIX_DIGITS).stripTrailingZeros().toPlainString();
  }

  /** Refuses a value with {@code remedy} unless the condition holds. */
  public static void require(boolean holds, String remedy) {
    if (!holds) {
      throw new IllegalArgumentException(remedy);
    }
  }

  private static String decimal(String text, int leastSign, String remedy) {
    try {
      BigDecimal value = new BigDecimal(text.strip());
      require(value.signum() >= leastSign, remedy);
      float rounded = value.floatValue();
      require(
          Float.isFinite(rounded) && (rounded != 0 || value.signum() == 0),
          "give a number that a 32-bit float can hold");
      return value.stripTrailingZeros().toPlainString();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(remedy, e);
    }
  }
}
