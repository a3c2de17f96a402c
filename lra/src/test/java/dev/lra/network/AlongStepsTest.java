package dev.lra.network;

import static dev.lra.testing.Problem.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lra.analysis.Discrepancy;
import dev.lra.analysis.GradientCheck;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Reductions;
import dev.lra.rule.Backprop;
import dev.lra.rule.DirectFeedbackAlignment;
import dev.lra.rule.FeedbackAlignment;
import dev.lra.rule.FeedbackKind;
import dev.lra.rule.LearningRule;
import dev.lra.rule.LemmaTargets;
import dev.lra.rule.Lra;
import dev.lra.rule.LraSettings;
import dev.lra.rule.PredictiveCoding;
import dev.lra.rule.PredictiveCoding.Predictions;
import dev.lra.rule.Update;
import dev.lra.testing.Problem;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Convolutions, pools and batch norm along sequences whose lengths differ. */
class AlongStepsTest {
  private static final Extent STEP = Extent.flat(3).withSteps(11);
  private static final int[] LENGTHS = {11, 6, 1, 9};
  private static final int SAMPLES = LENGTHS.length;

  static List<String> networks() {
    return List.of(
        "conv:16:5+batchnorm+avgpool,conv:3+pool:all",
        "slopes:4:3:2+pool:3,slopes:5:9+layernorm,6+batchnorm",
        "conv:3+skip+avgpool:3,conv:4:3:2+batchnorm+skip:2+avgpool:all,5");
  }

  @ParameterizedTest
  @MethodSource("networks")
  @ValueSource(strings = "conv:4:3:2+pool,gru:3")
  void theGradientsAgreeWithFloat64(String hidden) {
    Network network = random(hidden);
    Problem problem = new Problem(network, normal(11 * SAMPLES, 3, 1), normal(SAMPLES, 2, 2));
    GradientCheck check = new GradientCheck(network, problem.input(), steps(11), problem.labels());

    assertPasses(check.ofLoss(new Backprop(network)));
    assertPasses(check.ofLoss(new LemmaTargets(network)));
    assertPasses(
        check.ofLoss(problem.withTransposedWeightsAsFeedback(new FeedbackAlignment(network, 1))));
    assertPasses(check.ofLocalLosses(Lra.diff(network, UNLIMITED), UNLIMITED.losses()));
    if (!hidden.contains("gru")) {
      assertPasses(check.ofDisplacements(Lra.diff(network, UNLIMITED), UNLIMITED.losses()));
      assertPasses(check.ofLoss(new PredictiveCoding(network, 5, 1, Predictions.FIXED)));
    }
  }

