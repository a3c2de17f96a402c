package dev.lra.rule;

import static dev.lra.testing.Problem.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lra.analysis.Discrepancy;
import dev.lra.analysis.GradientCheck;
import dev.lra.network.Activation;
import dev.lra.network.Activity;
import dev.lra.network.Gate;
import dev.lra.network.Head;
import dev.lra.network.Initializer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Steps;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Reductions;
import dev.lra.rule.LraSettings.Normalization;
import dev.lra.testing.Elman;
import dev.lra.testing.Plain;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules on stacks of recurrent layers, with sequences of unequal length. */
class ThroughTimeTest {
  private static final int FEATURES = 3;
  private static final int[] LENGTHS = {6, 1, 4, 5};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rnn:7",
        "gru:5",
        "rnn:7,rnn:17,rnn:4",
        "gru:6+dropout:0.3,rnn:6+skip,gru:6+skip",
        "rnn:4+dropout:0.2,gru:5+skip:2,rnn:6+skip"
      })
  void lemmaOneGivesTheGradientThroughTime(String hidden) {
    for (boolean eachStep : new boolean[] {false, true}) {
      Network network = network(hidden, Gate.NONE, eachStep);
      Case batch = eachStep ? Case.of(network, 5, 5, 5) : Case.of(network, LENGTHS);
      GradientCheck check = new GradientCheck(network, batch.input, batch.steps, batch.labels);
      LraSettings settings = UNLIMITED.withBeta(0.3f).withFeedbackDeviation(0.3f);
      assertPasses(check.ofLoss(new Backprop(network)));
      assertPasses(check.ofLoss(new LemmaTargets(network)));
      assertPasses(check.ofLocalLosses(Lra.diff(network, settings), settings.losses()));
      assertPasses(check.ofLocalLosses(Lra.fdbk(network, settings, 1), settings.losses()));
    }
  }

  @Test
  void aGateWithADerivativeLiesInsideTheRecurrence() {
    Network network = network("rnn:8,gru:4", Gate.softLwta(4), false);
    Case batch = Case.of(network, LENGTHS);
    GradientCheck check = new GradientCheck(network, batch.input, batch.steps, batch.labels);
    assertPasses(check.ofLoss(new LemmaTargets(network)));
  }

  @Test
  void paddingChangesNoAnswerAndNoUpdate() {
    LraSettings rescaled = UNLIMITED.withLimits(10, 0.1f).withNormalization(Normalization.RESCALE);
    List<Function<Network, LearningRule>> rules =
        List.of(
            network -> Lra.fdbk(network, rescaled.withFeedback(FeedbackKind.LEARNED), 1),
            network -> Lra.fdbk(network, LraSettings.DEFAULT.withLimits(10, 0.5f), 1),
            StraightThrough::withSlope);
    Network network = network("gru:5,rnn:6", Gate.SIGN, false);
    Case tight = Case.of(network, LENGTHS);
    Case padded = tight.paddedBy(3);
    assertThat(padded.forward(network).probabilities().toArray())
        .isEqualTo(tight.forward(network).probabilities().toArray());
    for (Function<Network, LearningRule> rule : rules) {
      Update expected = tight.update(network, rule.apply(network), Trace.NONE);
      Update actual = padded.update(network, rule.apply(network), Trace.NONE);
      assertThat(Reductions.norm(actual.of(network.parameters().get(2)).toMatrix())).isPositive();
      assertThat(Discrepancy.between(network.parameters(), actual, 1, expected).error()).isZero();
      assertThat(actual.of(network.layers().get(0)).samples())
          .isEqualTo(expected.of(network.layers().get(0)).samples());
    }
  }

  @Test
  void clippedCreditFadesAndIsStoppedWhereRescaledCreditReachesTheFirstStep() {
    Network network = network("rnn:16", Gate.NONE, false);
    Case batch = Case.of(network, 40, 30);
    LraSettings settings = UNLIMITED.withBeta(0.5f).withLosses(LocalLoss.L2).withEpsilon(1e-6f);
    List<Integer> reached = new ArrayList<>();
    Trace trace =
        (quantity, step, value) -> {
          for (int sample = 0; quantity == Trace.Quantity.DELTA && sample < 2; sample++) {
            if (Plain.sumOfSquares(Plain.of(value.rowWindow(sample, 1))) > 0) {
              reached.add(step);
            }
          }
        };

    Update faded = batch.update(network, Lra.diff(network, settings), Elman.ofHiddenSteps(trace));
    assertThat(faded.of(network.layers().get(0)).samples())
        .isEqualTo(reached.size())
        .isBetween(4, 30);
    LraSettings rescaled = settings.withLimits(10, 0.3f).withNormalization(Normalization.RESCALE);
    Update kept = batch.update(network, Lra.diff(network, rescaled), Trace.NONE);
    assertThat(kept.of(network.layers().get(0)).samples()).isEqualTo(70);
  }

  @Test
  void aSavedStackGivesTheSameAnswers() {
    for (boolean eachStep : new boolean[] {false, true}) {
      Network network = network("gru:5+dropout:0.1,rnn:6", Gate.SIGN, eachStep);
      Network loaded = Network.fromTensors(network.toTensors());
      Case batch = Case.of(network, 4, 4);
      assertThat(batch.forward(loaded).probabilities().toArray())
          .isEqualTo(batch.forward(network).probabilities().toArray());
    }
  }

  @Test
  void whatCannotGoThroughTimeIsRefused() {
    Network network = network("rnn:4", Gate.NONE, false);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Lra.diff(network, UNLIMITED.withTargetSteps(2)))
        .withMessageContaining("layer 1 (rnn:4)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new DirectFeedbackAlignment(network, 1))
        .withMessageContaining("layer 1 (rnn:4)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> network("rnn:4,gru:4+layernorm", Gate.NONE, false))
        .withMessageContaining("Layer 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> network("rnn:4,4", Gate.NONE, false))
        .withMessageContaining("all recurrent");
  }

  private static Network network(String hidden, Gate gate, boolean eachStep) {
    List<LayerPlan> plans =
        Stream.of(hidden.split(","))
            .map(text -> LayerPlan.parse(text).withUnits(Activation.TANH, gate))
            .toList();
    Extent step = Extent.flat(FEATURES);
    Network network =
        eachStep
            ? Network.answeringEachStep(step, plans, 2, Head.LINEAR)
            : new Network(step, plans, 2, Head.SOFTMAX);
    network.initialize(Initializer.GLOROT, 1);
    RandomStream random = new RandomStream(2);
    network.layers().forEach(layer -> random.fillNormal(0.3f, layer.bias().values()));
    return network;
  }

  private static void assertPasses(Discrepancy found) {
    assertThat(found.passes()).as(found.toString()).isTrue();
    assertThat(found.skipped()).isZero();
  }

  /** A batch whose padding is not zero, so that any use of it would show. */
  private record Case(Matrix input, Steps steps, Matrix labels, int[] lengths) {
    static Case of(Network network, int... lengths) {
      Steps steps = steps(lengths, lengths[0]);
      Matrix input = new Matrix(lengths[0] * lengths.length, FEATURES);
      new RandomStream(3).fillNormal(1, input);
      Matrix labels = new Matrix(network.answersEachStep() ? input.rows() : lengths.length, 2);
      for (int row = 0; row < labels.rows(); row++) {
        labels.set(row, row % 2, 1);
      }
      return new Case(input, steps, labels, lengths);
    }

    Case paddedBy(int more) {
      Matrix longer = new Matrix(input.rows() + more * lengths.length, FEATURES);
      longer.fill(7);
      longer.rowWindow(more * lengths.length, input.rows()).copyFrom(input);
      return new Case(longer, steps(lengths, steps.count() + more), labels, lengths);
    }

    Activity forward(Network network) {
      return new Activity(network).forward(input, steps, new RandomStream(0));
    }

    Update update(Network network, LearningRule rule, Trace trace) {
      Update update = new Update(trace);
      rule.computeUpdate(forward(network), labels, update);
      return update;
    }

    private static Steps steps(int[] lengths, int count) {
      Steps steps = new Steps().set(lengths.length, count);
      for (int sample = 0; sample < lengths.length; sample++) {
        steps.setLength(sample, lengths[sample]);
      }
      return steps;
    }
  }
}
