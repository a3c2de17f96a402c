package dev.lra.rule;

import static dev.lra.testing.Plain.affine;
import static dev.lra.testing.Plain.assertClose;
import static dev.lra.testing.Plain.combine;
import static dev.lra.testing.Plain.gradient;
import static dev.lra.testing.Plain.map;
import static dev.lra.testing.Plain.mapRows;
import static dev.lra.testing.Plain.minus;
import static dev.lra.testing.Plain.sumOfSquares;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Initializer;
import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.testing.Plain;
import dev.lra.testing.Problem;
import dev.lra.testing.Recording;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** DTP's targets against their definition, and its two losses against finite differences. */
class DifferenceTargetPropagationTest {
  private static final DtpSettings SETTINGS =
      new DtpSettings(3, 0.02, 0.6f, 0.5f, Initializer.GLOROT);

  @ParameterizedTest
  @ValueSource(strings = {"none", "lwta", "soft-lwta", "bernoulli"})
  void theFirstTargetIsAStepDownTheMeanLoss(String name) {
    Gate gate = Gate.named(name);
    Problem problem = Problem.of(Activation.SIGMOID, gate);
    Recording trace = new Recording();
    problem.update(new DifferenceTargetPropagation(problem.network(), SETTINGS, 1), trace);

    // For random units, the gradient for the sample stands in for that of its probability.
    LayerActivity last = problem.forward().layer(2);
    double[][] z = Plain.of(last.postActivation());
    double[][] varied = gate.isRandom() ? Plain.of(last.output()) : z;
    DoubleSupplier loss =
        () ->
            meanCrossEntropy(problem, gate.isRandom() ? varied : mapRows(varied, gate::inFloat64));
    assertClose(
        "y",
        trace.get(Trace.Quantity.TARGET, 2),
        combine(z, gradient(loss, varied), (at, d) -> at - 3 * d));
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "bernoulli"})
  void eachLayerDescendsItsSquaredDistanceFromADifferenceTarget(String gate) {
    Problem problem = Problem.of(Activation.SIGMOID, Gate.named(gate));
    LearningRule rule = new DifferenceTargetPropagation(problem.network(), SETTINGS, 1);
    Recording trace = new Recording();
    Update update = problem.update(rule, trace);
    for (int i = 0; i < 3; i++) {
      LayerActivity layer = problem.forward().layer(i);
      double[][] target = Plain.of(trace.get(Trace.Quantity.TARGET, i));
      List<Parameter> own = List.of(layer.layer().weights(), layer.layer().bias());
      assertDescends(update, own, Activation.SIGMOID, Plain.of(layer.input()), target);
      if (i < 2) {
        List<Parameter> inverse = rule.state().subList(2 * i, 2 * i + 2);
        double[][] difference =
            minus(
                invert(inverse, trace.get(Trace.Quantity.TARGET, i + 1)),
                invert(inverse, problem.forward().layer(i + 1).postActivation()));
        assertClose("y − z", layer.postActivation(), minus(target, difference));
      }
    }
  }

  @Test
  void eachInverseLearnsToUndoItsLayerOnNoisyInputs() {
    Problem problem = Problem.of(Activation.TANH);
    LearningRule rule = new DifferenceTargetPropagation(problem.network(), SETTINGS, 1);
    Map<LearningRule, Double> passes = new HashMap<>();
    rule.startEpoch(new Epoch(2, new RandomStream(2), passes::put));
    assertThat(passes.values()).containsExactly(0.02);
    Update update = problem.update(passes.keySet().iterator().next());
    assertThat(update.parameters()).containsExactlyElementsOf(rule.state());

    RandomStream random = new RandomStream(2);
    for (int i = 0; i < 2; i++) {
      Matrix z = problem.forward().layer(i).postActivation();
      Matrix noise = new Matrix(z.rows(), z.columns());
      random.fillNormal(0.6f / (1 + 0.5f * 2), noise);
      double[][] noisy = combine(Plain.of(z), Plain.of(noise), Double::sum);
      double[][] question = run(problem.network().layers().get(i + 1), noisy);
      assertDescends(
          update, rule.state().subList(2 * i, 2 * i + 2), Activation.TANH, question, noisy);
    }
  }

  /** Asserts that the update of W and b is the gradient of the mean of ‖f(x·W + b) − y‖². */
  private static void assertDescends(
      Update update, List<Parameter> both, Activation f, double[][] x, double[][] y) {
    double[][] weights = Plain.of(both.get(0).values());
    double[][] bias = Plain.of(both.get(1).values());
    DoubleSupplier loss =
        () -> sumOfSquares(minus(mapRows(affine(x, weights, bias), f::inFloat64), y)) / x.length;
    assertClose(both.get(0).name(), update.of(both.get(0)).toMatrix(), gradient(loss, weights));
    assertClose(both.get(1).name(), update.of(both.get(1)).toMatrix(), gradient(loss, bias));
  }

  private static double[][] invert(List<Parameter> both, Matrix z) {
    return map(
        affine(Plain.of(z), Plain.of(both.get(0).values()), Plain.of(both.get(1).values())),
        Math::tanh);
  }

  private static double[][] run(Layer layer, double[][] input) {
    double[][] h =
        affine(input, Plain.of(layer.weights().values()), Plain.of(layer.bias().values()));
    return mapRows(h, layer.activation()::inFloat64);
  }

  private static double meanCrossEntropy(Problem problem, double[][] input) {
    double[][] p = run(problem.network().layers().get(3), input);
    double[][] terms = combine(p, Plain.of(problem.labels()), (chance, t) -> -t * Math.log(chance));
    return Arrays.stream(terms).flatMapToDouble(Arrays::stream).sum() / problem.samples();
  }
}
