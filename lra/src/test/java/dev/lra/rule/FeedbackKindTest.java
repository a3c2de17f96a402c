package dev.lra.rule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import dev.lra.numeric.Reductions;
import dev.lra.optimizer.Optimizer;
import dev.lra.testing.Architectures;
import dev.lra.testing.Plain;
import dev.lra.testing.Problem;
import java.util.List;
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
    int[] fanIns = {3 * 3 * 4, 4 * 3 * 4, 12, 12};
    for (int i = 0; i < fanIns.length; i++) {
      double root = Math.sqrt(fanIns[i]);
      Matrix feedback = fixed.state().get(i).values();
      Elementwise.map(feedback, w -> Math.signum(w) / root, feedback);
    }
    LearningRule signs = new FeedbackAlignment(network, FeedbackKind.SIGN, 1);
    assertThat(problem.compare(signs, 1, fixed).passes()).isTrue();
    assertThat(signs.state()).isEmpty();
  }

  private List<Matrix> gaps(LearningRule rule) {
    return network.layers().stream().skip(1).map(layer -> gap(layer, rule)).toList();
  }

  private static Matrix gap(Layer layer, LearningRule rule) {
    Matrix gap = Products.transposed(layer.weights().values());
    Elementwise.subtract(rule.state().get(layer.index() - 1).values(), gap, gap);
    return gap;
  }
}
