package dev.lra.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.network.Activation;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.network.Units;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.testing.Plain;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MuonTest {
  @ParameterizedTest
  @CsvSource({
    "20, 20, 30, 1",
    "150, 140, 200, 1",
    "70, 9, 30, 1",
    "17, 90, 30, 1",
    "17, 90, 30, 1e-10",
    "300, 33, 1, 1",
    "1, 5, 1, 1e12"
  })
  void aHiddenMatrixFollowsThePublishedStepsInFloat64(
      int inputs, int outputs, int rank, float size) {
    Network network = network(inputs, outputs);
    Parameter weights = network.layers().get(1).weights();
    Optimizer muon = Optimizer.muon(network);
    RandomStream random = new RandomStream(1);
    double[][] velocity = new double[inputs][outputs];
    double[][] expected = new double[inputs][outputs];
    double length = 0.02 * Math.sqrt(Math.max(1, (double) outputs / inputs));
    for (int step = 0; step < 2; step++) {
      Matrix input = new Matrix(rank, inputs);
      Matrix delta = new Matrix(rank, outputs);
      random.fillNormal(1, input);
      random.fillNormal(size, delta);
      Direction direction = new Direction(inputs, outputs).setProduct(input, delta).scale(0.5f);
      double[][] g = Plain.of(direction.toMatrix());
      velocity = Plain.combine(velocity, g, (v, now) -> 0.95 * v + now);
      double[][] move = newtonSchulz(Plain.combine(velocity, g, (v, now) -> 0.95 * v + now));
      expected = Plain.combine(expected, move, (w, m) -> w - length * m);
      muon.step(weights, direction, 0.02);
      double[][] error = Plain.minus(Plain.of(weights.values()), expected);
      assertThat(norm(error) / norm(expected)).isLessThan(2e-4);
    }
  }

  @Test
  void aZeroUpdateMakesNoStep() {
    Network network = network(8, 20);
    Parameter weights = network.layers().get(1).weights();
    Optimizer.muon(network).step(weights, new Direction(8, 20).set(new Matrix(8, 20)), 0.02);
    assertThat(weights.values().toArray()).containsOnly(0f);
  }

  @Test
  void allElseIsMovedAndDecayedAtAdamsRate() {
    Network network = network(4, 4);
    Optimizer muon = Optimizer.muon(network, 0.9f, 0.1).withWeightDecay(2);
    for (Parameter parameter : network.parameters()) {
      Matrix values = parameter.values();
      values.fill(1);
      muon.step(parameter, new Direction(values.rows(), values.columns()).set(values), 0.1);
      // Adam's first step is its rate. Five steps take a singular value of 1 to 0.6964.
      double expected =
          parameter.equals(network.layers().get(1).weights())
              ? 0.8 - 0.1 * 0.6964 / 4
              : (parameter.shape().size() > 1 ? 0.98 : 1) - 0.01;
      assertThat((double) values.get(0, 0)).as(parameter.name()).isCloseTo(expected, within(1e-5));
    }
  }

  private static Network network(int inputs, int outputs) {
    return new Network(
        3, List.of(new Units(inputs, Activation.TANH), new Units(outputs, Activation.TANH)), 2);
  }

  private static double[][] newtonSchulz(double[][] update) {
    double norm = norm(update);
    double[][] x = Plain.map(update, value -> value / norm);
    for (int step = 0; step < 5; step++) {
      double[][] a = Plain.times(Plain.transposed(x), x);
      double[][] b = Plain.combine(a, Plain.times(a, a), (p, q) -> -4.775 * p + 2.0315 * q);
      x = Plain.combine(x, Plain.times(x, b), (p, q) -> 3.4445 * p + q);
    }
    return x;
  }

  private static double norm(double[][] x) {
    return Math.sqrt(Plain.sumOfSquares(x));
  }
}
