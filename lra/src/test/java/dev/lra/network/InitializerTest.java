package dev.lra.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.testing.Plain;
import dev.lra.testing.Problem;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Starting weights have the spread that their source gives them. */
class InitializerTest {
  @ParameterizedTest
  @CsvSource({"uniform-fan-in, 0.05", "glorot, 0.1"})
  void uniformWeightsFillTheirRange(String name, double bound) {
    double[][] weights = draw(name, 400, 200);
    DoubleSummaryStatistics all =
        Arrays.stream(weights).flatMapToDouble(Arrays::stream).summaryStatistics();
    assertThat(all.getMin() / bound).isBetween(-1.000001, -0.999);
    assertThat(all.getMax() / bound).isBetween(0.999, 1.000001);
    assertThat(Plain.sumOfSquares(weights) / 80_000 / (bound * bound / 3))
        .isCloseTo(1, within(0.02));
  }

  @Test
  void theNumberAfterNormalIsAStandardDeviation() {
    assertThat(Math.sqrt(Plain.sumOfSquares(draw("normal:0.025", 400, 200)) / 80_000))
        .isCloseTo(0.025, within(3e-4));
  }

  @ParameterizedTest
  @CsvSource({"70, 33", "33, 70", "60, 60", "1, 5"})
  void orthogonalWeightsHaveOrthonormalRowsOrColumns(int rows, int columns) {
    double[][] weights = draw("orthogonal", rows, columns);
    double[][] wide = rows <= columns ? weights : Plain.transposed(weights);
    double[][] products = Plain.times(wide, Plain.transposed(wide));
    for (int i = 0; i < products.length; i++) {
      products[i][i] -= 1;
    }
    assertThat(Math.sqrt(Plain.sumOfSquares(products))).isLessThan(1e-5);
  }

  @Test
  void theSeedDecidesTheWeightsAndEachLayerHasItsOwn() {
    Network network = new Network(8, new Units(8, Activation.TANH).times(2), 2);
    float[] first = weights(network.initialize(Initializer.GLOROT, 1), 0);
    assertThat(weights(network, 1)).isNotEqualTo(first);
    assertThat(weights(network.initialize(Initializer.GLOROT, 2), 0)).isNotEqualTo(first);
    assertThat(weights(network.initialize(Initializer.GLOROT, 1), 0)).isEqualTo(first);
  }

  @Test
  void zeroClearsTheBiasesToo() {
    Network network =
        Problem.of(Activation.TANH).network().initialize(Initializer.named("zero"), 1);
    assertThat(network.parameters())
        .allSatisfy(each -> assertThat(each.values().toArray()).containsOnly(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "normal",
        "normal:",
        "normal:0,05",
        "normal:-1",
        "normal:NaN",
        "normal:1e99",
        "he"
      })
  void aMistypedNameIsRefused(String name) {
    assertThatIllegalArgumentException().isThrownBy(() -> Initializer.named(name));
  }

  private static float[] weights(Network network, int layer) {
    return network.layers().get(layer).weights().values().toArray();
  }

  private static double[][] draw(String name, int inputs, int outputs) {
    Matrix weights = new Matrix(inputs, outputs);
    Initializer.named(name).fill(new RandomStream(1), weights);
    return Plain.of(weights);
  }
}
