package dev.lra.tools.text;

import dev.lra.numeric.Mention;
import dev.lra.numeric.Sentence;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;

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

  /** Returns a column of the metrics in words. */
  public static String column(String name) {
    return name.replace("valid_", "validation_").replace('_', ' ').replace(" rmse", " RMSE");
  }

  /** Prints a library's notes, each on a line. */
  public static void print(List<Sentence> notes, PrintWriter to) {
    notes.forEach(note -> to.println(of(note)));
  }

  /** Returns how the user gives Java a flag such as {@code -Xmx2g}, which depends on the start. */
  public static String toJava(String flag) {
    return (Boolean.getBoolean("lra.launcher") ? "LRA_OPTS=" : "java ") + flag;
  }

  private static String flag(Mention setting) {
    Optional<String> value = setting.value();
    return switch (setting.name()) {
      case "fetch" -> "'lra data fetch " + value.orElse("NAME") + "'";
      case "heap" -> toJava(value.orElse("-Xmx"));
      default ->
          "--"
              + setting.name()
              + value.map(text -> text.isEmpty() ? " \"\"" : " " + text).orElse("");
    };
  }
}
