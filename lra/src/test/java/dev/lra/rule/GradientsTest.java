package dev.lra.rule;

import static dev.lra.testing.Problem.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.analysis.Discrepancy;
import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.numeric.Elementwise;
import dev.lra.testing.Problem;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every update that claims to be a gradient, against float64 finite differences. */
class GradientsTest {
  static Stream<String> activations() {
    return Stream.concat(
        Activation.builtIn().stream().map(Activation::name), Stream.of("sigmoid:2.5"));
  }

  @ParameterizedTest
  @MethodSource("activations")
  void backpropIsTheGradientOfTheMeanCrossEntropy(String activation) {
    for (Gate gate : List.of(Gate.NONE, Gate.lwta(4), Gate.softLwta(4))) {
      Problem problem = Problem.of(Activation.named(activation), gate);
      assertPasses(problem.check().ofLoss(new Backprop(problem.network())));
    }
  }

  @Test
  void backpropIsRightBeyondTheUpperCornerOfRelu6() {
    Problem problem = Problem.of(Activation.RELU6);
    Elementwise.scale(problem.input(), 8, problem.input());
    assertThat(problem.forward().layer(0).postActivation().toArray()).contains(0f, 6f);
    assertPasses(problem.check().ofLoss(new Backprop(problem.network())));
  }

  @ParameterizedTest
  @MethodSource("activations")
  void eachUpdateOfLraIsTheGradientOfItsLocalLoss(String activation) {
    Problem problem = Problem.of(Activation.named(activation));
    for (LocalLoss loss : LocalLoss.builtIn()) {
      LraSettings settings = UNLIMITED.withLosses(loss).withBeta(0.3f);
      for (Lra rule :
          List.of(
              Lra.diff(problem.network(), settings), Lra.fdbk(problem.network(), settings, 1))) {
        assertPasses(problem.check().ofLocalLosses(rule, settings.losses()));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("activations")
  void theDisplacementOfLraDiffIsTheGradientForThePreActivationBelow(String activation) {
    for (Gate gate : List.of(Gate.NONE, Gate.lwta(4), Gate.softLwta(4))) {
      Problem problem = Problem.of(Activation.named(activation), gate);
      for (LocalLoss loss : LocalLoss.builtIn()) {
        Lra rule = Lra.diff(problem.network(), UNLIMITED.withLosses(loss));
        Discrepancy found = problem.check().ofDisplacements(rule, List.of(loss));
        assertThat(found.passes()).as("%s, %s: %s", gate.name(), loss.name(), found).isTrue();
      }
    }
  }

  @Test
  void localUpdatesAreGradientsBehindGatesThatHaveNone() {
    for (Gate gate : Gate.builtIn()) {
      Problem problem = Problem.of(gate.isRandom() ? Activation.SIGMOID : Activation.TANH, gate);
      Lra rule = Lra.fdbk(problem.network(), UNLIMITED, 1);
      assertPasses(problem.check().ofLocalLosses(rule, UNLIMITED.losses()));
    }
  }

  private static void assertPasses(Discrepancy found) {
    assertThat(found).matches(Discrepancy::passes);
    assertThat(found.compared()).isGreaterThan(found.skipped());
  }
}
