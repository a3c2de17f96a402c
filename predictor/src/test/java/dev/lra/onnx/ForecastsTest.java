package dev.lra.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.data.Hints;
import dev.lra.data.Series;
import dev.lra.forecast.Windows;
import dev.lra.model.Forecast;
import dev.lra.model.SeriesModel;
import dev.lra.network.Head;
import dev.lra.network.Network;
import dev.lra.numeric.Extent;
import dev.lra.predictor.Fit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A simple forecast is fitted to each history in ONNX Runtime as it is here. */
class ForecastsTest {
  private static final int HORIZON = 9;

  private final Random random = new Random(1);

  /** Days have seasons of 7 and 365.25 steps, of which a short history shows one or none. */
  @ParameterizedTest
  @CsvSource({"600, 1", "600, 2", "600, 5", "600, 14", "600, 45", "600, 620", "60, 90", "8, 70"})
  void aDenseModelAndItsBoundsAgreeOnHistoriesOfAnyShape(int daysOfTraining, int steps)
      throws Exception {
    Network network =
        new Network(
            Extent.flat(Windows.FEATURES),
            Networks.plans("6", "tanh", "none"),
            HORIZON,
            Head.LINEAR);
    SeriesModel model =
        SeriesModel.of(Networks.randomized(network), days(daysOfTraining), Hints.NONE, 1.7);
    assertThat(model.periods()).hasSize(daysOfTraining > 500 ? 2 : daysOfTraining > 10 ? 1 : 0);
    assertAgrees(model, histories(steps), HORIZON);
  }

  @ParameterizedTest
  @CsvSource({
    "gru:4, 1",
    "gru:4, 2",
    "rnn:4, 50",
    "transformer:8:2, 12",
    "transformer:8:2, 13",
    "attention:4:2, 31"
  })
  void aRecurrentModelAgreesOnTheNextRow(String hidden, int steps) throws Exception {
    double[][] histories = histories(steps);
    int width = histories.length / 2;
    Network network =
        Network.answeringEachStep(
            Extent.flat(width).withSteps(12),
            Networks.plans(hidden, "tanh", "none"),
            width,
            Head.LINEAR);
    assertAgrees(
        SeriesModel.of(Networks.randomized(network), days(60), Hints.NONE, Double.NaN),
        histories,
        1);
  }

  @Test
  void theModelOfAFitAgreesAndAnInfiniteValueSpoilsOnlyItsOwnColumn() throws Exception {
    double[][] histories = histories(40);
    SeriesModel model = (SeriesModel) Fit.of(Series.of(histories[1]), 3).predictor().model();
    assertAgrees(model, histories, 3);
    try (Exported exported = new Exported(model)) {
      double[][][] input = {{{1, 5}, {Double.POSITIVE_INFINITY, 5}, {3, 5}}};
      double[] next = ((double[][][]) exported.run(Map.of("input", input)).get("value"))[0][0];
      assertThat(next[0]).isNaN();
      assertThat(next[1]).isCloseTo(5, within(1e-3));
    }
  }

  /** The histories are the columns of two sequences. */
  private static void assertAgrees(SeriesModel model, double[][] histories, int ahead)
      throws Exception {
    int width = histories.length / 2;
    double[][][] input = new double[2][histories[0].length][width];
    for (int i = 0; i < histories.length; i++) {
      for (int t = 0; t < histories[i].length; t++) {
        input[i / width][t][i % width] = histories[i][t];
      }
    }
    try (Exported exported = new Exported(model)) {
      Map<String, Object> found = exported.run(Map.of("input", input));
      assertThat(found).hasSize(model.isRecurrent() ? 1 : 3);
      for (int n = 0; n < 2; n++) {
        Series series = Series.of(Arrays.copyOfRange(histories, n * width, (n + 1) * width));
        for (Forecast forecast : model.forecast(series, ahead)) {
          for (int h = 0; h < ahead; h++) {
            Forecast.Step step = forecast.steps().get(h);
            Map<String, Double> expected =
                Map.of("value", step.value(), "low", step.low(), "high", step.high());
            for (Map.Entry<String, Object> output : found.entrySet()) {
              // The network works in float32, so above 1 the tolerance is a share of the value.
              double wanted = expected.get(output.getKey());
              double size = Math.abs(wanted) > 1 ? Math.abs(wanted) : 1;
              assertThat(((double[][][]) output.getValue())[n][h][forecast.quantity()])
                  .as(
                      "%s of history %d, step %d",
                      output.getKey(), n * width + forecast.quantity(), h)
                  .isCloseTo(wanted, within(size * Exported.TOLERANCE));
            }
          }
        }
      }
    }
  }

  /** A walk, a growing season, counts, gaps, a wild value, a late start, a constant and nothing. */
  private double[][] histories(int steps) {
    double[] walk = {0};
    IntToDoubleFunction seasons =
        t -> 20 + 3 * (t % 7) + 9 * Math.sin(t / 58.1) + random.nextGaussian();
    return Stream.<IntToDoubleFunction>of(
            t -> walk[0] += random.nextGaussian() - 0.1,
            t -> seasons.applyAsDouble(t) * Math.exp(2.0 * t / steps),
            t -> Math.floor(Math.exp(random.nextGaussian())),
            t -> t % 5 == 3 || t > steps - 3 ? Double.NaN : seasons.applyAsDouble(t) - 30,
            t -> t == steps - 4 ? 1e4 : seasons.applyAsDouble(t),
            t -> t < steps / 2 ? Double.NaN : seasons.applyAsDouble(t),
            t -> 4,
            t -> Double.NaN)
        .map(law -> IntStream.range(0, steps).mapToDouble(law).toArray())
        .toArray(double[][]::new);
  }

  private static Series days(int count) {
    double[] seconds = IntStream.range(0, count).mapToDouble(day -> 86_400.0 * day).toArray();
    Optional<dev.lra.data.Timeline> dates =
        Optional.of(new dev.lra.data.Timeline("day", seconds, 0, ""));
    return new Series(List.of(), List.of(), Series.of(seconds).tracks(), dates, List.of());
  }
}
