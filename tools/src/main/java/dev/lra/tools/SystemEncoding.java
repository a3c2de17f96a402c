package dev.lra.tools;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * The encoding in which Java reads file names and arguments. The locale fixes it before the program
 * starts, and without a locale it is ASCII: any other letter has then been lost.
 */
final class SystemEncoding {
  private static final Charset CHARSET =
      Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));

  private SystemEncoding() {}

  /** Returns whether the locale has every letter of a name. */
  static boolean canSpell(String name) {
    return CHARSET.equals(StandardCharsets.UTF_8) || CHARSET.newEncoder().canEncode(name);
  }

  /** Returns what to tell the user about a name that it cannot spell. */
  static String refusal(String name) {
    return "Java cannot read '"
        + name
        + "' in this locale; set a UTF-8 locale, for example with 'export LC_ALL=C.UTF-8'.";
  }
}
