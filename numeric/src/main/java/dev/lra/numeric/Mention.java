package dev.lra.numeric;

import java.util.Optional;

/**
 * A setting that a {@link Sentence} speaks of. Whoever shows the sentence decides how to spell it.
 *
 * @param name the setting's name, as in a run's record: {@code learning-rate}
 * @param value the value that is meant, if it is a certain one
 * @param inJava how a program sets it, such as {@code Hints.withHeader(false)}
 */
public record Mention(String name, Optional<String> value, String inJava) {
  /** Returns a mention of a setting alone. */
  public static Mention of(String name, String inJava) {
    return new Mention(name, Optional.empty(), inJava);
  }

  /** Returns a mention of a setting with a value. */
  public static Mention of(String name, String value, String inJava) {
    return new Mention(name, Optional.of(value), inJava);
  }
}
