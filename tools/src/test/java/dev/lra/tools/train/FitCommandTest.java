package dev.lra.tools.train;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lra.data.Cells;
import dev.lra.data.DataSet;
import dev.lra.data.DataSource;
import dev.lra.data.Hints;
import dev.lra.predictor.Fit;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import dev.lra.run.Metrics;
import dev.lra.run.Run;
import dev.lra.run.RunFolder;
import dev.lra.run.RunListener;
import dev.lra.tools.Cli;
import dev.lra.verdict.Verdict;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitCommandTest {
  @TempDir Path folder;

  public record Row(double x, String label) {}

  @Test
  void aRingIsLearnedWhereALineFailsAndThePageNamesItsColumns() throws IOException {
    BiFunction<Integer, Random, String> ring =
        (row, random) -> {
          double x = random.nextGaussian();
          double y = random.nextGaussian();
          return random.nextDouble() + "," + x + "," + y + (x * x + y * y < 1.4 ? ",<in>" : ",out");
        };
    Path run = folder.resolve("run");
    String verdict = Cli.done("fit", table("noise,x,y,label", 300, ring), "--out", run).out();
    assertThat(after("error: ", verdict)).isLessThan(10);
    assertThat(after("a linear model: ", verdict)).isGreaterThan(30);
    assertThat(verdict).contains("of 300 rows", "AUC: 0.9", "precision").doesNotContain("Warning");
    assertThat(run.resolve("report.html"))
        .content(UTF_8)
        .contains("Confusion matrix", "Calibration", "&lt;in&gt;")
        .doesNotContain("<in>");
    assertThat(Verdict.read(run).columns().get(2).column()).isEqualTo("noise");

    String fresh = Cli.done("evaluate", run, "--data", table("noise,x,y,label", 900, ring)).out();
    assertThat(after("error: ", fresh)).isLessThan(8);
    Cli.done("report", run, "--out", folder.resolve("page"));
    assertThat(folder.resolve("page/tables.md")).content(UTF_8).contains("Verdict on run", "AUC");
  }

  @Test
  void labelsThatAreNoiseGetAVerdictOfChanceHoweverWellTheyCanBeMemorised() throws IOException {
    Path data =
        table(
            "a,b,c,d,label",
            240,
            (row, r) ->
                "%s,%s,%s,%s,%s"
                    .formatted(
                        r.nextDouble(),
                        r.nextDouble(),
                        r.nextDouble(),
                        r.nextDouble(),
                        row % 2 == 0 ? "p" : "q"));
    String verdict = Cli.done("fit", data, "--out", folder.resolve("run")).out();
    assertThat(after("error: ", verdict)).isBetween(42.0, 62.0);
    assertThat(verdict).contains("no better than always answering the commonest class");
  }

  @Test
  void aRareClassIsMissedWithAWarningAndFoundUnderBalance() throws IOException {
    Path data =
        table(
            "x,label",
            300,
            (row, r) ->
                row % 15 == 0 ? (r.nextGaussian() + 1.3) + ",ill" : r.nextGaussian() + ",well");
    assertThat(Cli.done("fit", data, "--out", folder.resolve("plain")).out())
        .contains("misses most rows of 'ill'", "--balance");
    String balanced = Cli.done("fit --balance", data, "--out", folder.resolve("even")).out();
    assertThat(after("balanced error: ", balanced)).isLessThan(40);
    assertThat(balanced).doesNotContain("misses most");
  }

  @Test
  void aQuantityIsRecognisedAndAnInterruptedRunEndsWithTheSameBitsOnOtherThreads()
      throws IOException {
    Path data =
        table(
            "x,size",
            60,
            (row, r) -> (row * 7 % 60) / 10.0 + "," + (500 + row * 7 % 60 * 10 + r.nextDouble()));
    Path whole = folder.resolve("whole");
    String verdict = Cli.done("fit --threads 3", data, "--out", whole).out();
    assertThat(after("rmse: ", verdict)).isLessThan(30);
    assertThat(whole.resolve("report.html"))
        .content(UTF_8)
        .contains("Predicted against true", "within the 90% bounds: ");
    Path far = Files.writeString(folder.resolve("far.csv"), "x\n3\n20\n");
    assertThat(Cli.done("predict", whole, "--data", far).out())
        .matches(
            "row,value,low,high,outside\n1(,[78]\\d\\d[.\\d]*){3},\n2(,2[45]\\d\\d[.\\d]*){3},x\n");
    Path earlier = Files.writeString(folder.resolve("answers.csv"), "row,value\n1,7\n");
    Cli.done("predict", whole, "--data", far, "--out", earlier);
    assertThat(earlier).content().startsWith("row,value,low");

    Path broken = folder.resolve("broken");
    DataSet rows = DataSet.load(DataSource.of(data.toString()).withLabelColumn("size"));
    Recipe choices = Recipe.NONE.with(Settings.THREADS, 1);
    RunListener stop =
        new RunListener() {
          @Override
          public void epochDone(Metrics metrics) {
            if (metrics.epochs() == 4) {
              throw new CancellationException();
            }
          }
        };
    assertThatThrownBy(() -> Fit.of(rows, choices, broken, Run.Mode.NEW, stop))
        .isInstanceOf(CancellationException.class);
    assertThat(Cli.done("fit --resume --out", broken).err()).contains("Resuming after epoch 4");
    Files.delete(whole.resolve(Verdict.FILE));
    assertThat(Cli.done("fit --resume --out", whole).out()).isEqualTo(verdict);
    for (String file : List.of(RunFolder.MODEL, Verdict.FILE)) {
      assertThat(broken.resolve(file)).hasSameBinaryContentAs(whole.resolve(file));
    }
    assertThat(Cli.refusal("fit --resume --seed 2 --out", whole)).contains("--seed 1");
  }

  @Test
  void picturesGetAConvolutionAndAreJudgedOnASixthThatIsHeldOut() throws IOException {
    Random random = new Random(1);
    for (int i = 0; i < 60; i++) {
      BufferedImage picture = new BufferedImage(8, 8, BufferedImage.TYPE_BYTE_GRAY);
      int at = random.nextInt(8);
      for (int along = 0; along < 8; along++) {
        // No two pictures are equal.
        int grey = 255 - i / 2;
        picture.getRaster().setSample(i % 2 == 0 ? at : along, i % 2 == 0 ? along : at, 0, grey);
      }
      Path kind = Files.createDirectories(folder.resolve(i % 2 == 0 ? "lines/up" : "lines/across"));
      ImageIO.write(picture, "png", kind.resolve(i + ".png").toFile());
    }
    Cli fit = Cli.done("fit", folder.resolve("lines"), "--out", folder.resolve("run"));
    assertThat(fit.err()).contains("a network of conv:32", "lra-fdbk");
    assertThat(fit.out()).contains("a sixth", "(0 of 10 rows)");
  }

  @Test
  void aColumnIsLearnedDespiteALargeOffsetOrOneWildValue() throws IOException {
    for (double offset : new double[] {1.7e9, 0}) {
      Path data =
          table(
              "x,label",
              60,
              (row, r) ->
                  (row == 3 && offset == 0 ? 99_999 : offset + row % 2 * 2 + r.nextDouble())
                      + ","
                      + row % 2);
      String verdict =
          Cli.done("fit --overwrite --numeric x", data, "--out", folder.resolve("run")).out();
      assertThat(after("error: ", verdict)).isLessThan(10);
    }
  }

  /** The labels are words, whole numbers that are read again as a quantity, and fractions. */
  @ParameterizedTest
  @ValueSource(strings = {"kind %d", "%d", "%d.5"})
  void aProgramGetsTheModelAndTheVerdictOfTheCommand(String label) throws IOException {
    int rowsEach = label.startsWith("kind") ? 15 : 1;
    List<Row> rows =
        IntStream.range(0, 30)
            .mapToObj(
                row -> new Row(row * 7 % 30 / 4.0, label.formatted(row * 7 % 30 / rowsEach * 3)))
            .toList();
    Path data = table("x,label", 30, (row, r) -> rows.get(row).x() + "," + rows.get(row).label());
    String printed = Cli.done("fit", data, "--out", folder.resolve("run")).out();
    for (DataSet given :
        List.of(DataSet.load(data.toString()), DataSet.of(Cells.ofRecords(rows), Hints.NONE))) {
      Fit fit = Fit.of(given);
      fit.predictor().save(folder.resolve("saved.safetensors"));
      assertThat(folder.resolve("saved.safetensors"))
          .hasSameBinaryContentAs(folder.resolve("run").resolve(RunFolder.MODEL));
      assertThat(printed.strip()).endsWith(fit.verdict().toString());
      assertThat(fit.verdict().classification().isPresent()).isEqualTo(rowsEach > 1);
    }
  }

  @Test
  void dataThatCannotBeLearnedAndJudgedIsRefusedWithItsCause() throws IOException {
    assertThat(refusal("", 30, (row, r) -> r.nextDouble() + ",a"))
        .contains("label 'a'", "two classes");
    assertThat(
            refusal(
                "",
                30,
                (row, r) -> r.nextDouble() + (row == 5 ? ",z" : row % 2 == 0 ? ",a" : ",b")))
        .contains("only one row has the class 'z'");
    assertThat(refusal("", 8, (row, r) -> r.nextDouble() + "," + row % 2))
        .contains("8 rows", "12 folds");
    assertThat(refusal(" --task regress", 30, (row, r) -> r.nextDouble() + ",2.5"))
        .contains("target 2.5");
    assertThat(refusal("", 30, (row, r) -> "7," + row % 2)).contains("No column");
    assertThat(refusal(" --balance", 30, (row, r) -> r.nextDouble() + "," + r.nextDouble()))
        .contains("--balance weighs classes");
    assertThat(
            refusal(
                "", 30, (row, r) -> "a remark on row " + row + "," + (row % 2 == 0 ? "a" : "b")))
        .contains("no column of features");
    assertThat(Cli.refusal("fit")).contains("No data");
    assertThat(folder.resolve("run")).doesNotExist();
  }

  private String refusal(String flags, int rows, BiFunction<Integer, Random, String> line)
      throws IOException {
    return Cli.refusal("fit" + flags, table("x,label", rows, line), "--out", folder.resolve("run"));
  }

  private Path table(String header, int rows, BiFunction<Integer, Random, String> line)
      throws IOException {
    Random random = new Random(rows);
    Stream<String> lines = IntStream.range(0, rows).mapToObj(row -> line.apply(row, random));
    return Files.write(
        folder.resolve(rows + ".csv"), Stream.concat(Stream.of(header), lines).toList());
  }

  private static double after(String words, String text) {
    return Double.parseDouble(
        text.substring(text.indexOf(words) + words.length()).split("[%\\s]", 2)[0]);
  }
}
