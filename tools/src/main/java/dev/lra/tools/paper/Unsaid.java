package dev.lra.tools.paper;

import dev.lra.tools.experiment.FlagList;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Properties;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The settings that the paper leaves out, from {@code unsaid.properties}. */
final class Unsaid {
  private static final Properties LINES = new Properties();

  static {
    try {
      LINES.load(new StringReader(resource("unsaid.properties")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Unsaid() {}

  /** For the parts a, b and c, returns the flags of {@code a}, {@code a.b} and {@code a.b.c}. */
  static FlagList flags(String... parts) {
    return lines(parts).map(FlagList::of).reduce(FlagList.NONE, FlagList::with);
  }

  /** Returns the learning rates that the fair comparison tries for a rule and its units. */
  static List<String> rates(String rule, String activation) {
    return lines("fair", rule, activation).flatMap(line -> Stream.of(line.split("\\s+"))).toList();
  }

  private static Stream<String> lines(String... parts) {
    return IntStream.rangeClosed(1, parts.length)
        .mapToObj(count -> String.join(".", List.of(parts).subList(0, count)))
        .filter(LINES::containsKey)
        .map(LINES::getProperty);
  }

  static String resource(String name) {
    try (InputStream in = Unsaid.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
