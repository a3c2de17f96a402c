package dev.lra.numeric;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A note or an error for the user, which keeps the settings that it speaks of as data. A program's
 * user reads the name of a method there, and the command line can put its flag.
 *
 * @param template a format for {@link String#format}. A user's text belongs among the parts.
 * @param parts what fills it: {@link Mention}s, other sentences, and any other values
 */
public record Sentence(String template, List<Object> parts) {
  /** Copies the list. */
  public Sentence {
    parts = List.copyOf(parts);
  }

  /** Returns a sentence whose template is filled with the parts. */
  public static Sentence of(String template, Object... parts) {
    return new Sentence(template, List.of(parts));
  }

  /** Returns a sentence that is this text, whatever signs it holds. */
  public static Sentence plain(String text) {
    return of("%s", text);
  }

  /** Lists the first few of some names, and counts the rest. */
  public static String first(int most, List<String> names) {
    String rest = names.size() > most ? " and " + (names.size() - most) + " more" : "";
    return String.join(", ", names.subList(0, Math.min(most, names.size()))) + rest;
  }

  /** Returns the settings that it speaks of, in order. */
  public List<Mention> mentions() {
    return parts.stream()
        .flatMap(
            part ->
                part instanceof Sentence inner
                    ? inner.mentions().stream()
                    : Stream.of(part).filter(Mention.class::isInstance).map(Mention.class::cast))
        .toList();
  }

  /** Returns the text, with each setting spelled by a function. */
  public String text(Function<Mention, String> spelling) {
    Object[] words = parts.toArray();
    for (int i = 0; i < words.length; i++) {
      if (words[i] instanceof Mention mention) {
        words[i] = spelling.apply(mention);
      } else if (words[i] instanceof Sentence inner) {
        words[i] = inner.text(spelling);
      }
    }
    return String.format(Locale.ROOT, template, words);
  }

  /** Returns the text for the user of a program. */
  @Override
  public String toString() {
    return text(Mention::inJava);
  }

  /** An exception that keeps its message as a sentence. */
  public interface Carrier {
    /** Returns the message. */
    Sentence sentence();
  }

  /** Returns the message of any exception, with its settings if it has kept them. */
  public static Sentence from(Throwable problem) {
    return problem instanceof Carrier carrier
        ? carrier.sentence()
        : plain(String.valueOf(problem.getMessage()));
  }
}
