package dev.lra.onnx;

import java.text.Normalizer;
import java.text.Normalizer.Form;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The spellings of a category, as a regular expression in RE2's syntax. ONNX has no operator that
 * trims, and the one that changes case fails to load on a machine without an English locale.
 *
 * <p>A category that is a number matches with extra zeros, as in 007 or 7.0, but not with a unit,
 * an exponent or thousands marks. ß, the Turkish ı and signs such as ² do not match ss, i or 2.
 */
final class CategoryPattern {
  private static final String SPACE = "[\\s\\v\\pZ]";
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
  private static final Pattern VISIBLE_ASCII = Pattern.compile("[!-~]");
  private static final int TO_FULL_WIDTH = 'Ａ' - 'A';
  private static final Pattern FULL_STOP = Pattern.compile("(?<=\\p{L})[.．]$");
  private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9][0-9]*)(\\.[0-9]*[1-9])?");

  private CategoryPattern() {}

  /** Returns what matches the category in any case and spacing, and with or without a full stop. */
  static String of(String category) {
    String core = NUMBER.matcher(category).matches() ? number(category) : words(category);
    return "(?i)" + SPACE + "*(?:" + core + ")" + SPACE + "*";
  }

  /** A number may have more zeros, as 7 is 007 in a code, and 7.0 in a column of pandas. */
  private static String number(String name) {
    String sign = name.equals("0") ? "[-+−]?" : name.startsWith("-") ? "[-−]" : "\\+?";
    String[] digits = name.replace("-", "").split("\\.", -1);
    return digits.length == 1
        ? sign + "0*" + digits[0] + "(?:[.,]0*)?"
        : sign + "0*" + (digits[0].equals("0") ? "" : digits[0]) + "[.,]" + digits[1] + "0*";
  }

  /** RE2 folds case letter by letter. So ß as SS, and é as e with an accent, are spelled out. */
  private static String words(String category) {
    String name = FULL_STOP.matcher(category).replaceFirst("");
    String end = Character.isLetter(name.codePointBefore(name.length())) ? literal(".") + "?" : "";
    return Stream.of(name, name.toUpperCase(Locale.ROOT))
        .flatMap(text -> Stream.of(Form.values()).map(form -> Normalizer.normalize(text, form)))
        .filter(text -> text.equals(name) || !isOnlyInAnotherCase(text, name))
        .distinct()
        .map(text -> String.join(SPACE + "+", SPACES.split(literal(text), -1)) + end)
        .collect(Collectors.joining("|"));
  }

  /** Lets each visible ASCII character stand for itself or its full-width twin, and no more. */
  private static String literal(String text) {
    return VISIBLE_ASCII
        .matcher(text)
        .replaceAll(
            match -> {
              char plain = match.group().charAt(0);
              String escape = Character.isLetterOrDigit(plain) ? "" : "\\";
              return Matcher.quoteReplacement(
                  "[" + escape + plain + (char) (plain + TO_FULL_WIDTH) + "]");
            });
  }

  private static boolean isOnlyInAnotherCase(String text, String name) {
    return text.toLowerCase(Locale.ROOT).equals(name.toLowerCase(Locale.ROOT));
  }
}
