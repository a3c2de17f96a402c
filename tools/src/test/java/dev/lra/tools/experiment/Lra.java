package dev.lra.tools.experiment;

import dev.lra.tools.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** What a command did. */
public record Lra(int status, String out, String err) {
  /** Runs the words of {@code line}, followed by arguments that may hold spaces. */
  public static Lra run(String line, Object... more) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words =
        Stream.concat(Stream.of(line.split(" ")), Stream.of(more).map(Object::toString))
            .toArray(String[]::new);
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Lra(status, out.toString(), err.toString());
  }
}
