package dev.lra.rule;

import static dev.lra.testing.Plain.affine;
import static dev.lra.testing.Plain.assertClose;
import static dev.lra.testing.Plain.mapRows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.network.Activation;
import dev.lra.network.Activity;
import dev.lra.network.Gate;
import dev.lra.network.Layer;
import dev.lra.network.Parameter;
import dev.lra.network.Units;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Reductions;
import dev.lra.testing.Plain;
import dev.lra.testing.Problem;
import dev.lra.testing.Recording;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** REINFORCE on one sample and a network so small that all its states can be listed. */
class ReinforceTest {
  private static final Units RANDOM = new Units(2, Activation.SIGMOID, Gate.BERNOULLI);

  private final Problem problem =
      Problem.of(List.of(RANDOM, new Units(3, Activation.TANH), RANDOM), 1, 4);
  private final Map<Parameter, double[][]> values = new HashMap<>();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theMeanEstimateIsTheGradientOfTheExpectedLoss(boolean baseline) {
    LearningRule rule = rule(baseline);
    List<Parameter> parameters = problem.network().parameters();
    parameters.forEach(parameter -> values.put(parameter, Plain.of(parameter.values())));
    problem.update(rule);
    NamedTensors averages = Parameter.save(rule.state());

    // Draw until each of the 16 states has come up, and weigh its estimate by its probability.
    Activity activity = new Activity(problem.network());
    RandomStream random = new RandomStream(1);
    Set<String> seen = new HashSet<>();
    Map<Parameter, double[][]> means = new HashMap<>();
    for (int draw = 0; draw < 2000; draw++) {
      activity.forward(problem.input(), random);
      double[] first = Plain.of(activity.layer(0).output())[0];
      double[] last = Plain.of(activity.layer(2).output())[0];
      if (seen.add(Arrays.toString(first) + Arrays.toString(last))) {
        double chance =
            chance(first, Plain.of(activity.layer(0).postActivation())[0])
                * chance(last, Plain.of(activity.layer(2).postActivation())[0]);
        Update update = new Update();
        Parameter.load(averages, rule.state());
        rule.computeUpdate(activity, problem.labels(), update);
        for (Parameter each : parameters) {
          double[][] share = Plain.map(Plain.of(update.of(each).toMatrix()), d -> chance * d);
          means.merge(each, share, (a, b) -> Plain.combine(a, b, Double::sum));
        }
      }
    }

    assertThat(seen).hasSize(16);
    for (Parameter each : parameters) {
      double[][] exact =
          Plain.gradient(() -> expectedLoss(0, Plain.of(problem.input())), values.get(each));
      assertThat(Math.sqrt(Plain.sumOfSquares(Plain.minus(means.get(each), exact))))
          .as(each.name())
          .isLessThan(1e-4 * Math.sqrt(Plain.sumOfSquares(exact)));
    }
  }

  @Test
  void theBaselineLowersTheVariance() {
    assertThat(meanSquareOfFirstDelta(rule(true)))
        .isLessThan(meanSquareOfFirstDelta(rule(false)) / 2);
  }

  @Test
  void theBaselineIsARatioOfAveragesThatLeaveOutTheBatchInHand() {
    LearningRule rule = rule(true);
    Activity activity = problem.forward();
    double[][] surprise =
        Plain.minus(
            Plain.of(activity.layer(0).output()), Plain.of(activity.layer(0).postActivation()));
    double loss = -Math.log(Reductions.dot(activity.probabilities(), problem.labels()));
    for (double share : new double[] {0, 0.05, 0.05 * 0.95 + 0.05}) {
      Recording trace = new Recording();
      problem.update(rule, trace);
      assertClose(
          "δ",
          trace.get(Trace.Quantity.DELTA, 0),
          Plain.map(surprise, d -> d * (loss - share * d * d * loss / (share * d * d + 1e-4))));
    }
  }

  private double meanSquareOfFirstDelta(LearningRule rule) {
    Problem many =
        new Problem(
            problem.network(), repeated(problem.input(), 500), repeated(problem.labels(), 500));
    many.update(rule);
    Recording trace = new Recording();
    many.update(rule, trace);
    return Plain.sumOfSquares(Plain.of(trace.get(Trace.Quantity.DELTA, 0)));
  }

  /** Sums over every state of the random units from layer {@code index} up. */
  private double expectedLoss(int index, double[][] input) {
    Layer layer = problem.network().layers().get(index);
    double[][] h = affine(input, values.get(layer.weights()), values.get(layer.bias()));
    double[] z = mapRows(h, layer.activation()::inFloat64)[0];
    if (index == problem.network().hiddenLayers().size()) {
      return -Math.log(z[problem.rows().label(0)]);
    }
    if (!layer.gate().isRandom()) {
      return expectedLoss(index + 1, new double[][] {z});
    }
    double expected = 0;
    for (int state = 0; state < 4; state++) {
      double[] s = {state & 1, state >> 1};
      expected += chance(s, z) * expectedLoss(index + 1, new double[][] {s});
    }
    return expected;
  }

  private static double chance(double[] s, double[] p) {
    return (s[0] == 1 ? p[0] : 1 - p[0]) * (s[1] == 1 ? p[1] : 1 - p[1]);
  }

  private LearningRule rule(boolean baseline) {
    return baseline
        ? Reinforce.withBaseline(problem.network())
        : Reinforce.plain(problem.network());
  }

  private static Matrix repeated(Matrix row, int times) {
    Matrix rows = new Matrix(0, row.columns());
    rows.gatherRows(row, new int[times], times);
    return rows;
  }
}
