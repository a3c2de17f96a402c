package dev.lra.recurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lra.analysis.Discrepancy;
import dev.lra.analysis.SequenceGradientCheck;
import dev.lra.network.Activation;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import dev.lra.numeric.Reductions;
import dev.lra.rule.LocalLoss;
import dev.lra.rule.Trace.Quantity;
import dev.lra.rule.Update;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SequenceRuleTest {
  private static final int STREAMS = 3;
  private static final int STEPS = 6;
  private static final float BETA = 0.3f;

  private final ElmanNetwork tanh = Fixtures.network(Activation.TANH, Output.LINEAR);
  private final Map<String, Matrix> shown = new HashMap<>();

  static Stream<Arguments> everyKindOfNetwork() {
    return Activation.builtIn().stream()
        .flatMap(f -> Stream.of(Output.values()).map(output -> Arguments.of(f.name(), output)));
  }

  @ParameterizedTest
  @MethodSource("everyKindOfNetwork")
  void backpropIsTheGradientOfTheWindowsLoss(String activation, Output output) {
    ElmanNetwork network = Fixtures.network(Activation.named(activation), output);
    assertPasses(check(network).ofLoss(SequenceRule.backprop(network)));
  }

  @ParameterizedTest
  @MethodSource("everyKindOfNetwork")
  void lemmaTargetsGiveBackpropThroughTime(String activation, Output output) {
    ElmanNetwork network = Fixtures.network(Activation.named(activation), output);
    SequenceRule lemma = SequenceRule.lemmaTargets(network);
    assertPasses(check(network).between(lemma, SequenceRule.backprop(network)));
    assertPasses(check(network).ofLoss(lemma));
  }

  @Test
  void lraDiffWithUnitStepIsBackpropForLinearUnitsButNotForTanh() {
    ElmanNetwork linear = Fixtures.network(Activation.LINEAR, Output.SOFTMAX);
    assertPasses(check(linear).ofLoss(SequenceRule.lraDiff(linear, 1, LocalLoss.L2)));
    assertThat(check(tanh).ofLoss(SequenceRule.lraDiff(tanh, 1, LocalLoss.L2)).error())
        .isGreaterThan(0.05);
  }

  @ParameterizedTest
  @MethodSource("everyKindOfNetwork")
  void lraUpdatesAreTheGradientsOfTheLocalLosses(String activation, Output output) {
    ElmanNetwork network = Fixtures.network(Activation.named(activation), output);
    for (LocalLoss loss : List.of(LocalLoss.L2, LocalLoss.CAUCHY)) {
      assertPasses(
          check(network).ofLocalLosses(SequenceRule.lraFdbk(network, BETA, loss, 1, 2), loss));
      assertPasses(check(network).ofLocalLosses(SequenceRule.lraDiff(network, BETA, loss), loss));
    }
  }

  @Test
  void theCheckOfLocalLossesSeesTheWrongLoss() {
    SequenceRule cauchy = SequenceRule.lraFdbk(tanh, BETA, LocalLoss.CAUCHY, 1, 2);
    assertThat(check(tanh).ofLocalLosses(cauchy, LocalLoss.L2).passes()).isFalse();
  }

  @Test
  void feedbackTargetsAreThoseOfEquation15() {
    SequenceRule rule = SequenceRule.lraFdbk(tanh, BETA, LocalLoss.L2, 1, 2);
    Unrolled pass = run(rule, Fixtures.normal(STREAMS * STEPS, 5, 1));
    for (int t = 0; t < STEPS; t++) {
      for (int s = 0; s < STREAMS; s++) {
        double[] error = Fixtures.row(pass.outputError().at(t), s);
        double[] carried =
            Fixtures.plusProduct(new double[19], error, rule.state().get(0).values());
        for (int j = 0; j < 19; j++) {
          double target = Math.tanh(pass.preActivation().at(t).get(s, j) - BETA * carried[j]);
          assertThat((double) shown(Quantity.TARGET, t).get(s, j)).isCloseTo(target, within(1e-5));
        }
      }
    }
  }

  @Test
  void lraDiffTargetsFollowTheOutputAndTheNextStep() {
    Unrolled pass = run(Fixtures.rule("lra-diff", tanh), Fixtures.normal(STREAMS * STEPS, 5, 1));
    Matrix outputBack = Products.transposed(tanh.outputWeights().values());
    Matrix recurrentBack = Products.transposed(tanh.recurrentWeights().values());
    for (int s = 0; s < STREAMS; s++) {
      double[] delta = new double[19];
      for (int t = STEPS - 1; t >= 0; t--) {
        double[] gradient = Fixtures.plusProduct(new double[19], delta, recurrentBack);
        gradient =
            Fixtures.plusProduct(gradient, Fixtures.row(pass.outputError().at(t), s), outputBack);
        for (int j = 0; j < 19; j++) {
          double h = pass.preActivation().at(t).get(s, j);
          double slope = 1 - Math.pow(Math.tanh(h), 2);
          double target = Math.tanh(h - BETA * gradient[j] * slope);
          delta[j] = (Math.tanh(h) - target) * slope;
          assertThat((double) shown(Quantity.TARGET, t).get(s, j)).isCloseTo(target, within(1e-5));
          assertThat((double) shown(Quantity.DELTA, t).get(s, j)).isCloseTo(delta[j], within(1e-5));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"lra-fdbk, false", "lra-diff, true", "backprop, true"})
  void onlyRulesThroughTimeSendTheLastErrorToTheFirstStep(String name, boolean reaches) {
    Matrix targets = Fixtures.normal(STREAMS * STEPS, 5, 1);
    run(Fixtures.rule(name, tanh), targets);
    float[] before = shown(Quantity.DELTA, 0).toArray();
    targets.set(targets.rows() - 1, 0, 30);
    run(Fixtures.rule(name, tanh), targets);
    assertThat(!Arrays.equals(shown(Quantity.DELTA, 0).toArray(), before)).isEqualTo(reaches);
  }

  @ParameterizedTest
  @CsvSource({"lra-fdbk, true", "lra-diff, false", "backprop, false"})
  void onlyFeedbackMovesTheHiddenUnitsFromZeroWeights(String name, boolean moves) {
    ElmanNetwork zero = new ElmanNetwork(5, 19, Activation.TANH, Output.LINEAR);
    Update update = update(Fixtures.rule(name, zero), zero, STREAMS, STEPS);
    assertThat(Reductions.norm(update.of(zero.inputWeights()).toMatrix()) > 0).isEqualTo(moves);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lra-fdbk", "lra-diff", "lemma", "backprop"})
  void aRuleForgetsTheShapesOfEarlierWindows(String name) {
    SequenceRule used = Fixtures.rule(name, tanh);
    for (int[] shape : new int[][] {{2, 3}, {2, 9}, {2, 1}, {7, 4}, {1, 30}, {7, 2}}) {
      Update fresh = update(Fixtures.rule(name, tanh), tanh, shape[0], shape[1]);
      Update again = update(used, tanh, shape[0], shape[1]);
      assertThat(Discrepancy.between(tanh.parameters(), again, 1, fresh).error()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(floats = {0, -1, Float.NaN, Float.POSITIVE_INFINITY})
  void betaMustBePositive(float beta) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SequenceRule.lraDiff(tanh, beta, LocalLoss.L2));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SequenceRule.lraFdbk(tanh, beta, LocalLoss.L2, 1, 1));
  }

  private static Update update(SequenceRule rule, ElmanNetwork network, int streams, int steps) {
    Unrolled pass = new Unrolled(network, streams);
    pass.forward(Fixtures.normal(streams * steps, 5, 8), Fixtures.normal(streams * steps, 5, 9));
    Update update = new Update();
    rule.computeUpdate(pass, update);
    return update;
  }

  private Unrolled run(SequenceRule rule, Matrix targets) {
    Unrolled pass = new Unrolled(tanh, STREAMS);
    pass.forward(Fixtures.normal(STREAMS * STEPS, 5, 0), targets);
    rule.computeUpdate(
        pass, new Update((what, t, value) -> shown.put(what + " " + t, value.copy())));
    return pass;
  }

  private Matrix shown(Quantity quantity, int t) {
    return shown.get(quantity + " " + t);
  }

  private static SequenceGradientCheck check(ElmanNetwork network) {
    return new SequenceGradientCheck(network, STREAMS, STEPS, 1);
  }

  private static void assertPasses(Discrepancy discrepancy) {
    assertThat(discrepancy.passes()).as("%s", discrepancy).isTrue();
    assertThat(discrepancy.compared()).isGreaterThan(200);
  }
}
