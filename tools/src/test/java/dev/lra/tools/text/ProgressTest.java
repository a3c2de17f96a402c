package dev.lra.tools.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.run.Metrics;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void onlyATerminalGetsABarAndItIsWipedBeforeTheEpochsLine() {
    String line = "epoch  1/12  test 15.20%" + System.lineSeparator();
    assertThat(shown(false)).isEqualTo(line);
    assertThat(shown(true)).matches("\repoch  1/12  \\[#{15}-{15}]\r {45}\r" + line);
  }

  @Test
  void aLogHearsOfALongEpochWithinSecondsAndOfTheTimeLeft() {
    StringWriter text = new StringWriter();
    long[] seconds = {0};
    try (Progress progress =
        new Progress(new PrintWriter(text, true), false, () -> seconds[0] * 1_000_000_000)) {
      progress.started(0, 10);
      for (seconds[0] = 1; seconds[0] <= 25; seconds[0]++) {
        progress.progress(seconds[0] / 32.0);
      }
    }

    assertThat(text.toString().lines())
        .containsExactly("epoch  1/10  9%  about 5 min left", "epoch  1/10  71%  about 5 min left");
  }

  @Test
  void aLongFileTellsItsTimeLeftWithinSeconds() {
    StringWriter text = new StringWriter();
    long[] seconds = {0};
    try (Progress progress =
        new Progress(new PrintWriter(text, true), false, () -> seconds[0] * 1_000_000_000)) {
      for (; seconds[0] <= 10; seconds[0]++) {
        progress.reading("rows.csv", seconds[0] / 32.0);
      }
    }

    assertThat(text.toString().lines()).containsExactly("reading rows.csv  9%  about 29 s left");
  }

  @Test
  void aRunIsNotSilentBeforeItsFirstEpochOrAfterItsLast() {
    StringWriter text = new StringWriter();
    long[] seconds = {0};
    try (Progress progress =
        new Progress(new PrintWriter(text, true), false, () -> seconds[0] * 1_000_000_000)) {
      for (; seconds[0] < 10; seconds[0]++) {
        progress.breakSilence();
      }
      progress.started(0, 1);
      progress.progress(1);
      for (; seconds[0] < 20; seconds[0]++) {
        progress.breakSilence();
      }
    }

    assertThat(text.toString().lines())
        .containsExactly("preparing the rows ...", "finishing the model ...");
  }

  private static String shown(boolean terminal) {
    StringWriter text = new StringWriter();
    try (Progress progress = new Progress(new PrintWriter(text, true), terminal, () -> 0)) {
      progress.started(0, 12);
      progress.progress(0.5);
      progress.epochDone(Metrics.parse("epoch,valid_error,test_error\n1,,15.2\n"));
    }
    return text.toString();
  }
}
