package dev.lra.rule;

import static dev.lra.testing.Problem.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.analysis.Discrepancy;
import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.network.Units;
import dev.lra.numeric.RandomStream;
import dev.lra.testing.Problem;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Pairs of rules that must give one update, and nearby pairs that must not. */
class IdentitiesTest {
  private static final LraSettings SQUARED = UNLIMITED.withLosses(LocalLoss.L2);

  @Test
  void lemma1HoldsOnRandomNetworks() {
    List<Gate> gates = List.of(Gate.NONE, Gate.NONE, Gate.lwta(2), Gate.softLwta(2));
    for (int seed = 0; seed < 100; seed++) {
      RandomStream random = new RandomStream(seed);
      List<Units> hidden =
          Stream.generate(
                  () ->
                      new Units(
                          2 + 2 * random.nextInt(12),
                          any(Activation.builtIn(), random),
                          any(gates, random)))
              .limit(random.nextInt(6))
              .toList();
      Problem problem = Problem.of(hidden, 1 + random.nextInt(20), seed);
      Network network = problem.network();
      assertThat(problem.compare(new LemmaTargets(network), 1, new Backprop(network)))
          .as("seed %d", seed)
          .matches(Discrepancy::passes);
    }
  }

  @Test
  void linearLraDiffWithUnitStepEqualsBackprop() {
    assertThat(diffAgainstBackprop(Problem.of(Activation.LINEAR))).matches(Discrepancy::passes);
  }

  @Test
  void withTanhLraDiffIsNotBackprop() {
    assertThat(diffAgainstBackprop(Problem.of(Activation.TANH)).error()).isGreaterThan(0.1);
  }

  @Test
  void linearLraFdbkWithUnitStepEqualsFeedbackAlignment() {
    assertThat(fdbkAgainstAlignment(Problem.of(Activation.LINEAR))).matches(Discrepancy::passes);
  }

  @Test
  void withTanhLraFdbkIsNotFeedbackAlignment() {
    assertThat(fdbkAgainstAlignment(Problem.of(Activation.TANH)).error()).isGreaterThan(0.05);
  }

  @Test
  void feedbackAlignmentThroughTheTransposedWeightsIsBackprop() {
    Problem problem = Problem.of(Activation.TANH, Gate.softLwta(2));
    FeedbackAlignment rule = new FeedbackAlignment(problem.network(), 1);
    Backprop backprop = new Backprop(problem.network());
    assertThat(problem.compare(rule, 1, backprop).error()).isGreaterThan(0.5);
    assertThat(problem.compare(problem.withTransposedWeightsAsFeedback(rule), 1, backprop))
        .matches(Discrepancy::passes);
  }

  @Test
  void directFeedbackIsFeedbackAlignmentWithOneHiddenLayerOnly() {
    assertThat(directAgainstAlignment(1)).matches(Discrepancy::passes);
    assertThat(directAgainstAlignment(2).error()).isGreaterThan(0.5);
  }

  private static Discrepancy diffAgainstBackprop(Problem problem) {
    Network network = problem.network();
    return problem.compare(Lra.diff(network, SQUARED), problem.samples(), new Backprop(network));
  }

  private static Discrepancy fdbkAgainstAlignment(Problem problem) {
    Lra lra = Lra.fdbk(problem.network(), SQUARED, 1);
    FeedbackAlignment alignment = new FeedbackAlignment(problem.network(), 2);
    Parameter.load(Parameter.save(alignment.state()), lra.state());
    return problem.compare(lra, problem.samples(), alignment);
  }

  private static Discrepancy directAgainstAlignment(int layers) {
    Problem problem = Problem.of(new Units(8, Activation.TANH).times(layers), 7, 1);
    Network network = problem.network();
    return problem.compare(
        new DirectFeedbackAlignment(network, 1), 1, new FeedbackAlignment(network, 1));
  }

  private static <T> T any(List<T> choices, RandomStream random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
