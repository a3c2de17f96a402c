package dev.lra.tools;

import dev.lra.tools.run.Warmup;
import java.io.FileDescriptor;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.ExitCode;

/** What {@code java -jar} starts: it prepares the JVM, so that no flag is needed. */
public final class Launcher {
  private static final Set<String> WORK_HARD =
      Set.of("demo", "train", "train-sequence", "evaluate", "predict", "reproduce", "sweep");

  private Launcher() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] arguments) {
    PrintWriter err = new StandardStream(FileDescriptor.err);
    Optional<String> garbled =
        Stream.concat(Stream.of(System.getProperty("user.dir")), Stream.of(arguments))
            .filter(name -> !SystemEncoding.canSpell(name))
            .findFirst();
    if (garbled.isPresent()) {
      err.println(SystemEncoding.refusal(garbled.get()));
      System.exit(ExitCode.USAGE);
    }
    System.setProperty("java.util.logging.SimpleFormatter.format", "%5$s%n");
    System.setProperty("java.awt.headless", "true");
    loadVectorModule();
    if (arguments.length > 0 && WORK_HARD.contains(arguments[0])) {
      Warmup.start();
    }
    System.exit(Main.run(new StandardStream(FileDescriptor.out), err, arguments));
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
}
