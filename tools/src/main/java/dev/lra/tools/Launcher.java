package dev.lra.tools;

import dev.lra.tools.run.Warmup;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Set;

/** What {@code java -jar} starts: it prepares the JVM, so that no flag is needed. */
public final class Launcher {
  private static final Set<String> WORK_HARD =
      Set.of("demo", "train", "train-sequence", "evaluate", "predict", "reproduce", "sweep");

  private Launcher() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] arguments) {
    System.setProperty("java.util.logging.SimpleFormatter.format", "%5$s%n");
    System.setProperty("java.awt.headless", "true");
    loadVectorModule();
    if (arguments.length > 0 && WORK_HARD.contains(arguments[0])) {
      Warmup.start();
    }
    System.exit(Main.run(writer(FileDescriptor.out), writer(FileDescriptor.err), arguments));
  }

  /**
   * A manifest cannot add a module, but it can export the JDK's own module loader to us. This must
   * happen before {@code numeric} chooses its kernels.
   */
  private static void loadVectorModule() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException e) {
      // Unless a flag has added the module, numeric now runs its plain kernels and names that flag.
    }
  }

  /** Writes UTF-8, except to a terminal that asks for another encoding beyond ASCII. */
  @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal.
  private static PrintWriter writer(FileDescriptor stream) {
    Console console = System.console();
    Charset charset =
        console == null || console.charset().equals(StandardCharsets.US_ASCII)
            ? StandardCharsets.UTF_8
            : console.charset();
    return new PrintWriter(new OutputStreamWriter(new Output(stream), charset), true);
  }

  /** A reader that has seen enough, as {@code head} does, is no failure. A full disk is one. */
  private static final class Output extends FileOutputStream {
    Output(FileDescriptor stream) {
      super(stream);
    }

    @Override
    public void write(byte[] bytes, int from, int count) throws IOException {
      try {
        super.write(bytes, from, count);
      } catch (IOException e) {
        if (!"Broken pipe".equals(e.getMessage())) {
          throw e;
        }
      }
    }
  }
}
