package dev.lra.tools;

import java.io.PrintWriter;
import java.io.StringWriter;

/** The exit status of a command that ran in this JVM, and what it printed. */
public record Printed(int status, String out, String err) {
  public static Printed of(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
    return new Printed(status, out.toString(), err.toString());
  }
}
