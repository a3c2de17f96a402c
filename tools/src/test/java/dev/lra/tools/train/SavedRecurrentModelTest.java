package dev.lra.tools.train;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected figures come from a separate float64 program that read the stored tensors. */
class SavedRecurrentModelTest extends SequenceCommands {
  @Test
  void modelsOfFormat1ScoreTheirData() {
    assertThat(output("evaluate @text-run --text @text.txt"))
        .endsWith("bits per character: 1.997\n");
    assertThat(output("evaluate @series.safetensors --series @series.csv"))
        .contains("mean squared error: 0.3154 (repeating", "  level: ", "  flow: ");
  }

  @Test
  void aSeriesIsContinuedAsCsvInItsOwnUnits() {
    assertThat(output("predict @series.safetensors --series @series.csv --length 3"))
        .startsWith("step,level,flow\n1,10.3692,0.31863")
        .hasLineCount(4);
  }

  @Test
  void aPromptAndAFileAreContinuedAlike() throws IOException {
    Files.writeString(folder.resolve("start.txt"), "three");
    String continued = output("predict @text-run --prompt three --length 60 --seed 4");
    output("predict @text-run --text @start.txt --length 60 --seed 4 --out @more.txt");

    assertThat(continued)
        .isEqualTo("three" + Files.readString(folder.resolve("more.txt")))
        .hasSizeBetween(65, 66)
        .isNotEqualTo(output("predict @text-run --prompt three --length 60 --seed 5"));
  }

  @Test
  void columnsAreFoundByTheirHeadings() throws IOException {
    output("train-sequence --series @series.csv --hidden 2 --epochs 0 --out @run");
    Files.writeString(folder.resolve("swapped.csv"), "Flow,Level\n0.2,10.5\n0.7,10.1\n");
    Files.writeString(folder.resolve("renamed.csv"), "LEVEL,rate\n10.5,0.2\n10.1,0.7\n");
    assertThat(output("predict @run --series @swapped.csv").lines().skip(1))
        .isEqualTo(output("predict @run --series @renamed.csv").lines().skip(1).toList());
    assertThat(output("evaluate @run --series @renamed.csv")).contains("  rate: ");
  }

  @Test
  void aHeadingStaysTextInTheForecast() throws IOException {
    Files.writeString(folder.resolve("odd.csv"), "=A1,\"b,c\"\n10.5,0.2\n10.1,0.7\n");
    assertThat(output("predict @series.safetensors --series @odd.csv"))
        .startsWith("step,'=A1,\"b,c\"\n");
  }

  @ParameterizedTest
  @CsvSource({
    "evaluate @text-run, give it --text FILE",
    "evaluate @text-run --data @text.txt, give it --text FILE",
    "evaluate @text-run --series @series.csv, give it --text FILE",
    "evaluate @text-run --text @series.csv, (U+006C) in line 1",
    "evaluate @text-run --text @one.txt, at least 2 characters",
    "evaluate @series.safetensors --text @text.txt, give it --series FILE",
    "evaluate @series.safetensors --series @narrow.csv, a width of 2",
    "predict @series.safetensors, give it --series FILE",
    "predict @series.safetensors --series @series.csv --prompt a, for a model of a text",
    "predict @series.safetensors --series @series.csv --out @series.csv, choose another file",
    "predict @text-run --prompt a --text @text.txt, give only one",
    "predict @text-run --temperature -1, from 0 up",
    "predict @text-run --length -1, cannot be negative"
  })
  void whatDoesNotFitTheModelIsRefused(String command, String message) throws IOException {
    Files.writeString(folder.resolve("one.txt"), "a");
    Files.writeString(folder.resolve("narrow.csv"), "level\n1.5\n2.5\n");
    assertThat(refusal(command)).contains(message);
  }
}
