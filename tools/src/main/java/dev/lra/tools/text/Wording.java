package dev.lra.tools.text;

import dev.lra.numeric.Mention;
import dev.lra.numeric.Sentence;
import java.io.PrintWriter;
import java.util.List;

/** Words a library's sentences for the command line, where a setting is a flag. */
public final class Wording {
  private Wording() {}

  /** Returns the sentence with a flag for each setting that it speaks of. */
  public static String of(Sentence sentence) {
    return sentence.text(Wording::flag);
  }

  /** Returns the message of an exception in the same way. */
  public static String of(Throwable problem) {
    return of(Sentence.from(problem));
  }

  /** Prints a library's notes, each on a line. */
  public static void print(List<Sentence> notes, PrintWriter to) {
    notes.forEach(note -> to.println(of(note)));
  }

  private static String flag(Mention setting) {
    if (setting.name().equals("fetch")) {
      return "'lra data fetch " + setting.value().orElse("NAME") + "'";
    }
    String value = setting.value().map(text -> text.isEmpty() ? " \"\"" : " " + text).orElse("");
    return "--" + setting.name() + value;
  }
}
