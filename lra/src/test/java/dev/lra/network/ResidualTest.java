package dev.lra.network;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Pooling;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Reductions;
import dev.lra.rule.DirectFeedbackAlignment;
import dev.lra.rule.LearningRule;
import dev.lra.rule.Lra;
import dev.lra.testing.Architectures;
import dev.lra.testing.Problem;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A skip adds what it should, and the blocks nest as they are written. */
class ResidualTest {
  @Test
  void aSkipRoundTwoLayersAddsTheInputOfTheFirstBeforeTheTailOfTheLast() {
    Problem problem = Architectures.of("conv:2,conv:5,conv:2+skip:2+pool");
    Activity pass = problem.forward();
    Matrix sum = pass.layer(2).gated().copy();
    Elementwise.add(sum, pass.layer(0).output(), sum);
    Pooling pooling = new Pooling(new Extent(9, 7, 2), 2, 2);
    Matrix expected = new Matrix(problem.samples(), pooling.output().size());
    pooling.max(sum, expected);
    assertThat(pass.top().input().toArray()).isEqualTo(expected.toArray());
    assertThat(problem.network().parameters()).hasSize(8);
  }

  @Test
  void aProjectionAveragesWhereTheBranchPoolsAndStridesWhereItStrides() {
    Network network =
        new Network(
            new Extent(2, 7, 1),
            List.of(LayerPlan.parse("conv:2+pool"), LayerPlan.parse("conv:1:3:2+skip:2")),
            1,
            Head.LINEAR);
    Connection projection = network.pathOf(network.layers().get(1)).connections().get(0);
    projection.weights().values().fill(10);
    Matrix picture = Matrix.of(1, 14, 1, 2, 3, 4, 5, 6, 7, 3, 4, 5, 6, 7, 8, 9);

    assertThat(projection.weights().name()).isEqualTo("layers.1.skip.weight");
    assertThat(projection.weights().shape()).containsExactly(1, 1, 1, 1);
    assertThat(new Activity(network).forward(picture, new RandomStream(0)).top().input().toArray())
        .containsExactly(25, 65);
  }

  @Test
  void skipsNestIntoATree() {
    Network network =
        Architectures.of("4+dropout:0.1,4,4+skip,4+skip:3+dropout:0.1,4+skip:5").network();
    assertThat(outline(network.blocks())).isEqualTo("(0 tail (1 (2) 3) tail 4) 5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lra-fdbk", "dfa"})
  void aProjectionLeavesZeroWeights(String name) {
    Problem problem = Architectures.of("5,6,7+skip:2");
    Network network = problem.network();
    network.layers().stream()
        .skip(1)
        .flatMap(layer -> network.parametersOf(layer).stream())
        .forEach(each -> each.values().fill(0));
    LearningRule rule =
        name.equals("dfa")
            ? new DirectFeedbackAlignment(network, 1)
            : Lra.fdbk(network, Problem.UNLIMITED.withLimits(0.01f, 5), 1);
    Parameter projection = network.pathOf(network.layers().get(2)).parameters().get(0);
    double norm = Reductions.norm(problem.update(rule).of(projection).toMatrix());
    assertThat(norm).isPositive().isLessThan(name.equals("dfa") ? 100 : 0.0101);
  }

  private static String outline(Block block) {
    if (block instanceof Chain chain) {
      return chain.blocks().stream().map(ResidualTest::outline).collect(Collectors.joining(" "));
    } else if (block instanceof Residual residual) {
      return "(" + outline(residual.branch()) + ")";
    }
    return block instanceof Layer layer ? Integer.toString(layer.index()) : "tail";
  }
}
