package dev.lra.bench.workload;

import dev.lra.bench.harness.BenchOptions;
import dev.lra.bench.harness.Work;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A command of the built product, run in a JVM of its own and in a temporary folder. */
public final class Command implements Work {
  private final Path jar = BenchOptions.product().orElseThrow();
  private final Path folder;
  private List<String> arguments = List.of();
  private int runs;
  private boolean launched;

  /** Makes the folder. */
  public Command() {
    try {
      this.folder = Files.createTempDirectory("lra-launch");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sets the arguments. Training gets a new run folder each time, unless they name one. */
  public Command with(String... words) {
    arguments = List.of(words);
    return this;
  }

  /** Starts the product with {@code bin/lra}, and not with {@code java -jar}. */
  public Command launched() {
    launched = true;
    return this;
  }

  /** Returns a file of the checkout in which the product was built. */
  public String inCheckout(String file) {
    return jar.resolveSibling("../../" + file).normalize().toString();
  }

  /** Writes a file into the folder, and returns its path. */
  public String write(String name, List<String> lines) {
    try {
      return Files.write(folder.resolve(name), lines).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void run() {
    List<String> command =
        new ArrayList<>(
            launched
                ? List.of("sh", inCheckout("bin/lra"))
                : List.of(BenchOptions.java(), "-jar", jar.toString()));
    command.addAll(arguments);
    if (List.of("train", "fit").contains(arguments.get(0)) && !arguments.contains("--out")) {
      command.addAll(List.of("--out", folder.resolve("run-" + runs++).toString()));
    }
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    try {
      int status = builder.redirectOutput(ProcessBuilder.Redirect.DISCARD).start().waitFor();
      if (status != 0) {
        throw new IllegalStateException(command + " ended with status " + status + ".");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("Interrupted while the product ran.", e);
    }
  }

  @Override
  public void close() {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
