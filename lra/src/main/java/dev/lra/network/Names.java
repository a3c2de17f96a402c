package dev.lra.network;

import dev.lra.numeric.BadInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Reads and writes the names of activations, gates, layers, parts and initialisations. */
final class Names {
  private Names() {}

  /**
   * How one kind of thing is written, and what makes it from such a name.
   *
   * @param usage as the help has it. Brackets hold what may be left out, and capitals stand for a
   *     whole number, except that P is a probability.
   */
  record Spelling<T>(String usage, Function<String, T> reader) {
    boolean fits(String name) {
      String optional = usage.replace('[', '(').replace("]", ")?");
      return name.matches(optional.replaceAll(":P$", ":.*").replaceAll("[A-Z]+", "[0-9]{1,9}"));
    }

    T example() {
      return reader.apply(usage.replaceAll("\\[.*", "").replace(":P", ":0.5"));
    }
  }

  static <T> Optional<T> read(String name, List<Spelling<T>> kinds) {
    return kinds.stream().filter(k -> k.fits(name)).findFirst().map(k -> k.reader.apply(name));
  }

  /** Returns the whole number after so many colons of a name, or {@code usual} if it has fewer. */
  static int whole(String name, int colons, int usual) {
    String[] words = name.split(":", -1);
    return colons < words.length ? Integer.parseInt(words[colons]) : usual;
  }

  static <T> T find(String kind, String name, List<T> known, Function<T, String> nameOf) {
    for (T candidate : known) {
      if (nameOf.apply(candidate).equals(name)) {
        return candidate;
      }
    }
    String names = known.stream().map(nameOf).collect(Collectors.joining(", "));
    throw new BadInputException("There is no " + kind + " '" + name + "': choose from " + names);
  }

  /** Returns the user's own thing of that name, or else the built-in one. */
  static <T> T ownOr(
      String name, List<T> own, Function<T, String> nameOf, Function<String, T> builtIn) {
    return own.stream()
        .filter(candidate -> nameOf.apply(candidate).equals(name))
        .findFirst()
        .orElseGet(() -> builtIn.apply(name));
  }

  /** Returns the number after the colon in a name such as {@code normal:0.05}. */
  static float number(String name) {
    try {
      return new BigDecimal(name.substring(name.indexOf(':') + 1)).floatValue();
    } catch (NumberFormatException e) {
      throw new BadInputException("'" + name + "' needs a number after the colon", e);
    }
  }

  /** Returns the fewest digits that read back as the value. Float.toString varies by JDK. */
  static String text(float value) {
    for (int digits = 1; ; digits++) {
      BigDecimal rounded = new BigDecimal(value, new MathContext(digits));
      if (rounded.floatValue() == value) {
        return rounded.toPlainString();
      }
    }
  }
}
