package dev.lra.analysis;

import static dev.lra.testing.Problem.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.network.Units;
import dev.lra.rule.Backprop;
import dev.lra.rule.LearningRule;
import dev.lra.rule.LocalLoss;
import dev.lra.rule.Lra;
import dev.lra.testing.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The checker finds what is wrong, and raises no alarm at kinks. */
class GradientCheckTest {
  private final Problem problem = Problem.of(Activation.TANH);
  private final Network network = problem.network();

  @Test
  void findsAndNamesAnyOneMatrixThatIsOffByAThousandth() {
    for (Parameter parameter : network.parameters()) {
      Discrepancy found = problem.check().ofLoss(scaled(network, parameter, 1.001f));
      assertThat(found.passes()).isFalse();
      assertThat(found.place()).isEqualTo(parameter.name());
      assertThat(found.error()).isCloseTo(1e-3, within(1e-5));
    }
  }

  @Test
  void findsAWrongSignInAGradientThatHasNearlyVanished() {
    Problem deep = Problem.of(new Units(8, Activation.SIGMOID).times(8), 7, 1);
    assertThat(deep.check().ofLoss(new Backprop(deep.network()))).matches(Discrepancy::passes);
    assertThat(
            deep.check()
                .ofLoss(scaled(deep.network(), deep.network().parameters().get(0), -1))
                .passes())
        .isFalse();
  }

  @Test
  void anUpdateThatIsMissingOrNotANumberFails() {
    Parameter first = network.parameters().get(0);
    assertThat(problem.check().ofLoss((activity, labels, update) -> {}).error()).isEqualTo(1);
    Discrepancy broken = problem.check().ofLoss(scaled(network, first, Float.NaN));
    assertThat(broken.place()).isEqualTo(first.name());
    assertThat(problem.check().ofLoss(new Backprop(network)).and(broken).passes()).isFalse();
  }

  @Test
  void checksTheSlopeOfAnActivationOfYourOwn() {
    assertThat(backprop(Problem.of(Activation.of("sine", Math::sin, Math::cos))).passes()).isTrue();
    assertThat(backprop(Problem.of(Activation.of("sine", Math::sin, Math::sin))).passes())
        .isFalse();
  }

  @Test
  void leavesOutCornersAndTies() {
    for (Problem kinked :
        List.of(Problem.of(Activation.RELU), Problem.of(Activation.SIGMOID, Gate.lwta(4)))) {
      kinked.network().layers().get(0).weights().values().fill(0);
      kinked.network().layers().get(0).bias().values().fill(0);
      assertThat(backprop(kinked)).matches(Discrepancy::passes);
      assertThat(backprop(kinked).skipped()).isGreaterThanOrEqualTo(48);
    }
    assertThat(backprop(problem).skipped()).isZero();
  }

  @Test
  void seesAKinkAnywhereWithinItsStep() {
    for (double at = -9e-6; at < 9e-6; at += 1e-6 / 3) {
      double[] x = {at};
      assertThat(CentralDifference.slope(() -> Math.abs(x[0]), Math.abs(at), x, 0)).isEmpty();
    }
  }

  @Test
  void localChecksFailForTheWrongLossAClippedUpdateOrRandomFeedback() {
    GradientCheck check = problem.check();
    List<LocalLoss> cauchy = UNLIMITED.losses();
    assertThat(check.ofLocalLosses(Lra.diff(network, UNLIMITED), List.of(LocalLoss.L2)).passes())
        .isFalse();
    assertThat(check.ofLocalLosses(Lra.diff(network, UNLIMITED.withLimits(1, 1)), cauchy).passes())
        .isFalse();
    assertThat(check.ofDisplacements(Lra.fdbk(network, UNLIMITED, 1), cauchy).passes()).isFalse();
  }

  @Test
  void aRuleWithoutTargetsHasNoLocalLossToCheck() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> problem.check().ofLocalLosses(new Backprop(network), UNLIMITED.losses()))
        .withMessageContaining("sets targets");
  }

  @Test
  void comparingNothingIsNoPass() {
    assertThat(new Discrepancy(0, "", 0, 5).passes()).isFalse();
  }

  private static Discrepancy backprop(Problem problem) {
    return problem.check().ofLoss(new Backprop(problem.network()));
  }

  private static LearningRule scaled(Network network, Parameter parameter, float factor) {
    return (activity, labels, update) -> {
      new Backprop(network).computeUpdate(activity, labels, update);
      update.of(parameter).scale(factor);
    };
  }
}
