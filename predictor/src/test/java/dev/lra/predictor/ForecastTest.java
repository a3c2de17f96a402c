package dev.lra.predictor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lra.data.Series;
import dev.lra.data.Timeline;
import dev.lra.model.Forecast;
import dev.lra.model.SeriesModel;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import dev.lra.run.RunListener;
import dev.lra.verdict.Backtest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForecastTest {
  private static final double[] WEEK = {5, 5.2, 5.5, 6, 9, 14, 2};

  private final Random random = new Random(1);

  @Test
  void aTrendAGrowingSeasonAndAConstantAreContinuedThroughGaps() {
    List<IntToDoubleFunction> laws =
        List.of(t -> 1000 + 12.0 * t, t -> WEEK[t % 7] * Math.exp(0.01 * t), t -> -3);
    Series series =
        Series.of(
            steps(140, t -> laws.get(0).applyAsDouble(t) + random.nextGaussian()),
            steps(
                140,
                t ->
                    t % 11 == 3
                        ? Double.NaN
                        : laws.get(1).applyAsDouble(t) * (1 + 0.01 * random.nextGaussian())),
            steps(140, laws.get(2)));
    Predictor predictor = quick(series, 7).predictor();

    assertThat(((SeriesModel) predictor.model()).periods(series)).containsExactly(7.0);
    for (Forecast forecast : predictor.forecast(series, 7)) {
      for (int h = 0; h < 7; h++) {
        assertThat(forecast.steps().get(h).value())
            .isCloseTo(
                laws.get(forecast.quantity()).applyAsDouble(140 + h),
                withinPercentage(forecast.quantity() == 1 ? 3 : 0.2));
      }
    }
    assertThatThrownBy(() -> predictor.forecast(series, 8)).hasMessageContaining("at most 7 steps");
  }

  @Test
  void aLaterFileSkipsTheStepsThatItsNumbersSkip(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("log.csv");
    Files.writeString(
        file,
        IntStream.range(0, 140)
            .filter(t -> t != 60 && t != 136 && t != 137)
            .mapToObj(t -> t + "," + WEEK[t % 7])
            .collect(Collectors.joining("\n", "time,v\n", "")));

    Forecast forecast = quick(Series.read(file), 7).predictor().forecast(file).get(0);

    assertThat(forecast.steps().stream().mapToDouble(Forecast.Step::value).toArray())
        .containsExactly(WEEK, within(0.1));
  }

  /** Each value is 0.8 of the one before, plus noise of 1, so the least error is known. */
  @Test
  void theNetworkLearnsWhatSmoothingMissesAndTheBoundsHoldNineValuesInTen() {
    double[] last = {0};
    Backtest verdict =
        Fit.of(Series.of(steps(900, t -> last[0] = 0.8 * last[0] + random.nextGaussian())), 8)
            .verdict();
    double best =
        verdict.trials().stream()
            .flatMapToDouble(
                trial ->
                    IntStream.range(0, 8)
                        .mapToDouble(
                            h -> Math.abs(trial.truth(h) - Math.pow(0.8, h + 1) * trial.truth(-1))))
            .average()
            .orElseThrow();

    assertThat(verdict.error(0))
        .isLessThan(0.95 * verdict.withoutNetwork(0))
        .isLessThan(1.1 * best);
    assertThat(verdict.coverage(0)).isCloseTo(0.9, within(0.07));
    assertThat(verdict.warnings()).isEmpty();
  }

  @Test
  void aWildValueSpoilsNothingAndAPeakThatComesRoundStays() {
    Series series =
        Series.of(
            steps(
                96,
                t ->
                    t == 80
                        ? 1e6
                        : t == 95 ? 0 : (t % 24 == 1 ? 300 : 100) + random.nextGaussian()));
    Series dated =
        new Series(
            List.of(),
            List.of(),
            series.tracks(),
            Optional.of(new Timeline("at", steps(96, t -> 3600.0 * t), 0, "")),
            List.of());
    List<Forecast.Step> next = quick(dated, 2).predictor().forecast(dated, 2).get(0).steps();

    assertThat(next.get(0).value()).isCloseTo(100, within(2.0));
    assertThat(next.get(1).value()).isCloseTo(300, within(3.0));
  }

  @Test
  void aTrialKnowsNothingOfWhatFollowsItsStart() {
    double[] values = steps(70, t -> WEEK[t % 7] + random.nextGaussian());
    Forecast trial = quick(Series.of(values), 7).verdict().trials().get(0);
    double[] other = steps(70, t -> t < trial.start() ? values[t] : 100.0 * (t % 3));

    assertThat(quick(Series.of(other), 7).verdict().trials().get(0).steps())
        .isEqualTo(trial.steps());
  }

  /** The trend stops where the trials start. */
  @Test
  void aBetterBaselineIsWarnedOf() {
    Backtest verdict = quick(Series.of(steps(60, t -> Math.min(t, 40))), 10).verdict();

    assertThat(verdict.repeating(0)).containsExactly(1.0 / 11);
    assertThat(verdict.toString())
        .contains("Warning: For column_1, repeating the last value did better");
  }

  @Test
  void aShortSeriesIsToldWhatItNeeds() {
    assertThatThrownBy(() -> Fit.of(Series.of(new double[20]), 12))
        .hasMessageContainingAll("has 20 steps", "at least 32", "HORIZON = 6");
  }

  private static Fit.OfSeries quick(Series series, int horizon) {
    Recipe choices = Recipe.NONE.with(FitSettings.HORIZON, horizon).with(Settings.EPOCHS, 2);
    return Fit.of(series, choices, RunListener.QUIET);
  }

  private static double[] steps(int count, IntToDoubleFunction law) {
    return IntStream.range(0, count).mapToDouble(law).toArray();
  }
}
