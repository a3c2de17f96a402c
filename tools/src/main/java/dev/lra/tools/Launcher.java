package dev.lra.tools;

import dev.lra.network.Activation;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.Kernels;
import dev.lra.numeric.Matrix;
import dev.lra.training.Evaluator;
import java.io.FileDescriptor;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.ExitCode;

/** What {@code java -jar} starts: it prepares the JVM, so that no flag is needed. */
public final class Launcher {
  private static final Set<String> WORK_HARD =
      Set.of("demo", "train", "train-sequence", "reproduce", "sweep");

  private static final Set<String> RUN_A_MODEL = Set.of("predict", "evaluate");

  private Launcher() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] arguments) {
    PrintWriter err = new StandardStream(FileDescriptor.err);
    Optional<String> garbled =
        Stream.concat(Stream.of(System.getProperty("user.dir")), Stream.of(arguments))
            .flatMap(name -> Failures.garbled(name).stream())
            .findFirst();
    if (garbled.isPresent()) {
      err.println(garbled.get());
      System.exit(ExitCode.USAGE);
    }
    System.setProperty("java.util.logging.SimpleFormatter.format", "%5$s%n");
    System.setProperty("java.awt.headless", "true");
    String command = arguments.length > 0 ? arguments[0] : "";
    if (command.equals("fit")) {
      Kernels.warmUpForReluAndAdam();
    } else if (WORK_HARD.contains(command)) {
      Kernels.warmUp();
    } else if (RUN_A_MODEL.contains(command)) {
      Thread rehearsal = new Thread(Launcher::rehearse, "lra-rehearsal");
      rehearsal.setDaemon(true);
      rehearsal.start();
    }
    System.exit(Main.run(new StandardStream(FileDescriptor.out), err, arguments));
  }

  /** A small job is mostly the loading of classes, which another core can begin meanwhile. */
  private static void rehearse() {
    Network tiny = new Network(1, List.of(new Units(1, Activation.TANH)), 2);
    new Evaluator(Network.fromTensors(tiny.toTensors())).predict(new Matrix(1, 1));
  }
}
