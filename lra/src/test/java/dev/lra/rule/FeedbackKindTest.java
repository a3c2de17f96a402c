package dev.lra.rule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.network.Activation;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.network.Units;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import dev.lra.numeric.Reductions;
import dev.lra.optimizer.Optimizer;
import dev.lra.testing.Architectures;
import dev.lra.testing.Plain;
import dev.lra.testing.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeedbackKindTest {
  private final Problem problem = Architectures.of(Architectures.EVERYTHING);
  private final Network network = problem.network();

  @ParameterizedTest
  @CsvSource({"lra, 0", "lra, 3", "fa, 3"})
  void weightDecayAloneShrinksTheGapBetweenALearnedEAndItsW(String name, float decay) {
    LraSettings settings =
        LraSettings.DEFAULT.withFeedback(FeedbackKind.LEARNED).withLimits(0.5f, 1);
    LearningRule rule =
        name.equals("fa")
            ? new FeedbackAlignment(network, FeedbackKind.LEARNED, 1)
            : Lra.fdbk(network, settings, 1);
    List<Matrix> before = gaps(rule);
    Matrix weights = network.layers().get(1).weights().values();
    Matrix start = weights.copy();
    Optimizer optimizer = Optimizer.adam().withWeightDecay(decay);
    for (int step = 0; step < 5; step++) {
      optimizer.apply(problem.update(rule), 0.01);
    }

    double factor = Math.pow(1 - 0.01 * decay, 5);
    Elementwise.addScaled(weights, (float) -factor, start, start);
    assertThat(Reductions.norm(start)).isGreaterThan(0.1);
    for (int i = 0; i < before.size(); i++) {
      double[][] gap = Plain.of(before.get(i));
      Plain.assertClose("gap", gaps(rule).get(i), Plain.combine(gap, gap, (a, b) -> factor * a));
    }
  }

  @Test
  void signFeedbackIsAFixedEOfTheSignsOverTheRootOfTheFanIn() {
    LearningRule fixed = problem.withTransposedWeightsAsFeedback(new FeedbackAlignment(network, 1));
    int[] fanIns = {3 * 3 * 4, 4 * 3 * 4, 12, 4 * 3 * 4, 12};
    for (int i = 0; i < fanIns.length; i++) {
      double root = Math.sqrt(fanIns[i]);
      Matrix feedback = fixed.state().get(i).values();
      Elementwise.map(feedback, w -> Math.signum(w) / root, feedback);
    }
    LearningRule signs = new FeedbackAlignment(network, FeedbackKind.SIGN, 1);
    assertThat(problem.compare(signs, 1, fixed).passes()).isTrue();
    assertThat(signs.state()).isEmpty();
  }

  @Test
  void aShortcutDisplacesEveryFourthLayerByTheOutputErrorWhileSamplesStop() {
    Problem deep = Problem.of(Collections.nCopies(6, new Units(5, Activation.TANH)), 12, 3);
    LraSettings settings = Problem.UNLIMITED.withFeedback(FeedbackKind.SHORTCUT);
    Map<Integer, double[][]> losses = new HashMap<>();
    deep.update(Lra.fdbk(deep.network(), settings, 1), keeping(Trace.Quantity.LOSS, losses));
    // This ε stops at least the sample with the least loss in the layer under the top.
    double least = Arrays.stream(losses.get(5)).mapToDouble(row -> row[0]).min().orElseThrow();
    LearningRule rule = Lra.fdbk(deep.network(), settings.withEpsilon((float) least * 1.01f), 1);
    Map<Integer, double[][]> moves = new HashMap<>();
    List<Integer> going = new ArrayList<>(IntStream.range(0, 12).boxed().toList());
    deep.update(
        rule,
        new Trace() {
          @Override
          public void record(Quantity quantity, int place, Matrix value) {
            keeping(Quantity.DISPLACEMENT, moves).record(quantity, place, value);
          }

          @Override
          public void stopped(int place, int sample) {
            going.removeIf(row -> row == sample && place > 1);
          }
        });

    Matrix error = new Matrix(12, deep.network().outputs());
    deep.forward().outputError(deep.labels(), error);
    Matrix expected = new Matrix(12, 5);
    Products.multiply(error, rule.state().get(1).values(), expected);
    assertThat(going).hasSizeBetween(1, 11);
    assertThat(moves.get(1))
        .isDeepEqualTo(going.stream().map(row -> Plain.of(expected)[row]).toArray(double[][]::new));
    assertThat(rule.state().get(2).values().rows()).isEqualTo(5);
  }

  private static Trace keeping(Trace.Quantity wanted, Map<Integer, double[][]> values) {
    return (quantity, place, value) -> {
      if (quantity == wanted) {
        values.put(place, Plain.of(value));
      }
    };
  }

  private List<Matrix> gaps(LearningRule rule) {
    return rule.state().stream().map(this::gap).toList();
  }

  private Matrix gap(Parameter feedback) {
    Matrix gap = Products.transposed(problem.weightsOf(feedback).values());
    Elementwise.subtract(feedback.values(), gap, gap);
    return gap;
  }
}
