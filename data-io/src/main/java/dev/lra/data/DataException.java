package dev.lra.data;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;

/** Input that cannot be used. The message is for the user: it names the cause and the remedy. */
public final class DataException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 40;

  /** Makes an exception with the sentence that the user will see. */
  public DataException(String message) {
    super(message);
  }

  /** Makes an exception with the sentence that the user will see, and what lay behind it. */
  public DataException(String message, Throwable cause) {
    super(message, cause);
  }

  static DataException of(String format, Object... arguments) {
    return new DataException(String.format(Locale.ROOT, format, arguments));
  }

  static DataException unreadable(Object file, IOException cause) {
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
  static String quote(String text) {
    String start = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + start.replaceAll("\\p{Cc}", "?") + "'";
  }
}
