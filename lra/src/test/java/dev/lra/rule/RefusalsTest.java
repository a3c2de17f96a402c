package dev.lra.rule;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Initializer;
import dev.lra.network.Network;
import dev.lra.testing.Problem;
import java.util.List;
import java.util.function.Function;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What makes no sense is refused before training, with what would work. */
class RefusalsTest {
  private final Network plain = Problem.of(Activation.TANH).network();
  private final Network stepped = Problem.of(Activation.TANH, Gate.STEP).network();
  private final Network random = Problem.of(Activation.SIGMOID, Gate.BERNOULLI).network();

  @ParameterizedTest
  @ValueSource(strings = {"step", "sign", "bernoulli"})
  void rulesThatNeedADerivativeRefuseAGateWithoutOne(String gate) {
    Network network = Problem.of(Activation.SIGMOID, Gate.named(gate)).network();
    assertRefused(() -> new Backprop(network), "backprop", gate, "use lra-fdbk");
    assertRefused(() -> new FeedbackAlignment(network, 1), "fa", gate);
    assertRefused(() -> new DirectFeedbackAlignment(network, 1), "dfa", gate);
    assertRefused(() -> new LemmaTargets(network), "lemma", gate);
    assertRefused(() -> Lra.diff(network, LraSettings.DEFAULT), "lra-diff", gate);
  }

  @Test
  void estimatorsRefuseUnitsThatTheyAreNotFor() {
    assertRefused(() -> Reinforce.plain(plain), "random units", "bernoulli");
    assertRefused(() -> Reinforce.withBaseline(stepped), "random units");
    assertRefused(() -> StraightThrough.plain(plain), "backprop");
    assertRefused(() -> StraightThrough.annealed(stepped, 5), "use the activation sigmoid");
    assertRefused(() -> StraightThrough.annealed(random, 0.5f), "at least 1");
  }

  @Test
  void lraRefusesSettingsThatDoNotFitTheNetwork() {
    LraSettings twoLosses = LraSettings.DEFAULT.withLosses(LocalLoss.L1, LocalLoss.L2);
    assertRefused(() -> Lra.diff(plain, twoLosses), "2 local losses", "3 hidden layers");
  }

  @Test
  void aRuleThatHoldsItsLayersRefusesThePassOfAnotherNetwork() {
    List<Function<Network, LearningRule>> rules =
        List.of(
            network -> Lra.fdbk(network, LraSettings.DEFAULT, 1),
            LemmaTargets::new,
            network -> new DifferenceTargetPropagation(network, DtpSettings.DETERMINISTIC, 1));
    for (Function<Network, LearningRule> rule : rules) {
      assertRefused(() -> Problem.of(Activation.TANH).update(rule.apply(plain)), "another network");
    }
    assertRefused(
        () ->
            Problem.of(Activation.SIGMOID, Gate.BERNOULLI)
                .update(StraightThrough.annealed(random, 2)),
        "another network");
  }

  @ParameterizedTest
  @ValueSource(floats = {-1, Float.NaN})
  void settingsCheckThemselves(float bad) {
    LraSettings settings = LraSettings.DEFAULT;
    assertRefused(() -> settings.withBeta(bad), "beta");
    assertRefused(() -> settings.withLimits(bad, 1), "c1");
    assertRefused(() -> settings.withLimits(1, bad), "c2");
    assertRefused(() -> settings.withEpsilon(bad), "epsilon");
    assertRefused(() -> settings.withTargetSteps((int) bad), "target steps");
    assertRefused(() -> settings.withFeedbackDeviation(bad), "standard deviation");
    assertRefused(() -> new LraE(plain, 1, bad, 1, 1), "gamma");
    assertRefused(() -> new DtpSettings(1, 1, bad, 0, Initializer.ZERO), "noise");
  }

  private static void assertRefused(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }
}
