package dev.lra.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lra.data.Hints;
import dev.lra.data.Series;
import dev.lra.network.Activation;
import dev.lra.network.Head;
import dev.lra.network.Initializer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.predictor.Predictor;
import dev.lra.verdict.Backtest;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesModelTest {
  private final Matrix series = Elman.normal(300, 2, 1);

  @ParameterizedTest
  @ValueSource(ints = {1, 250, 251, 299})
  void errorsAreThoseOfOneFloat64PassFromTheFirstRow(int first) {
    SeriesModel model = model(series);
    Matrix mean = model.toTensors().tensor("series.mean").toMatrix();
    Matrix deviation = model.toTensors().tensor("series.deviation").toMatrix();
    double[][] predictions = Elman.readOuts(model.network(), model.encode(of(series)));
    double[] expected = new double[2];
    for (int row = first; row < 300; row++) {
      for (int c = 0; c < 2; c++) {
        double predicted = predictions[row - 1][c] * deviation.get(0, c) + mean.get(0, c);
        expected[c] += Math.pow(predicted - series.get(row, c), 2) / (300 - first);
      }
    }
    assertThat(errors(model, series, first)).containsExactly(expected, within(1e-5));
  }

  @Test
  void theUnitsOfASeriesChangeOnlyTheUnitsOfItsErrors() {
    Matrix millimetres = series.copy();
    Elementwise.scaleAndShift(series, 1000, 50_000, millimetres);
    assertThat(errors(model(millimetres), millimetres, 1)[1])
        .isCloseTo(1e6 * errors(model(series), series, 1)[1], withinPercentage(0.01));
  }

  @Test
  void repeatingTheLastRowErrsByTheChange() {
    Matrix values = Matrix.of(4, 2, 9, 5, 1, 5, 4, 5, 3, 5);
    Backtest errors = new Backtest(model(values), of(values), 2);
    assertThat(List.of(errors.repeating(0), errors.repeating(1)))
        .containsExactly(List.of(5.0), List.of(0.0));
    assertThat(errors.error(1)).isFinite();
  }

  @Test
  void aSavedModelForecastsRowsThatItThenPredictsExactly() {
    List<Forecast> forecasts = Predictor.of(model(series).toTensors()).forecast(of(series), 5);
    Matrix longer = series.copy().resize(305);
    for (Forecast forecast : forecasts) {
      for (int h = 0; h < 5; h++) {
        longer.set(300 + h, forecast.quantity(), (float) forecast.steps().get(h).value());
      }
    }
    assertThat(errors(model(series), longer, 300)).containsExactly(new double[2], within(1e-12));
  }

  @Test
  void aSeriesOfAnotherWidthIsRefusedWithBothWidths() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> errors(model(series), new Matrix(9, 3), 1))
        .withMessage("The network takes steps of size 2, not 3");
  }

  private static double[] errors(SeriesModel model, Matrix values, int first) {
    return IntStream.range(0, 2)
        .mapToDouble(new Backtest(model, of(values), first)::error)
        .toArray();
  }

  private static Series of(Matrix values) {
    return Series.of(
        IntStream.range(0, values.columns())
            .mapToObj(
                c -> IntStream.range(0, values.rows()).mapToDouble(t -> values.get(t, c)).toArray())
            .toArray(double[][]::new));
  }

  /** Returns a plain model. */
  private static SeriesModel model(Matrix values) {
    List<LayerPlan> hidden = List.of(LayerPlan.recurrent(new Units(9, Activation.TANH)));
    Network network = Network.answeringEachStep(Extent.flat(2), hidden, 2, Head.LINEAR);
    network.initialize(Initializer.UNIFORM_FAN_IN, 1);
    return SeriesModel.of(network, of(values), Hints.NONE.withPlainRows(true), Double.NaN);
  }
}
