package dev.lra.data.io;

import dev.lra.data.DataException;
import dev.lra.numeric.Sentence;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Locale;

/** Words the sentences with which input is refused. */
public final class Refusal {
  private static final int LONGEST_QUOTE = 40;
  private static final int MOST_LISTED = 12;

  private Refusal() {}

  /** Quotes the first of some names. */
  public static String list(List<String> names) {
    return Sentence.first(MOST_LISTED, names.stream().map(Refusal::quote).toList());
  }

  /** Returns the first of some names, and the number of the rest. */
  public static String some(List<String> names) {
    return names.size() == 1
        ? names.get(0)
        : String.format(Locale.ROOT, "%s and %,d more", names.get(0), names.size() - 1);
  }

  public static DataException of(String format, Object... arguments) {
    return new DataException(Sentence.of(format, arguments));
  }

  public static DataException unreadable(Object file, IOException cause) {
    String reason;
    if (cause instanceof NoSuchFileException) {
      reason = " does not exist; check the path.";
    } else if (cause instanceof AccessDeniedException) {
      reason = " may not be read; check its permissions.";
    } else if (cause instanceof EOFException) {
      reason = " is cut off; copy or fetch it again.";
    } else {
      reason = " is damaged or unreadable (" + cause.getMessage() + "); copy or fetch it again.";
    }
    return new DataException(file + reason, cause);
  }

  /** Quotes a file's own text for a message: short, on one line, and harmless to a terminal. */
  public static String quote(String text) {
    String start = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + start.replaceAll("\\p{Cc}", "?") + "'";
  }
}
