package dev.lra.tools.paper;

import dev.lra.tools.experiment.FlagList;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Properties;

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
    FlagList flags = FlagList.NONE;
    for (int count = 1; count <= parts.length; count++) {
      String key = String.join(".", List.of(parts).subList(0, count));
      flags = flags.with(FlagList.of(LINES.getProperty(key, "")));
    }
    return flags;
  }

  /** Returns the learning rates that the fair comparison tries for a rule. */
  static List<String> rates(String rule) {
    return List.of(LINES.getProperty("fair." + rule).strip().split("\\s+"));
  }

  static String resource(String name) {
    try (InputStream in = Unsaid.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
