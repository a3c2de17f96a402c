package dev.lra.tools.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lra.data.Safetensors;
import dev.lra.data.Series;
import dev.lra.fit.ForecastTask;
import dev.lra.predictor.Fit;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Recipe;
import dev.lra.run.Metrics;
import dev.lra.run.Run;
import dev.lra.run.RunListener;
import dev.lra.tools.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForecastCommandTest {
  private static final int DAYS = 84;

  @TempDir Path folder;
  private Path shops;
  private Path run;

  /** Two shops of very different sizes, with every tenth day absent. */
  @BeforeEach
  void writeShops() throws IOException {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("day,shop,sales\n");
    for (int day = 0; day < DAYS; day += day % 10 == 4 ? 2 : 1) {
      for (String shop : List.of("small", "=large")) {
        double sales = sales(shop, day) * (1 + 0.01 * random.nextGaussian());
        csv.append(
            LocalDate.of(2024, 1, 1).plusDays(day) + "," + shop + "," + (float) sales + "\n");
      }
    }
    shops = Files.writeString(folder.resolve("shops.csv"), csv);
    run = folder.resolve("run");
  }

  @Test
  void eachShopGetsItsDatesValuesAndBoundsAsTheLibraryGivesThem() throws IOException {
    String verdict = Cli.done("fit --horizon 7 --series", shops, "--out", run).out();
    List<String> lines = Cli.done("predict", run, "--series", shops).out().lines().toList();

    assertThat(lines).hasSize(15).startsWith("day,shop,sales,low,high");
    assertThat(lines.get(8)).startsWith("2024-03-25,'=large,");
    assertNearTheTruth(lines, 2);
    Fit.OfSeries fit = Fit.of(Series.read(shops), 7);
    assertThat(verdict).contains(fit.verdict().toString(), "repeating the last season of 7 steps");
    assertThat(Safetensors.read(run.resolve("model.safetensors")))
        .isEqualTo(fit.predictor().model().toTensors());
    assertThat(run.resolve("report.html")).content().contains("<img", "mae of sales");
    assertThat(Cli.done("evaluate", run, "--series", shops).out()).contains("mae of sales");
    assertThat(Cli.done("export", run, "--onnx", folder.resolve("a.onnx")).err()).contains("N x 7");
    Cli.done("report", run, "--out", folder.resolve("report"));
    assertThat(folder.resolve("report/report.html"))
        .content()
        .contains("mae of sales", "alt=\"Forecast\"");
    Files.writeString(shops, Files.readString(shops) + "2024-03-25,small,1\n");
    assertThat(Cli.done("report", run, "--out", folder.resolve("report")).err())
        .contains("Left out: the verdict on run", "has changed");
  }

  @Test
  void aStoppedFitResumesToTheSameModelAndVerdict() throws IOException {
    Recipe choices = Recipe.NONE.with(DataSettings.SERIES, shops).with(FitSettings.HORIZON, 7);
    RunListener stopper =
        new RunListener() {
          @Override
          public void epochDone(Metrics metrics) {
            throw new CancellationException();
          }
        };
    ForecastTask task = new ForecastTask(Series.read(shops), choices);
    assertThatThrownBy(() -> Run.train(task, run, Run.Mode.NEW, stopper))
        .isInstanceOf(CancellationException.class);
    Cli.done("fit --resume --out", run);
    Cli.done("fit --horizon 7 --series", shops, "--out", folder.resolve("whole"));

    for (String file : List.of("model.safetensors", "verdict.safetensors", "report.html")) {
      assertThat(run.resolve(file)).hasSameBinaryContentAs(folder.resolve("whole").resolve(file));
    }
  }

  @Test
  void aRecurrentNetworkGetsTheSamePreparationAndBaselines() {
    assertThat(
            Cli.done("train-sequence --hidden 16 --epochs 2 --series", shops, "--out", run).out())
        .contains("repeating the last season of 7 steps");
    List<String> lines =
        Cli.done("predict", run, "--length 7 --series", shops).out().lines().toList();

    assertThat(lines).hasSize(15).startsWith("step,sales,day,shop");
    assertNearTheTruth(lines, 1);
  }

  @Test
  void flagsThatDoNotMakeAForecastAreRefused() {
    assertThat(Cli.refusal("fit --series", shops)).contains("--horizon is missing");
    assertThat(Cli.refusal("fit --horizon 3", shops)).contains("--series");
    assertThat(Cli.refusal("fit --horizon 3 --label-column sales --series", shops))
        .contains("--label-column");
    assertThat(Cli.refusal("fit --horizon 50 --series", shops)).contains("108", "--horizon 38");
  }

  private static void assertNearTheTruth(List<String> lines, int column) {
    for (int row = 0; row < 14; row++) {
      assertThat(Double.parseDouble(lines.get(row + 1).split(",", -1)[column]))
          .isCloseTo(sales(row < 7 ? "small" : "=large", DAYS + row % 7), withinPercentage(3));
    }
  }

  private static double sales(String shop, int day) {
    return (shop.equals("small") ? 40 : 4000 + 20.0 * day) * (day % 7 > 4 ? 1.4 : 1);
  }
}
