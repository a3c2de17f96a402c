package dev.lra.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Reductions;
import dev.lra.testing.Plain;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Activations and gates are the functions that their names promise. */
class UnitsTest {
  private static final Matrix Z = Matrix.of(1, 8, 0.5f, 0.5f, -1, 0, -3, -2, -0.25f, -4);

  @ParameterizedTest
  @CsvSource({
    "linear,    -2,         0.5,       7",
    "tanh,      -0.9640276, 0.4621172, 0.9999983",
    "sigmoid,   0.1192029,  0.6224593, 0.9990889",
    "sigmoid:2, 0.0179862,  0.7310586, 0.9999992",
    "softsign,  -0.6666667, 0.3333333, 0.875",
    "softplus,  0.1269280,  0.9740770, 7.0009115",
    "relu,      0,          0.5,       7",
    "relu6,     0,          0.5,       6",
    "hardtanh,  -1,         0.5,       1"
  })
  void bothFormsOfAnActivationGiveItsKnownValues(
      String name, double low, double middle, double high) {
    Activation activation = Activation.named(name);
    Matrix h = Matrix.of(1, 3, -2, 0.5f, 7);
    Matrix z = new Matrix(1, 3);
    activation.apply(h, z);
    double[] expected = {low, middle, high};
    assertThat(activation.name()).isEqualTo(name);
    assertThat(Plain.of(z)[0]).containsExactly(expected, within(1e-6));
    assertThat(activation.inFloat64(Plain.of(h)[0])).containsExactly(expected, within(1e-7));
  }

  @Test
  void rectifiersHaveASlopeOfOneAtZero() {
    for (Activation activation : List.of(Activation.RELU, Activation.RELU6)) {
      Matrix error = Matrix.of(1, 1, 3);
      activation.multiplyBySlope(new Matrix(1, 1), new Matrix(1, 1), error);
      assertThat(error.get(0, 0)).isEqualTo(3);
    }
  }

  @Test
  void stepAndSignDifferAtZeroAndBelow() {
    assertThat(through(Gate.STEP, Z).toArray()).containsExactly(1, 1, 0, 1, 0, 0, 0, 0);
    assertThat(through(Gate.SIGN, Z).toArray()).containsExactly(1, 1, -1, 0, -1, -1, -1, -1);
  }

  @Test
  void theFirstOfEqualUnitsWinsItsBlock() {
    double[] winners = {0.5, 0, 0, 0, 0, 0, -0.25, 0};
    assertThat(Plain.of(through(Gate.lwta(4), Z))[0]).containsExactly(winners);
    assertThat(Gate.lwta(4).inFloat64(Plain.of(Z)[0])).containsExactly(winners);
  }

  @Test
  void softCompetitionIsASoftmaxInEachBlock() {
    double[] shares = {0.5, 0.5, 0.2689414, 0.7310586, 0.2689414, 0.7310586, 0.9770226, 0.0229774};
    assertThat(Plain.of(through(Gate.softLwta(2), Z))[0]).containsExactly(shares, within(1e-6));
    assertThat(Gate.softLwta(2).inFloat64(Plain.of(Z)[0])).containsExactly(shares, within(1e-7));
  }

  @Test
  void aBernoulliUnitFiresWithItsProbability() {
    Matrix probabilities = new Matrix(200, 200);
    probabilities.fill(0.3f);
    Matrix samples = through(Gate.BERNOULLI, probabilities);
    assertThat(samples.toArray()).containsOnly(0, 1);
    assertThat(Reductions.sum(samples) / 40_000).isCloseTo(0.3, within(0.01));
  }

  @Test
  void everyGateIsFoundByItsOwnName() {
    for (Gate gate :
        List.of(Gate.NONE, Gate.STEP, Gate.BERNOULLI, Gate.lwta(4), Gate.softLwta(3))) {
      assertThat(Gate.named(gate.name())).isEqualTo(gate);
    }
  }

  @Test
  void anUnknownNameIsRefusedWithTheChoices() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Activation.named("swish"))
        .withMessageContainingAll("'swish'", "softsign");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Gate.named("lwta:x"))
        .withMessageContainingAll("'lwta:x'", "bernoulli");
  }

  @Test
  void unitsThatDoNotGoTogetherAreRefusedWithSomeThatDo() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Units(10, Activation.TANH, Gate.lwta(4)))
        .withMessageContaining("use a width of 12");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Units(8, Activation.TANH, Gate.lwta(0)))
        .withMessageContaining("block");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Units(8, Activation.TANH, Gate.BERNOULLI))
        .withMessageContaining("use the activation sigmoid");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Units(8, Activation.TANH, Gate.of("a,b", z -> z)))
        .withMessageContaining("comma");
  }

  private static Matrix through(Gate gate, Matrix z) {
    Matrix out = new Matrix(z.rows(), z.columns());
    gate.apply(z, new RandomStream(1), out);
    return out;
  }
}
