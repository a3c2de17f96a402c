package dev.lra.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lra.analysis.Discrepancy;
import dev.lra.analysis.GradientCheck;
import dev.lra.network.Activation;
import dev.lra.network.Activity;
import dev.lra.network.Head;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.network.Steps;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Reductions;
import dev.lra.rule.Trace.Quantity;
import dev.lra.testing.Elman;
import dev.lra.testing.Plain;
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

/** Equations 13 to 16, and Lemma 1 through time, on the Elman network. */
class AppendixBTest {
  private static final int STREAMS = 3;
  private static final int STEPS = 6;
  private static final float BETA = 0.3f;

  private final Network tanh = Elman.network(Activation.TANH, Head.LINEAR);
  private final Map<String, Matrix> shown = new HashMap<>();

  static Stream<Arguments> everyKindOfNetwork() {
    return Activation.builtIn().stream()
        .flatMap(f -> Stream.of(Head.values()).map(head -> Arguments.of(f.name(), head)));
  }

  @ParameterizedTest
  @MethodSource("everyKindOfNetwork")
  void backpropIsTheGradientOfTheWindowsLoss(String activation, Head head) {
    Network network = Elman.network(Activation.named(activation), head);
    assertPasses(check(network).ofLoss(new Backprop(network)));
  }

  @ParameterizedTest
  @MethodSource("everyKindOfNetwork")
  void lemmaTargetsGiveBackpropThroughTime(String activation, Head head) {
    Network network = Elman.network(Activation.named(activation), head);
    LearningRule lemma = new LemmaTargets(network);
    Update expected = update(new Backprop(network), network, STREAMS, STEPS);
    assertPasses(
        Discrepancy.between(
            network.parameters(), update(lemma, network, STREAMS, STEPS), 1, expected));
    assertPasses(check(network).ofLoss(lemma));
  }

  @ParameterizedTest
  @ValueSource(strings = {"backprop", "lemma"})
  void aLaterWindowsUpdateIsTheGradientWithTheCarriedStateHeldFixed(String name) {
    Matrix before = Elman.normal(STREAMS, 5, 2);
    Matrix inputs = Elman.normal(STREAMS * STEPS, 5, 3);
    Matrix targets = Elman.normal(STREAMS * STEPS, 5, 4);
    Activity activity = forward(tanh, before, STREAMS);
    activity.forward(
        inputs, new Steps().set(STREAMS, STEPS).setContinues(true), new RandomStream(0));
    Update update = new Update();
    Elman.rule(name, tanh).computeUpdate(activity, targets, update);

    Elman plain = new Elman(tanh);
    double[][] carried = plain.state(Plain.of(before), new double[STREAMS][19]);
    for (int i = 0; i < plain.weights.size(); i++) {
      Parameter parameter = Elman.parameters(tanh).get(i);
      Plain.assertClose(
          parameter.name(),
          update.of(parameter).toMatrix(),
          Plain.gradient(
              () -> plain.loss(carried, inputs, targets) / STREAMS, plain.weights.get(i)));
    }
  }

  @Test
  void lraDiffWithUnitStepIsBackpropForLinearUnitsButNotForTanh() {
    Network linear = Elman.network(Activation.LINEAR, Head.SOFTMAX);
    assertPasses(check(linear).ofLoss(Elman.lraDiff(linear, 1, LocalLoss.L2)));
    assertThat(check(tanh).ofLoss(Elman.lraDiff(tanh, 1, LocalLoss.L2)).error())
        .isGreaterThan(0.05);
  }

  @ParameterizedTest
  @MethodSource("everyKindOfNetwork")
  void lraUpdatesAreTheGradientsOfTheLocalLosses(String activation, Head head) {
    Network network = Elman.network(Activation.named(activation), head);
    for (LocalLoss loss : List.of(LocalLoss.L2, LocalLoss.CAUCHY)) {
      assertPasses(check(network).ofLocalLosses(Elman.lraFdbk(network, BETA, loss), List.of(loss)));
      assertPasses(check(network).ofLocalLosses(Elman.lraDiff(network, BETA, loss), List.of(loss)));
    }
  }

  @Test
  void theCheckOfLocalLossesSeesTheWrongLoss() {
    LearningRule cauchy = Elman.lraFdbk(tanh, BETA, LocalLoss.CAUCHY);
    assertThat(check(tanh).ofLocalLosses(cauchy, List.of(LocalLoss.L2)).passes()).isFalse();
  }

  @Test
  void feedbackTargetsAreThoseOfEquation15() {
    LearningRule rule = Elman.lraFdbk(tanh, BETA, LocalLoss.L2);
    Matrix targets = targets(tanh, STREAMS * STEPS);
    Activity pass = run(rule, targets);
    for (int t = 0; t < STEPS; t++) {
      double[][] h = Plain.of(pass.layer(0).at(t).preActivation());
      double[][] carried =
          Plain.times(error(pass, targets, t), Plain.of(rule.state().get(0).values()));
      assertShown(
          Quantity.TARGET, t, Plain.combine(h, carried, (at, by) -> Math.tanh(at - BETA * by)));
    }
  }

