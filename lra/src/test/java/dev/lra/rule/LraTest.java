package dev.lra.rule;

import static dev.lra.testing.Problem.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.analysis.Discrepancy;
import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Initializer;
import dev.lra.network.Layer;
import dev.lra.network.Parameter;
import dev.lra.network.Units;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Reductions;
import dev.lra.rule.LraSettings.Halting;
import dev.lra.testing.Plain;
import dev.lra.testing.Problem;
import dev.lra.testing.Recording;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** LRA with its limits, steps, gates and ε test, against a naive float64 transcription. */
class LraTest {
  /** Limits low enough that they bind on the small problems. */
  private static final LraSettings CLIPPED = UNLIMITED.withLimits(0.7f, 0.9f).withBeta(0.8f);

  /** Steps so short that the local losses shrink from layer to layer, and ε has them all to cut. */
  private static final LraSettings FADING = CLIPPED.withBeta(0.3f).withFeedbackDeviation(0.4f);

  /** The two ways to a displacement. */
  enum Variant {
    DIFF,
    FDBK;

    Lra of(Problem problem, LraSettings settings) {
      return this == DIFF
          ? Lra.diff(problem.network(), settings)
          : Lra.fdbk(problem.network(), settings, 3);
    }
  }

  @ParameterizedTest
  @EnumSource
  void followsAlgorithm1WithAndWithoutLimitsForSeveralSteps(Variant variant) {
    for (Activation activation : List.of(Activation.TANH, Activation.SIGMOID, Activation.RELU)) {
      for (LraSettings settings : List.of(UNLIMITED.withBeta(0.1f), CLIPPED, LraSettings.DEFAULT)) {
        for (int steps : List.of(1, 2, 4)) {
          assertFollowsReference(Problem.of(activation), variant, settings.withTargetSteps(steps));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"step", "sign", "lwta", "soft-lwta", "lwta:2"})
  void followsAlgorithm2ThroughAGate(String name) {
    Gate gate = Gate.named(name);
    for (int steps : List.of(1, 3)) {
      LraSettings settings = CLIPPED.withTargetSteps(steps);
      assertFollowsReference(Problem.of(Activation.TANH, gate), Variant.FDBK, settings);
      if (gate.isDifferentiable()) {
        assertFollowsReference(Problem.of(Activation.TANH, gate), Variant.DIFF, settings);
      }
    }
  }

  @Test
  void sendsItsTargetsAroundRandomUnits() {
    assertFollowsReference(Problem.of(Activation.SIGMOID, Gate.BERNOULLI), Variant.FDBK, CLIPPED);
  }

  @ParameterizedTest
  @EnumSource
  void eachLayerHasItsOwnActivationGateAndLoss(Variant variant) {
    List<Units> hidden =
        List.of(
            new Units(8, Activation.SOFTSIGN, Gate.softLwta(2)),
            new Units(12, Activation.SOFTPLUS),
            new Units(8, Activation.TANH, Gate.lwta(4)));
    LraSettings settings =
        CLIPPED.withTargetSteps(2).withLosses(LocalLoss.L2, LocalLoss.CAUCHY, LocalLoss.L2);
    assertFollowsReference(Problem.of(hidden, 9, 2), variant, settings);
    assertFollowsReference(
        Problem.of(hidden, 9, 2),
        variant,
        CLIPPED.withLosses(LocalLoss.L1, LocalLoss.L2, LocalLoss.CAUCHY));
  }

  @ParameterizedTest
  @EnumSource
  void eachSampleStopsAtItsOwnDepth(Variant variant) {
    Problem problem = Problem.of(new Units(8, Activation.TANH, Gate.lwta(2)).times(4), 40, 5);
    Set<Integer> depths = new HashSet<>();
    int mostInOneBatch = 0;
    for (float epsilon : epsilons().toList()) {
      LraSettings settings = FADING.withEpsilon(epsilon).withTargetSteps(2);
      Set<Integer> here = Set.copyOf(assertFollowsReference(problem, variant, settings).values());
      depths.addAll(here);
      mostInOneBatch = Math.max(mostInOneBatch, here.size());
    }
    assertThat(depths).containsExactlyInAnyOrder(0, 1, 2, 3, 4);
    assertThat(mostInOneBatch).isGreaterThan(2);
  }

  @Test
  void theBatchStopsAsAWholeByItsMeanLoss() {
    Problem problem = Problem.of(Activation.TANH);
    Set<Integer> depths = new HashSet<>();
    for (float epsilon : epsilons().toList()) {
      LraSettings settings = FADING.withEpsilon(epsilon).withHalting(Halting.BATCH);
      Map<Integer, Integer> stops = assertFollowsReference(problem, Variant.DIFF, settings);
      assertThat(stops.size()).isIn(0, problem.samples());
      depths.addAll(stops.values());
    }
    assertThat(depths).hasSizeGreaterThan(2);
  }

  @ParameterizedTest
  @MethodSource("epsilons")
  void anEarlierBatchAndATraceLeaveNoMark(float epsilon) {
    List<Units> hidden = new Units(8, Activation.TANH).times(3);
    Problem small = Problem.of(hidden, 6, 1);
    Problem other = Problem.of(hidden, 30, 2);
    LraSettings settings = CLIPPED.withEpsilon(epsilon).withTargetSteps(2);
    Lra used = Variant.FDBK.of(small, settings);
    new Problem(small.network(), other.input(), other.labels()).update(used);

    Update traced = small.update(Variant.FDBK.of(small, settings), new Recording());
    assertThat(
            Discrepancy.between(small.network().parameters(), small.update(used), 1, traced)
                .error())
        .isZero();
  }

  @Test
  void limitsShrinkTheWholeBatchToTheirNorm() {
    Problem problem = Problem.of(Activation.TANH);
    Recording trace = new Recording();
    Update update = problem.update(Variant.FDBK.of(problem, CLIPPED), trace);
    Parameter top = problem.network().layers().get(3).weights();
    assertThat(Reductions.norm(update.of(top).toMatrix())).isCloseTo(0.7, within(1e-6));
    assertThat(Reductions.norm(trace.get(Trace.Quantity.DISPLACEMENT, 2)))
        .isCloseTo(0.9, within(1e-6));
  }

  @Test
  void fromZeroWeightsOnlyFeedbackReachesTheFirstLayer() {
    for (Activation activation : Activation.builtIn()) {
      Problem problem = Problem.of(activation);
      problem.network().initialize(Initializer.ZERO, 0);
      assertThat(firstNorm(problem, new Backprop(problem.network()))).isZero();
      assertThat(firstNorm(problem, Variant.DIFF.of(problem, UNLIMITED))).isZero();
      assertThat(firstNorm(problem, Variant.FDBK.of(problem, LraSettings.DEFAULT)))
          .isGreaterThan(0.01);
    }
  }

  static Stream<Float> epsilons() {
    return Stream.of(0f, 1e-6f, 1e-5f, 1e-4f, 1e-3f, 3e-3f, 0.01f, 0.03f, 0.1f, 1f, 100f);
  }

  private static double firstNorm(Problem problem, LearningRule rule) {
    return Reductions.norm(
        problem.update(rule).of(problem.network().parameters().get(0)).toMatrix());
  }

  /** Returns the layer at which each sample stopped. */
  private static Map<Integer, Integer> assertFollowsReference(
      Problem problem, Variant variant, LraSettings settings) {
    Lra rule = variant.of(problem, settings);
    ReferenceLra reference = new ReferenceLra(problem, settings, rule.state());
    Recording trace = new Recording();
    Update update = problem.update(rule, trace);

    assertThat(trace.stops()).isEqualTo(reference.stops);
    for (Parameter parameter : problem.network().parameters()) {
      Direction direction = update.of(parameter);
      assertThat(direction.isEmpty()).isEqualTo(!reference.updates.containsKey(parameter));
      if (!direction.isEmpty()) {
        Plain.assertClose(
            parameter + " with " + settings,
            direction.toMatrix(),
            reference.updates.get(parameter));
      }
    }
    int going = problem.samples();
    for (int i = problem.network().layers().size() - 1; i >= 0; i--) {
      Layer layer = problem.network().layers().get(i);
      going -= Collections.frequency(reference.stops.values(), i);
      assertThat(update.of(layer).samples()).isEqualTo(going);
    }
    return reference.stops;
  }
}
