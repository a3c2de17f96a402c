package dev.lra.predictor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lra.data.DataSet;
import dev.lra.data.DataSource;
import dev.lra.data.Goal;
import dev.lra.data.Hints;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import dev.lra.run.Metrics;
import dev.lra.run.Run;
import dev.lra.run.RunListener;
import dev.lra.run.Task;
import dev.lra.run.Tasks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On data that flatters a random split, the figures are those that new rows would give. */
class HonestyTest {
  private static final LocalDateTime START = LocalDateTime.of(2022, 5, 2, 0, 0);
  private static final Recipe SMALL = Recipe.NONE.withHidden("48");

  private final Random random = new Random(1);

  @TempDir Path folder;

  @Test
  void randomLabelsOfPatientsCannotBeLearnt() throws IOException {
    Fit fit = fit(patients());
    assertThat(fit.verdict().error().value()).isBetween(0.3, 0.7);
    assertThat(fit.verdict().rows()).contains("patient_id");
    // Wilson's interval of a half is ±12 points for 60 samples, and ±6 for 300.
    assertThat(fit.verdict().error().high() - fit.verdict().error().low()).isGreaterThan(0.2);
  }

  @Test
  void threeSitesAreEachJudgedByANetworkThatSawTheOtherTwo() throws IOException {
    Path file =
        table(
            "site,x,label",
            90,
            row -> "s" + row % 3 + "," + (row % 2 * 9 + noise()) + ",k" + row % 2);
    DataSet data = DataSet.load(DataSource.of(file.toString()), Hints.NONE.withGroupColumn("site"));
    Fit fit = Fit.of(data, SMALL, RunListener.QUIET);
    assertThat(fit.verdict().groups()).hasSize(90).containsOnly(0, 30, 60);
    assertThat(fit.verdict().error().value()).isZero();
  }

  @Test
  void oneRandomWalkDoesNotForetellAnother() throws IOException {
    double[] walks = new double[5];
    IntFunction<String> line =
        row -> {
          StringBuilder cells = new StringBuilder(START.plusDays(row).toString());
          IntStream.range(0, 5).forEach(i -> cells.append(',').append(walks[i] += noise()));
          return cells.toString();
        };
    Fit fit = fit(table("date,a,b,c,d,target", 250, line));
    assertThat(fit.verdict().regressions().get(0).r2().orElseThrow()).isLessThan(0.5);
    assertThat(fit.verdict().rows()).contains("latest");
  }

  @Test
  void theHourIsLearntAndSoIsWhatOnlyTheLatestRowsShow() throws IOException {
    IntFunction<String> line =
        row -> {
          LocalDateTime time = START.plusHours(5L * row);
          double load = 50 * Math.sin(Math.PI * time.getHour() / 12) + (row < 260 ? 0 : 100);
          return time + "," + (row < 260 ? "old" : "new") + "," + (load + noise());
        };
    Predictor predictor = fit(table("time,boiler,target", 300, line)).predictor();
    assertThat(
            predictor
                .predict(Map.of("time", START.plusDays(70).withHour(6), "boiler", "old"))
                .value())
        .isCloseTo(50, within(15.0));
    assertThat(
            predictor
                .predict(Map.of("time", START.plusDays(70).withHour(18), "boiler", "new"))
                .value())
        .isCloseTo(50, within(25.0));
  }

  @Test
  void oneWildTargetSpoilsNeitherFitNorTrain() throws IOException {
    IntFunction<String> line =
        row -> {
          double x = noise();
          return x + "," + (row == 99 ? 1e9 : 10 + x + 0.1 * noise());
        };
    Path file = table("x,target", 201, line);
    Fit fit = fit(file);
    assertThat(fit.predictor().predict(Map.of("x", 1)).value()).isCloseTo(11, within(0.3));
    assertThat(fit.verdict().error().value()).isLessThan(0.3);
    assertThat(fit.verdict().rows()).contains("row 100");

    Task task =
        Tasks.of(reading(file).with(DataSettings.TASK, Goal.REGRESS).with(Settings.EPOCHS, 100));
    assertThat(task.notes().toString()).contains("row 100");
    assertThat(Run.train(task, RunListener.QUIET).metrics().value(100, "valid_rmse").orElseThrow())
        .isLessThan(0.5);
  }

  @Test
  void aResumedRunHoldsOutTheRowsThatItBeganWith() throws IOException {
    Recipe today = reading(patients()).with(Settings.EPOCHS, 3);
    Recipe plain = today.with(DataSettings.PLAIN_ROWS, true);
    resume(plain.with(Settings.EPOCHS, 1), "plain");
    Metrics whole = Run.train(Tasks.of(plain), RunListener.QUIET).metrics();
    assertThat(resume(today, "plain").value(3, "train_loss").orElseThrow())
        .isCloseTo(whole.value(3, "train_loss").orElseThrow(), within(1e-5));

    resume(today.with(Settings.EPOCHS, 1), "grouped");
    assertThatThrownBy(() -> resume(plain, "grouped")).hasMessageContaining("hold_out");
  }

  private Metrics resume(Recipe recipe, String name) throws IOException {
    Path run = folder.resolve(name);
    Task task = Tasks.of(recipe, DataSet::load, Optional.of(run));
    return Run.train(task, run, Run.Mode.RESUME, RunListener.QUIET).metrics();
  }

  /** Each of 60 patients has five visits that are much alike, and a random label. */
  private Path patients() throws IOException {
    double[] own = new double[7];
    IntFunction<String> line =
        row -> {
          IntStream.range(0, row % 5 == 0 ? 7 : 0).forEach(i -> own[i] = noise());
          StringBuilder cells = new StringBuilder("" + row / 5);
          IntStream.range(0, 6).forEach(i -> cells.append(',').append(own[i] + 0.05 * noise()));
          return cells + (own[6] > 0 ? ",ill" : ",well");
        };
    return table("patient_id,a,b,c,d,e,f,label", 300, line);
  }

  private Path table(String header, int rows, IntFunction<String> line) throws IOException {
    String body = IntStream.range(0, rows).mapToObj(line).collect(Collectors.joining("\n"));
    return Files.writeString(folder.resolve("rows.csv"), header + "\n" + body);
  }

  private static Recipe reading(Path file) {
    return SMALL.with(DataSettings.DATA, file.toString());
  }

  private static Fit fit(Path file) {
    return Fit.of(DataSet.load(file.toString()), SMALL, RunListener.QUIET);
  }

  private double noise() {
    return random.nextGaussian();
  }
}