  @Test
  void lraDiffTargetsFollowTheOutputAndTheNextStep() {
    Matrix targets = targets(tanh, STREAMS * STEPS);
    Activity pass = run(Elman.lraDiff(tanh, BETA, LocalLoss.L2), targets);
    List<double[][]> back = new Elman(tanh).weights.stream().map(Plain::transposed).toList();
    double[][] delta = new double[STREAMS][19];
    for (int t = STEPS - 1; t >= 0; t--) {
      double[][] h = Plain.of(pass.layer(0).at(t).preActivation());
      double[][] gradient =
          Plain.combine(
              Plain.times(delta, back.get(1)),
              Plain.times(error(pass, targets, t), back.get(3)),
              Double::sum);
      double[][] target =
          Plain.combine(h, gradient, (at, by) -> Math.tanh(at - BETA * by * slope(at)));
      delta = Plain.combine(h, target, (at, y) -> (Math.tanh(at) - y) * slope(at));
      assertShown(Quantity.TARGET, t, target);
      assertShown(Quantity.DELTA, t, delta);
    }
  }

  @ParameterizedTest
  @CsvSource({"lra-fdbk, false", "lra-diff, true", "backprop, true"})
  void onlyRulesThroughTimeSendTheLastErrorToTheFirstStep(String name, boolean reaches) {
    Matrix targets = Elman.normal(STREAMS * STEPS, 5, 1);
    run(Elman.rule(name, tanh), targets);
    float[] before = shown(Quantity.DELTA, 0).toArray();
    targets.set(targets.rows() - 1, 0, 30);
    run(Elman.rule(name, tanh), targets);
    assertThat(!Arrays.equals(shown(Quantity.DELTA, 0).toArray(), before)).isEqualTo(reaches);
  }

  @ParameterizedTest
  @CsvSource({"lra-fdbk, true", "lra-diff, false", "backprop, false"})
  void onlyFeedbackMovesTheHiddenUnitsFromZeroWeights(String name, boolean moves) {
    Network zero = Elman.zeros(Activation.TANH, Head.LINEAR);
    Update update = update(Elman.rule(name, zero), zero, STREAMS, STEPS);
    assertThat(Reductions.norm(update.of(zero.layers().get(0).weights()).toMatrix()) > 0)
        .isEqualTo(moves);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lra-fdbk", "lra-diff", "lemma", "backprop"})
  void aRuleForgetsTheShapesOfEarlierWindows(String name) {
    LearningRule used = Elman.rule(name, tanh);
    for (int[] shape : new int[][] {{2, 3}, {2, 9}, {2, 1}, {7, 4}, {1, 30}, {7, 2}}) {
      Update fresh = update(Elman.rule(name, tanh), tanh, shape[0], shape[1]);
      Update again = update(used, tanh, shape[0], shape[1]);
      assertThat(Discrepancy.between(tanh.parameters(), again, 1, fresh).error()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(floats = {0, -1, Float.NaN, Float.POSITIVE_INFINITY})
  void betaMustBePositive(float beta) {
    assertThatIllegalArgumentException().isThrownBy(() -> Elman.lraDiff(tanh, beta, LocalLoss.L2));
    assertThatIllegalArgumentException().isThrownBy(() -> Elman.lraFdbk(tanh, beta, LocalLoss.L2));
  }

  private static Activity forward(Network network, Matrix inputs, int streams) {
    Steps steps = new Steps().set(streams, inputs.rows() / streams);
    return new Activity(network).forward(inputs, steps, new RandomStream(0));
  }

  private static Update update(LearningRule rule, Network network, int streams, int steps) {
    Activity pass = forward(network, Elman.normal(streams * steps, 5, 8), streams);
    Update update = new Update();
    rule.computeUpdate(pass, targets(network, streams * steps), update);
    return update;
  }

  /** Returns one-hot rows for a softmax head, and normal numbers for a linear one. */
  private static Matrix targets(Network network, int rows) {
    if (network.head() == Head.LINEAR) {
      return Elman.normal(rows, 5, 9);
    }
    Matrix targets = new Matrix(rows, 5);
    RandomStream random = new RandomStream(9);
    for (int row = 0; row < rows; row++) {
      targets.set(row, random.nextInt(5), 1);
    }
    return targets;
  }

  private Activity run(LearningRule rule, Matrix targets) {
    Activity pass = forward(tanh, Elman.normal(STREAMS * STEPS, 5, 0), STREAMS);
    rule.computeUpdate(
        pass,
        targets,
        new Update(
            Elman.ofHiddenSteps((what, t, value) -> shown.put(what + " " + t, value.copy()))));
    return pass;
  }

  private Matrix shown(Quantity quantity, int t) {
    return shown.get(quantity + " " + t);
  }

  private void assertShown(Quantity quantity, int t, double[][] expected) {
    for (int stream = 0; stream < STREAMS; stream++) {
      assertThat(Plain.of(shown(quantity, t))[stream])
          .containsExactly(expected[stream], within(1e-5));
    }
  }

  /** Equation 13. */
  private static double[][] error(Activity pass, Matrix targets, int t) {
    return Plain.minus(
        Plain.of(pass.probabilities().rowWindow(t * STREAMS, STREAMS)),
        Plain.of(targets.rowWindow(t * STREAMS, STREAMS)));
  }

  private static double slope(double h) {
    return 1 - Math.pow(Math.tanh(h), 2);
  }

  private static GradientCheck check(Network network) {
    return new GradientCheck(
        network,
        Elman.normal(STREAMS * STEPS, 5, 8),
        new Steps().set(STREAMS, STEPS),
        targets(network, STREAMS * STEPS));
  }

  private static void assertPasses(Discrepancy discrepancy) {
    assertThat(discrepancy.passes()).as("%s", discrepancy).isTrue();
    assertThat(discrepancy.compared()).isGreaterThan(200);
  }
}
