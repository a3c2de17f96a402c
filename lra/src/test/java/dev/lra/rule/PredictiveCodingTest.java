package dev.lra.rule;

import static dev.lra.rule.PredictiveCoding.Predictions.FIXED;
import static dev.lra.rule.PredictiveCoding.Predictions.MOVING;
import static dev.lra.testing.Architectures.ALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Head;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Reductions;
import dev.lra.testing.Architectures;
import dev.lra.testing.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Predictive coding against backprop, and against finite differences of its energy. */
class PredictiveCodingTest {
  @ParameterizedTest
  @MethodSource(ALL)
  void withFixedPredictionsItConvergesToBackprop(String hidden) {
    for (Head head : Head.values()) {
      Problem problem = Architectures.of(hidden, Activation.TANH, Gate.NONE, head);
      assertThat(distance(problem, 5, 0.2f)).isGreaterThan(0.1);
      assertThat(distance(problem, 20, 0.2f)).isLessThan(distance(problem, 5, 0.2f));
      assertThat(distance(problem, 50, 0.5f)).isLessThan(1e-5);
    }
  }

  @Test
  void withFixedPredictionsAndWholeStepsItNeedsOneStepForEachHiddenLayer() {
    Problem problem = Problem.of(Activation.SIGMOID, Gate.lwta(2));
    assertThat(distance(problem, 3, 1)).isLessThan(1e-5);
    assertThat(distance(problem, 2, 1)).isGreaterThan(0.1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "5,4,4",
        "4,4+skip,4+skip",
        "4,5,3+skip,6+skip:3",
        "5+batchnorm,4+layernorm+dropout:0.3,4+batchnorm+skip",
        "conv:1:3:2+avgpool,conv:2+layernorm+pool,3"
      })
  void withMovingPredictionsValuesAndWeightsBothDescendTheEnergy(String hidden) {
    for (Head head : Head.values()) {
      Problem problem = Architectures.of(hidden, Activation.TANH, Gate.NONE, head);
      LearningRule rule = new PredictiveCoding(problem.network(), 4, 0.25f, MOVING);
      problem.update(rule); // A batch before must leave nothing behind.
      Update update = problem.update(rule);

      ReferenceEnergy energy = new ReferenceEnergy(problem);
      for (int step = 0; step < 4; step++) {
        energy.moveValues(0.25);
      }
      for (Parameter parameter : problem.network().parameters()) {
        float[] found = update.of(parameter).toMatrix().toArray();
        for (int i = 0; i < found.length; i += 1 + found.length / 20) {
          double expected = energy.slopeFor(parameter, i) / problem.samples();
          assertThat((double) found[i]).as("%s", parameter).isCloseTo(expected, within(2e-6));
        }
      }
      Parameter first = problem.network().layers().get(0).weights();
      assertThat(Reductions.norm(update.of(first).toMatrix())).isGreaterThan(1e-3);
    }
  }

  @Test
  void recurrentLayersAndGatesWithoutADerivativeAreRefused() {
    Network recurrent = new Network(Extent.flat(2), List.of(LayerPlan.gru(3)), 2, Head.SOFTMAX);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new PredictiveCoding(recurrent, 5, 0.1f, MOVING))
        .withMessageContaining("does not train recurrent layers");
    Network discrete = Problem.of(Activation.TANH, Gate.SIGN).network();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new PredictiveCoding(discrete, 5, 0.1f, MOVING))
        .withMessageContaining("needs a derivative");
  }

  private static double distance(Problem problem, int steps, float stepSize) {
    Network network = problem.network();
    LearningRule rule = new PredictiveCoding(network, steps, stepSize, FIXED);
    return problem.compare(rule, 1, new Backprop(network)).error();
  }
}
