package dev.lra.data.message;

import dev.lra.data.DataException;
import dev.lra.data.FileProblems;
import dev.lra.numeric.Mention;
import dev.lra.numeric.Sentence;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Words the sentences with which input is refused. */
public final class Refusal {
  private static final int LONGEST_QUOTE = 40;
  private static final int MOST_LISTED = 12;

  private Refusal() {}

  /** Quotes the first of some names. */
  public static String list(List<String> names) {
    return Sentence.first(MOST_LISTED, names.stream().map(Refusal::quote).toList());
  }

  /** Returns the first of some things, and the number of the rest. */
  public static String some(List<?> things) {
    return things.size() == 1
        ? things.get(0).toString()
        : String.format(Locale.ROOT, "%s and %,d more", things.get(0), things.size() - 1);
  }

  public static DataException of(String template, Object... parts) {
    return new DataException(sentence(template, parts));
  }

  /** Returns a sentence that keeps a part such as a file or a column only by its name. */
  public static Sentence sentence(String template, Object... parts) {
    return new Sentence(template, Stream.of(parts).map(Refusal::kept).toList());
  }

  public static DataException inLine(Object file, long line, String template, Object... parts) {
    return of("%s, line %d: %s.", file, line, sentence(template, parts));
  }

  public static DataException damaged(Object file, String fault) {
    return of("%s is damaged: %s; save or copy it again.", file, fault);
  }

  public static DataException unreadable(Object file, IOException cause) {
    if (cause instanceof FileSystemException) {
      return new DataException(FileProblems.sentence(file, cause), cause);
    }
    String fault =
        cause instanceof EOFException
            ? "cut off"
            : "damaged or unreadable (" + harmless(cause.getMessage()) + ")";
    return new DataException(file + " is " + fault + "; copy or fetch it again.", cause);
  }

  /** Returns a text from outside on one line, and harmless to a terminal. */
  public static String harmless(@Nullable String text) {
    return String.valueOf(text).replaceAll("\\p{Cc}", "?");
  }

  /** Quotes a file's own text for a message: short, on one line, and harmless to a terminal. */
  public static String quote(String text) {
    String start = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + harmless(start) + "'";
  }

  private static Object kept(Object part) {
    boolean plain = part instanceof Number || part instanceof Mention || part instanceof Sentence;
    return plain ? part : part.toString();
  }
}
