package dev.lra.network;

import static dev.lra.testing.Problem.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.analysis.Discrepancy;
import dev.lra.analysis.GradientCheck;
import dev.lra.numeric.Extent;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import dev.lra.optimizer.Optimizer;
import dev.lra.optimizer.Schedule;
import dev.lra.rule.Backprop;
import dev.lra.rule.FeedbackAlignment;
import dev.lra.rule.FeedbackKind;
import dev.lra.rule.LearningRule;
import dev.lra.rule.LemmaTargets;
import dev.lra.rule.Lra;
import dev.lra.rule.LraSettings;
import dev.lra.rule.PredictiveCoding;
import dev.lra.testing.Architectures;
import dev.lra.testing.Elman;
import dev.lra.testing.Problem;
import dev.lra.training.Trainer;
import dev.lra.training.TrainingSettings;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A layer with several weights of the user's own needs no change to any rule or to the trainer. */
class SeveralWeightsTest {
  private static final Part UNITS =
      Part.inBody("units", (prefix, in) -> new InnerUnits(in, Activation.GELU));
  private static final Part OUT =
      Part.inBody("out", (prefix, in) -> Transform.product(prefix + "out.", in, 16));
  private static final List<LayerPlan> TWO =
      Collections.nCopies(2, LayerPlan.parse("32+layernorm+units+out+skip", UNITS, OUT));

  @Test
  void everyProductButTheOneThatReadsTheDataHasItsOwnFeedback() {
    Network network = Architectures.of(TWO, Head.SOFTMAX).network();

    assertThat(new FeedbackAlignment(network, 1).state())
        .map(Parameter::name)
        .containsExactly(
            "layers.0.out.feedback",
            "layers.1.feedback",
            "layers.1.out.feedback",
            "layers.2.feedback");
  }

  @Test
  void theGradientsAndLemmaOneHold() {
    Problem problem = Architectures.of(TWO, Head.SOFTMAX);
    Network network = problem.network();
    GradientCheck check = problem.check();
    assertPasses(check.ofLoss(new Backprop(network)));
    assertPasses(check.ofLoss(new LemmaTargets(network)));
    assertPasses(
        check.ofLoss(problem.withTransposedWeightsAsFeedback(new FeedbackAlignment(network, 1))));
    assertPasses(
        check.ofLocalLosses(
            Lra.diff(network, UNLIMITED.withTargetSteps(2).withBeta(0.1f)), UNLIMITED.losses()));
    assertPasses(check.ofDisplacements(Lra.diff(network, UNLIMITED), UNLIMITED.losses()));
    assertPasses(
        check.ofLocalLosses(
            problem.withTransposedWeightsAsFeedback(Lra.fdbk(network, UNLIMITED, 1)),
            UNLIMITED.losses()));
    assertPasses(
        check.ofLoss(new PredictiveCoding(network, 60, 0.5f, PredictiveCoding.Predictions.FIXED)));
  }

  @Test
  void anErrorPassesEachInnerWeightByItsOwnFeedback() {
    Problem problem = Architectures.of(TWO, Head.SOFTMAX);
    int count = new FeedbackAlignment(problem.network(), 1).state().size();
    for (int i = 0; i < count; i++) {
      LearningRule rule =
          problem.withTransposedWeightsAsFeedback(new FeedbackAlignment(problem.network(), 1));
      rule.state().get(i).values().fill(0);
      assertThat(problem.compare(rule, 1, new Backprop(problem.network())).error())
          .as(rule.state().get(i).name())
          .isGreaterThan(0.01);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theyHoldOverStepsBesideARecurrentLayer(boolean eachStep) {
    List<LayerPlan> plans =
        List.of(LayerPlan.gru(6), LayerPlan.parse("transformer:6:2"), LayerPlan.gru(6));
    Network network =
        eachStep
            ? Network.answeringEachStep(Extent.flat(3), plans, 2, Head.LINEAR)
            : new Network(Extent.flat(3), plans, 2, Head.LINEAR);
    network.initialize(Initializer.GLOROT, 1);
    Steps steps = new Steps().set(3, 4).setLength(1, eachStep ? 4 : 2);
    GradientCheck check =
        new GradientCheck(
            network, Elman.normal(12, 3, 1), steps, Elman.normal(eachStep ? 12 : 3, 2, 2));
    assertPasses(check.ofLoss(new Backprop(network)));
    assertPasses(check.ofLoss(new LemmaTargets(network)));
    LraSettings rescaled =
        UNLIMITED
            .withLimits(Float.POSITIVE_INFINITY, 0.5f)
            .withNormalization(LraSettings.Normalization.RESCALE);
    assertPasses(check.ofLocalLosses(Lra.diff(network, rescaled), UNLIMITED.losses()));
  }

  /** No linear map tells the sign of a product, and the layers are linear but for their bodies. */
  @ParameterizedTest
  @ValueSource(strings = {"backprop", "fa", "lra-diff", "lra-fdbk"})
  void itLearnsTheSignOfAProduct(String name) {
    Matrix input = Elman.normal(400, 4, 1);
    int[] classes =
        IntStream.range(0, 400).map(i -> input.get(i, 0) * input.get(i, 1) > 0 ? 1 : 0).toArray();
    Network network =
        new Network(Extent.flat(4), TWO, 2, Head.SOFTMAX)
            .initialize(name.equals("lra-fdbk") ? Initializer.ZERO : Initializer.GLOROT, 1);
    LraSettings settings =
        LraSettings.DEFAULT
            .withEpsilon(0)
            .withLimits(10, 0.05f)
            .withFeedbackDeviation(0.05f)
            .withFeedback(FeedbackKind.LEARNED);
    LearningRule rule =
        switch (name) {
          case "backprop" -> new Backprop(network);
          case "fa" -> new FeedbackAlignment(network, 1);
          case "lra-diff" -> Lra.diff(network, settings);
          default -> Lra.fdbk(network, settings, 1);
        };
    Trainer trainer =
        new Trainer(
            network,
            rule,
            Optimizer.adam(),
            LabelledRows.of(input, classes, 2),
            TrainingSettings.DEFAULT
                .withBatchSize(20)
                .withLearningRate(0.005)
                .withSchedule(Schedule.cosine(40)));
    assertThat(trainer.trainEpochs(40).get(39).score().error()).isLessThan(10);
  }

  private static void assertPasses(Discrepancy found) {
    assertThat(found.passes()).as(found.toString()).isTrue();
    assertThat(found.skipped()).isLessThan(found.compared() / 10);
  }
}
