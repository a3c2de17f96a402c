package dev.lra.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lra.network.Activation;
import dev.lra.network.Initializer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Units;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import java.util.List;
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
    double[][] predictions = Elman.readOuts(model.network(), model.encode(series));
    double[] expected = new double[2];
    for (int row = first; row < 300; row++) {
      for (int c = 0; c < 2; c++) {
        double predicted = predictions[row - 1][c] * deviation.get(0, c) + mean.get(0, c);
        expected[c] += Math.pow(predicted - series.get(row, c), 2) / (300 - first);
      }
    }
    assertThat(model.meanSquaredErrors(series, first)).containsExactly(expected, within(1e-5));
  }

  @Test
  void theUnitsOfASeriesChangeOnlyTheUnitsOfItsErrors() {
    Matrix millimetres = series.copy();
    Elementwise.scaleAndShift(series, 1000, 50_000, millimetres);
    assertThat(model(millimetres).meanSquaredErrors(millimetres, 1)[1])
        .isCloseTo(1e6 * model(series).meanSquaredErrors(series, 1)[1], withinPercentage(0.01));
  }

  @Test
  void repeatingTheLastRowErrsByTheChange() {
    Matrix values = Matrix.of(4, 2, 9, 5, 1, 5, 4, 5, 3, 5);
    assertThat(SeriesModel.errorsOfRepeating(values, 2)).containsExactly(5, 0);
    assertThat(model(values).meanSquaredErrors(values, 2)[1]).isFinite();
  }

  @Test
  void aSavedModelForecastsRowsThatItThenPredictsExactly() {
    Matrix forecast = SeriesModel.fromTensors(model(series).toTensors()).forecast(series, 5);
    Matrix longer = series.copy().resize(305);
    longer.rowWindow(300, 5).copyFrom(forecast);
    assertThat(model(series).meanSquaredErrors(longer, 300))
        .containsExactly(new double[2], within(1e-12));
  }

  @Test
  void aSeriesOfAnotherWidthIsRefusedWithBothWidths() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model(series).meanSquaredErrors(new Matrix(9, 3), 1))
        .withMessage("The network takes steps of size 2, not 3");
  }

  private static SeriesModel model(Matrix values) {
    SeriesModel model =
        SeriesModel.of(values, List.of(LayerPlan.recurrent(new Units(9, Activation.TANH))));
    model.network().initialize(Initializer.UNIFORM_FAN_IN, 1);
    return model;
  }
}
