package dev.lra.tools.export;

import java.text.Normalizer;
import java.text.Normalizer.Form;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The spellings of a category, as a regular expression in RE2's syntax. ONNX has no operator that
 * trims, and the one that changes case fails to load on a machine without an English locale.
 */
final class CategoryPattern {
  private static final String SPACE = "[\\s\\v\\pZ]";
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
  private static final Pattern PUNCTUATION = Pattern.compile("\\p{Punct}");
  private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9][0-9]*)(\\.[0-9]*[1-9])?");

  private CategoryPattern() {}

  /** Returns what matches the category in any case, with any spaces around and between words. */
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
  private static String words(String name) {
    return Stream.of(name, name.toUpperCase(Locale.ROOT))
        .flatMap(text -> Stream.of(Form.NFC, Form.NFD).map(f -> Normalizer.normalize(text, f)))
        .filter(text -> text.equals(name) || !isOnlyInAnotherCase(text, name))
        .distinct()
        .map(text -> PUNCTUATION.matcher(text).replaceAll("\\\\$0"))
        .map(text -> String.join(SPACE + "+", SPACES.split(text, -1)))
        .collect(Collectors.joining("|"));
  }

  private static boolean isOnlyInAnotherCase(String text, String name) {
    return text.toLowerCase(Locale.ROOT).equals(name.toLowerCase(Locale.ROOT));
  }
}
