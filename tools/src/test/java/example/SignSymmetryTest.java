package example;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The worked example runs, and its page shows its real output. */
class SignSymmetryTest {
  @Test
  void theRulePassesTheCheckerAndLearnsAsThePageSays() throws IOException {
    List<String> printed = run();
    List<String> shown = shownOutput().lines().toList();
    assertThat(printed).hasSameSizeAs(shown).startsWith("exact with W: true", shown.get(1));
    for (int line = 2; line < shown.size(); line++) {
      assertThat(number(printed.get(line))).isCloseTo(number(shown.get(line)), within(2.0));
    }
  }

  private static List<String> run() {
    PrintStream console = System.out;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    System.setOut(new PrintStream(bytes, true, UTF_8));
    try {
      SignSymmetry.main(new String[0]);
    } finally {
      System.setOut(console);
    }
    return bytes.toString(UTF_8).lines().toList();
  }

  private static double number(String line) {
    return Double.parseDouble(line.substring(line.indexOf(':') + 1));
  }

  private static String shownOutput() throws IOException {
    String page = Files.readString(Path.of("../docs/own-rule.md"));
    int start = page.indexOf('\n', page.indexOf("```text")) + 1;
    return page.substring(start, page.indexOf("```", start));
  }
}
