package dev.lra.tools.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.data.DataSet;
import dev.lra.data.Examples;
import dev.lra.run.SavedRun;
import dev.lra.tools.Cli;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelCommandsTest {
  @TempDir Path folder;
  private Path run;

  @BeforeEach
  void nameRun() {
    run = folder.resolve("run");
  }

  @Test
  void evaluateAndPredictAgreeWithTheRunAndAPictureWithItsRow() throws IOException {
    Cli.done("train --data sample --hidden 16 --epochs 1 --out", run);
    double error = SavedRun.read(run).ofModel("test_error").orElseThrow();
    assertThat(Cli.done("evaluate --data sample", run).out())
        .contains(String.format(Locale.ROOT, "error: %.2f%%", error));

    Examples test = DataSet.load("sample").test().orElseThrow();
    List<String> lines = Cli.done("predict --data sample --model", run).out().lines().toList();
    int wrong = 0;
    for (int row = 0; row < test.size(); row++) {
      wrong += lines.get(row + 1).startsWith((row + 1) + "," + test.label(row) + ",") ? 0 : 1;
    }
    assertThat(100.0 * wrong / test.size()).isEqualTo(error);

    BufferedImage picture = new BufferedImage(28, 28, BufferedImage.TYPE_BYTE_GRAY);
    for (int pixel = 0; pixel < test.features(); pixel++) {
      picture.getRaster().setSample(pixel % 28, pixel / 28, 0, test.value(0, pixel));
    }
    Path png = folder.resolve("first.png");
    ImageIO.write(picture, "png", png.toFile());
    assertThat(Cli.done("predict", run, "--data", png).out().lines())
        .containsExactlyElementsOf(lines.subList(0, 2));
  }

  @Test
  void theConfusionMatrixHasALineForEachTrueClass() throws IOException {
    train("--epochs 20", "cat", "dog");
    Path test =
        Files.writeString(
            folder.resolve("b.csv"),
            "a,b,c,label\n500,200,200,cat\n200,500,200,cat\n200,500,200,cat\n200,500,200,dog\n");
    assertThat(Cli.done("evaluate", run, "--data", test).out())
        .contains("error: 50.00% (2 of 4 rows)")
        .containsPattern("cat +1 +2 +66.7%\\s+dog +0 +1 +0.0%");
  }

  @Test
  void predictionsOfUnlabelledRowsHaveVariancesAndKeepLabelsAsText() throws IOException {
    train("--epochs 40 --gate bernoulli --rule ste-sigmoid", "=1+1", "\"a,b\"");
    Path rows = Files.writeString(folder.resolve("b.csv"), "c,b,a\n200,200,500\n200,500,200\n");
    List<String> lines = Cli.done("predict", run, "--data", rows).out().lines().toList();
    assertThat(lines.get(0))
        .isEqualTo("row,class,p_=1+1,\"p_a,b\",variance_=1+1,\"variance_a,b\",outside");
    assertThat(lines.get(1)).startsWith("1,'=1+1,");
    assertThat(lines.get(2)).startsWith("2,\"a,b\",");
    List<Double> numbers = Stream.of(lines.get(1).split(",")).skip(2).map(Double::valueOf).toList();
    assertThat(numbers.get(0) + numbers.get(1)).isCloseTo(1, within(1e-5));
    assertThat(numbers.get(2)).isPositive();
  }

  @Test
  void predictReplacesOnlyPredictionsAndMisfitsAreRefusedWithBothShapes() throws IOException {
    Path data = train("--epochs 0", "cat", "dog");
    Path answers = folder.resolve("new/answers.csv");
    Cli.done("predict", run, "--data", data, "--out", answers);
    Cli.done("predict", run, "--data", data, "--out", answers);
    assertThat(answers).hasContent(Cli.done("predict", run, "--data", data).out());
    assertThat(Cli.refusal("predict", run, "--data", data, "--out", data)).contains("other than");
    assertThat(Files.readString(data)).startsWith("a,b,c");

    assertThat(Cli.refusal("evaluate --data sample", run)).contains("28x28", "3 ");
    assertThat(Cli.refusal("evaluate --data sample")).contains("Name one model");
    assertThat(Cli.refusal("evaluate --data sample", data)).contains("a.csv");
  }

  private Path train(String flags, String... labels) {
    Path data = Cli.clouds(folder.resolve("a.csv"), 1, labels);
    String fast = "--hidden 8 --batch 10 --keep last --optimizer adam --learning-rate 0.03";
    Cli.done("train", fast, flags, "--data", data, "--out", run);
    return data;
  }
}
