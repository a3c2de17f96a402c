package dev.lra.data.cell;

import dev.lra.data.source.Text;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The forms in which names are compared and numbers are named. */
public final class Spelling {
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,400}(\\.\\d{1,400})?");
  private static final Pattern SPACES = Pattern.compile("[\\h\\s]+");
  private static final Pattern FULL_STOP = Pattern.compile("(?<=\\p{L})\\.$");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");

  /** R puts an X before a heading that is a number. */
  private static final Pattern NUMBERED = Pattern.compile("x?(\\d{1,20}(?:[.,]\\d{1,20})?)");

  private Spelling() {}

  /** Returns a name without its case and with single spaces. */
  public static String folded(String name) {
    String spaced = SPACES.matcher(Text.composed(name)).replaceAll(" ").strip();
    return spaced.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }

  /** Returns a category without its case, full-width letters, and a full stop after a word. */
  public static String word(String name) {
    return FULL_STOP
        .matcher(folded(Normalizer.normalize(name, Normalizer.Form.NFKC)))
        .replaceFirst("");
  }

  /** Returns a heading without its case, spaces and punctuation. */
  public static String bare(String heading) {
    Matcher number = NUMBERED.matcher(folded(heading));
    return number.matches()
        ? of(new BigDecimal(number.group(1).replace(',', '.')))
        : PUNCTUATION.matcher(folded(heading)).replaceAll("");
  }

  /** Returns what numbered headings share, such as the t of t1 and t2. */
  public static String stem(String heading) {
    return bare(heading).replaceAll("[\\d.]", "");
  }

  /** Returns the one name of a number. */
  public static String of(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }

  /** Returns whether {@code name} is one that {@link #of} could give. */
  public static boolean isNumber(String name) {
    return NUMBER.matcher(name).matches();
  }
}
