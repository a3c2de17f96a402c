package dev.lra.rule;

import static dev.lra.testing.Plain.assertClose;
import static dev.lra.testing.Plain.columnSums;
import static dev.lra.testing.Plain.combine;
import static dev.lra.testing.Plain.map;
import static dev.lra.testing.Plain.minus;
import static dev.lra.testing.Plain.times;
import static dev.lra.testing.Plain.transposed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.network.Activation;
import dev.lra.network.Activity;
import dev.lra.network.Gate;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.network.Units;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Reductions;
import dev.lra.testing.Plain;
import dev.lra.testing.Problem;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** DFA, the straight-through estimators and LRA-E, against their definitions in float64. */
class BaselinesTest {
  @Test
  void directFeedbackSendsTheOutputErrorToEveryLayer() {
    Problem problem = Problem.of(Activation.TANH);
    LearningRule rule = new DirectFeedbackAlignment(problem.network(), 1);
    Update update = problem.update(rule);
    for (int i = 0; i < 3; i++) {
      double[][] arriving = times(outputError(problem), Plain.of(rule.state().get(i).values()));
      double[][] delta = combine(arriving, postActivation(problem, i), (e, z) -> e * (1 - z * z));
      assertUpdate(problem, update, i, map(delta, d -> d / problem.samples()));
    }
  }

  @Test
  void thePlainStraightThroughEstimatorSkipsTheGateAndTheSigmoid() {
    Problem problem = Problem.of(Activation.SIGMOID, Gate.BERNOULLI);
    assertStraightThrough(problem, StraightThrough.plain(problem.network()), p -> 1);
  }

  @Test
  void theSigmoidStraightThroughEstimatorKeepsTheSlope() {
    Problem problem = Problem.of(Activation.SIGMOID, Gate.BERNOULLI);
    assertStraightThrough(problem, StraightThrough.withSlope(problem.network()), p -> p * (1 - p));
  }

  @Test
  void theAnnealedSlopeGrowsByATenthUpToItsCap() {
    Problem problem = Problem.of(Activation.SIGMOID, Gate.BERNOULLI);
    LearningRule rule = StraightThrough.annealed(problem.network(), 2);
    rule.startEpoch(new Epoch(1, new RandomStream(1), (other, rate) -> {}));
    assertStraightThrough(problem, rule, p -> p * (1 - p));
    rule.startEpoch(new Epoch(3, new RandomStream(1), (other, rate) -> {}));
    assertStraightThrough(problem, rule, p -> 1.21 * p * (1 - p));
    rule.startEpoch(new Epoch(500, new RandomStream(1), (other, rate) -> {}));
    assertStraightThrough(problem, rule, p -> 2 * p * (1 - p));
    assertThat(problem.network().layers().get(0).activation().name()).isEqualTo("sigmoid:2");
  }

  @Test
  void lraENeedsNoDerivativeAndTeachesItsFeedback() {
    Problem problem = Problem.of(Activation.TANH);
    LearningRule rule = new LraE(problem.network(), 0.2f, 0.5f, 1, 1);
    Update update = problem.update(rule);
    Activity activity = problem.forward();
    double[][] error = outputError(problem);
    for (int i = 3; i > 0; i--) {
      assertUpdate(problem, update, i, error);
      Parameter feedback = rule.state().get(i - 1);
      double[][] product = times(transposed(error), Plain.of(activity.layer(i).input()));
      assertClose(feedback.name(), update.of(feedback).toMatrix(), map(product, d -> 0.5 * d));
      double[][] h = Plain.of(activity.layer(i - 1).preActivation());
      double[][] displacement = times(error, Plain.of(feedback.values()));
      error = combine(h, displacement, (at, d) -> Math.tanh(at) - Math.tanh(at - 0.2 * d));
    }
    assertUpdate(problem, update, 0, error);
  }

  @Test
  void feedbackIsDrawnWithTheSpreadThatEachRuleStates() {
    Network network = new Network(2, List.of(new Units(400, Activation.TANH)), 25);
    LraSettings settings = LraSettings.DEFAULT.withFeedbackDeviation(3);
    double uniform = 1 / Math.sqrt(3 * 400);
    assertThat(spread(Lra.fdbk(network, settings, 1))).isCloseTo(3, within(0.1));
    assertThat(spread(new FeedbackAlignment(network, 1)) / uniform).isCloseTo(1, within(0.02));
    assertThat(spread(new DirectFeedbackAlignment(network, 1)) / uniform)
        .isCloseTo(1, within(0.02));
  }

  private static double spread(LearningRule rule) {
    return Reductions.norm(rule.state().get(0).values()) / Math.sqrt(400 * 25);
  }

  private static void assertStraightThrough(
      Problem problem, LearningRule rule, DoubleUnaryOperator slope) {
    Update update = problem.update(rule);
    double[][] delta = map(outputError(problem), e -> e / problem.samples());
    for (int i = 3; i > 0; i--) {
      assertUpdate(problem, update, i, delta);
      double[][] weights = Plain.of(problem.network().layers().get(i).weights().values());
      double[][] arriving = times(delta, transposed(weights));
      delta =
          combine(arriving, postActivation(problem, i - 1), (e, p) -> e * slope.applyAsDouble(p));
    }
    assertUpdate(problem, update, 0, delta);
  }

  private static void assertUpdate(Problem problem, Update update, int index, double[][] delta) {
    Layer layer = problem.network().layers().get(index);
    double[][] input = Plain.of(problem.forward().layer(index).input());
    assertClose(
        "W of " + index, update.of(layer.weights()).toMatrix(), times(transposed(input), delta));
    assertClose("b of " + index, update.of(layer.bias()).toMatrix(), columnSums(delta));
  }

  private static double[][] outputError(Problem problem) {
    return minus(Plain.of(problem.forward().probabilities()), Plain.of(problem.labels()));
  }

  private static double[][] postActivation(Problem problem, int index) {
    return Plain.of(problem.forward().layer(index).postActivation());
  }
}
