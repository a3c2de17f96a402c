package dev.lra.bench.groups;

import dev.lra.bench.harness.Contender;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.Measurements;
import dev.lra.bench.harness.Row;
import dev.lra.bench.harness.Settings;
import dev.lra.bench.harness.Unit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The built product, as a user starts it. */
record LaunchGroup() implements Group {
  @Override
  public String name() {
    return "launch";
  }

  @Override
  public String description() {
    return "`java -jar tools/target/lra.jar train --hidden 8x128 --epochs 1`, with no JVM flags and all"
        + " cores: starting, loading the data, compiling, training, evaluating and saving.";
  }

  @Override
  public int rounds() {
    return 5;
  }

  @Override
  public List<Contender> contenders() {
    return Settings.product().map(jar -> new Contender("train", () -> () -> train(jar))).stream()
        .toList();
  }

  @Override
  public List<Row> rows(Measurements measured) {
    return List.of(Row.of("From launch to exit", measured.of("train"), Unit.SECONDS).atMost(3));
  }

  private static void train(Path jar) {
    try {
      Path folder = Files.createTempDirectory("lra-launch");
      List<String> command = new ArrayList<>(List.of(Settings.java(), "-jar", jar.toString()));
      command.addAll(List.of("train", "--hidden", "8x128", "--epochs", "1"));
      command.addAll(List.of("--data", Settings.data(), "--out", folder.toString()));
      int status = new ProcessBuilder(command).inheritIO().start().waitFor();
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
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
}