  @ParameterizedTest
  @MethodSource("networks")
  void paddingChangesNoUpdateOfAnyRule(String hidden) {
    Network network = random(hidden);
    Matrix longer = normal(14 * SAMPLES, 3, 1);
    Matrix tight = normal(11 * SAMPLES, 3, 5);
    for (int row = 0; row < tight.rows(); row++) {
      if (!steps(11).isPadding(row)) {
        tight.setRow(row, longer, row + 3 * SAMPLES);
      }
    }
    LraSettings settings = LraSettings.DEFAULT.withEpsilon(1e-6f);
    for (LearningRule rule :
        List.of(
            Lra.fdbk(network, settings, 1),
            Lra.fdbk(network, settings.withFeedback(FeedbackKind.SHORTCUT), 1),
            Lra.diff(network, UNLIMITED.withTargetSteps(2).withSubgraphDepth(2)),
            new DirectFeedbackAlignment(network, 1),
            new PredictiveCoding(network, 6, 0.2f, Predictions.MOVING))) {
      List<Matrix> wanted = update(network, rule, tight, 11);
      List<Matrix> found = update(network, rule, longer, 14);

      assertThat(Reductions.norm(wanted.get(0))).isGreaterThan(1e-4);
      for (int i = 0; i < wanted.size(); i++) {
        assertThat(found.get(i).toArray()).containsExactly(wanted.get(i).toArray(), within(2e-6f));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("networks")
  void aSequenceGetsTheSameAnswerAloneAndFromAStoredNetwork(String hidden) {
    Network network = random(hidden);
    Matrix batch = normal(11 * SAMPLES, 3, 1);
    Matrix together = predict(network, batch, steps(11)).probabilities();

    for (int sample = 0; sample < SAMPLES; sample++) {
      Matrix alone = new Matrix(LENGTHS[sample], 3);
      for (int t = 0; t < alone.rows(); t++) {
        alone.setRow(t, batch, (11 - alone.rows() + t) * SAMPLES + sample);
      }
      Activity pass =
          predict(
              Network.fromTensors(network.toTensors()), alone, new Steps().set(1, alone.rows()));

      assertThat(pass.probabilities().toArray())
          .containsExactly(together.rowWindow(sample, 1).toArray());
    }
  }

  /** The filter is (1, 10, 100), so each digit of h is one step. */
  @ParameterizedTest
  @CsvSource({
    "conv:1, 210 321 432 543 54",
    "conv:1:3:2, 210 432 54",
    "conv:1+pool, 321 543 54",
    "conv:1+avgpool:3, 321 217"
  })
  void windowsAreCountedFromTheFirstStep(String layer, String expected) {
    List<LayerPlan> plans = List.of(LayerPlan.parse(layer), LayerPlan.parse("conv:1"));
    Network network = new Network(Extent.flat(1).withSteps(5), plans, 1, Head.LINEAR);
    network.layers().get(0).weights().values().copyFrom(Matrix.of(3, 1, 1, 10, 100));
    Activity pass = predict(network, Matrix.of(5, 1, 1, 2, 3, 4, 5), new Steps().set(1, 5));

    assertThat(pass.layer(0).output().toArray())
        .containsExactly(Stream.of(expected.split(" ")).map(Float::valueOf).toArray(Float[]::new));
  }

  @Test
  void aNetworkThatPredictsEachNextStepCannotLookAhead() {
    for (String layer : List.of("conv:4", "gru:4+pool", "gru:4+pool:all", "embed:4:4+batchnorm")) {
      assertThatThrownBy(
              () ->
                  Network.answeringEachStep(STEP, List.of(LayerPlan.parse(layer)), 3, Head.LINEAR))
          .hasMessageContaining(layer.contains("+") ? "with later ones" : "all recurrent");
    }
  }

  private static void assertPasses(Discrepancy found) {
    assertThat(found.passes()).as(found.toString()).isTrue();
    assertThat(found.skipped()).isLessThan(found.compared() / 10);
  }

  private static List<Matrix> update(Network network, LearningRule rule, Matrix input, int count) {
    Update update = new Update();
    Activity pass = new Activity(network).forward(input, steps(count), new RandomStream(0));
    rule.computeUpdate(pass, normal(SAMPLES, 2, 2), update);
    return network.parameters().stream().map(each -> update.of(each).toMatrix()).toList();
  }

  private static Activity predict(Network network, Matrix input, Steps steps) {
    return new Activity(network, Mode.PREDICTING).forward(input, steps, new RandomStream(0));
  }

  private static Steps steps(int count) {
    Steps steps = new Steps().set(SAMPLES, count);
    for (int sample = 0; sample < SAMPLES; sample++) {
      steps.setLength(sample, LENGTHS[sample]);
    }
    return steps;
  }

  private static Network random(String hidden) {
    List<LayerPlan> plans =
        Stream.of(hidden.split(","))
            .map(text -> LayerPlan.parse(text).withUnits(Activation.TANH, Gate.NONE))
            .toList();
    Network network = new Network(STEP, plans, 2, Head.LINEAR);
    RandomStream random = new RandomStream(1);
    network.parameters().forEach(each -> random.fillUniform(-0.6f, 0.6f, each.values()));
    return network;
  }

  private static Matrix normal(int rows, int columns, long seed) {
    Matrix values = new Matrix(rows, columns);
    new RandomStream(seed).fillNormal(1, values);
    return values;
  }
}
