package dev.lra.data.search;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The part of a data set that the words in a path name. */
public enum SplitName {
  TRAIN("train", "training", "trn"),
  UNNAMED,
  TEST("test", "testing", "t10k", "tst"),
  VALIDATION("val", "valid", "validation", "dev");

  /** Words end at punctuation, before a capital, and after the x or y of xtrain and ytest. */
  private static final Pattern BREAK =
      Pattern.compile(
          "[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})"
              + "|(?<=(?<![\\p{L}\\p{N}])[xyXY])(?=(?i:train|test|val(?!u)))");

  private final String words;

  SplitName(String... words) {
    this.words = String.join("|", words);
  }

  /** Returns the part that the last such word in {@code path} names. */
  static SplitName of(String path) {
    return words(path)
        .flatMap(word -> Stream.of(values()).filter(split -> word.matches(split.words)))
        .reduce(UNNAMED, (earlier, later) -> later);
  }

  /** Returns the words of a path, in lower case. */
  public static Stream<String> words(String path) {
    return BREAK.splitAsStream(path).filter(w -> !w.isEmpty()).map(w -> w.toLowerCase(Locale.ROOT));
  }
}
