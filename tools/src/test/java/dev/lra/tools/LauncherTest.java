package dev.lra.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
class LauncherTest {
  @TempDir Path folder;

  /** The shell spells the name, since this JVM may have no locale either. */
  @ParameterizedTest
  @ValueSource(strings = {"cd $name && \"$@\" --version", "\"$@\" train --data sample --out $name"})
  void aNameThatTheLocaleCannotSpellGetsTheRemedy(String script) throws Exception {
    ProcessBuilder builder = Cli.child(List.of()).directory(folder.toFile());
    String start = "name=$(printf 'Gr\\303\\266\\303\\237e') && mkdir -p $name && ";
    builder
        .command()
        .addAll(
            0,
            List.of(
                "sh",
                "-c",
                start + script + "; s=$?; rm -r \"$0\"/Gr*; exit $s",
                folder.toString()));
    builder.environment().put("LC_ALL", "C");
    Process process = builder.start();
    assertThat(errors(process)).hasLineCount(1).contains("LC_ALL=C.UTF-8");
    assertThat(process.waitFor()).isEqualTo(2);
  }

  @Test
  void aReaderThatHasGoneIsNoFailureButAFullDiskIs() throws Exception {
    Process unread = Cli.child(List.of(), "generate-completion").start();
    unread.getInputStream().close();
    assertThat(errors(unread)).isEmpty();
    assertThat(unread.waitFor()).isZero();

    Process full = Cli.child(List.of(), "--help").redirectOutput(new File("/dev/full")).start();
    assertThat(errors(full)).contains("did not take all results");
    assertThat(full.waitFor()).isEqualTo(1);
  }

  private static String errors(Process process) throws IOException {
    return new String(process.getErrorStream().readAllBytes(), UTF_8);
  }
}
