package dev.lra.tools.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.data.Safetensors;
import dev.lra.numeric.NamedTensors;
import dev.lra.tools.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stored runs of networks in format 2. Each folder holds one epoch, and the model after two. */
class FormatTwoTest {
  private static final Path STORED = Path.of("src/test/resources/version-2");

  @ParameterizedTest
  @CsvSource({"train, pictures", "train-sequence, text"})
  void aStoredRunResumesToTheBitsThatItReached(String command, String name, @TempDir Path folder)
      throws IOException {
    try (Stream<Path> files = Files.walk(STORED)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(STORED.relativize(file)));
      }
    }
    Cli.done(command, "--resume --epochs 2 --out", folder.resolve(name));

    NamedTensors reached = Safetensors.read(STORED.resolve(name).resolve("reached.safetensors"));
    assertThat(reached.text("format")).isEqualTo("2");
    assertThat(Safetensors.read(folder.resolve(name).resolve(RunFolder.MODEL))).isEqualTo(reached);
  }
}
