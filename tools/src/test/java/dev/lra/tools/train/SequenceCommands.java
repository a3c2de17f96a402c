package dev.lra.tools.train;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.tools.Main;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands in a folder that holds the files of format 1. A word {@code @name} is a path. */
abstract class SequenceCommands {
  private static final List<String> FILES =
      List.of(
          "text.txt",
          "series.csv",
          "series.safetensors",
          "text-run/run.json",
          "text-run/metrics.csv",
          "text-run/model.safetensors",
          "text-run/checkpoint.safetensors");

  @TempDir Path folder;

  @BeforeEach
  void copyFiles() throws IOException {
    Files.createDirectory(folder.resolve("text-run"));
    for (String name : FILES) {
      try (InputStream in =
          SequenceCommands.class.getResourceAsStream("/dev/lra/tools/sequence/version-1/" + name)) {
        Files.copy(in, folder.resolve(name));
      }
    }
  }

  /** Returns the standard output of a command that must succeed. */
  String output(String command) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    assertThat(run(command, out, err)).as("%s", err).isZero();
    return out.toString().replace(System.lineSeparator(), "\n");
  }

  /** Returns the one line with which a command must be refused. */
  String refusal(String command) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    assertThat(run(command, out, err)).as("%s", err).isEqualTo(2);
    assertThat(out.toString()).isEmpty();
    assertThat(err.toString()).hasLineCount(1);
    return err.toString();
  }

  int run(String command, StringWriter out, StringWriter err) {
    String[] words =
        Stream.of(command.split(" "))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
            .toArray(String[]::new);
    return Main.run(new PrintWriter(out), new PrintWriter(err), words);
  }
}
