package dev.lra.tools.docs;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every command of the manual parses, and those in blocks run, made small. */
class CommandsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("dev.lra.tools.docs.ManualPage#all")
  void everyCommandWorks(ManualPage page) throws Exception {
    new Commands(page, folder).check();
  }

  @Test
  void aWrongFlagValueExperimentOrOutputIsFound() {
    assertFails("Use `lra train --gone`.", "--gone");
    assertFails("```sh\njava -jar tools/target/lra.jar gone\n```", "gone");
    assertFails("```sh\nlra train --data fashion \\\n  --rule gone # why\n```", "'gone'");
    assertFails("```sh\nlra reproduce table9\n```", "table9");
    assertFails("```sh\nlra explain\n```\n```text output\nLayer 3\n…\nLayer 9\n```", "Layer 9");
  }

  @Test
  void aWrongSumOrOneThatTheProgramDoesNotMakeIsFound() {
    String page = "```sh\nlra explain --hidden 2 --batch 1\n```\n```text sums\n%s\n```";
    assertFails(page.formatted("h₁ = 0.2 × −0.7 = −0.34"), "the arithmetic");
    assertFails(page.formatted("h₂ = −1 × 0.2 + 0.2 × −0.7 = −0.34"), "the result");
    assertFails(page.formatted("h₁ = −0.17 × 2 = −0.34"), "the operands");
  }

  private void assertFails(String text, String cause) {
    assertThatThrownBy(() -> everyCommandWorks(ManualPage.of(text))).hasMessageContaining(cause);
  }
}
