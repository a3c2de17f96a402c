package dev.lra.tools.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void onlyATerminalGetsABarAndItIsWipedBeforeTheEpochsLine() {
    String line = "epoch  1/12  test 15.20%" + System.lineSeparator();
    assertThat(shown(false)).isEqualTo(line);
    assertThat(shown(true)).matches("\repoch  1/12  \\[#{15}-{15}]\r {45}\r" + line);
  }

  private static String shown(boolean terminal) {
    StringWriter text = new StringWriter();
    try (Progress progress = new Progress(new PrintWriter(text, true), terminal)) {
      progress.started(0, 12);
      progress.progress(0.5);
      Metrics metrics = Metrics.empty(List.of("epoch", "valid_error", "test_error"));
      progress.epochDone(metrics.withEpoch(Map.of("test_error", 15.2)));
    }
    return text.toString();
  }
}
