package dev.lra.rule;

import static dev.lra.testing.Architectures.ALL;
import static dev.lra.testing.Architectures.EVERYTHING;
import static dev.lra.testing.Problem.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lra.analysis.Discrepancy;
import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Head;
import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import dev.lra.testing.Architectures;
import dev.lra.testing.Problem;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The gradients and the identities of the rules, through every transform. */
class AnyArchitectureTest {
  @ParameterizedTest
  @MethodSource(ALL)
  void backpropIsTheGradientOfTheLossUnderEitherHead(String hidden) {
    for (Head head : Head.values()) {
      Problem problem = Architectures.of(hidden, Activation.TANH, Gate.NONE, head);
      assertPasses(problem.check().ofLoss(new Backprop(problem.network())));
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void lemmaTargetsGiveBackpropsUpdate(String hidden) {
    for (Head head : Head.values()) {
      Problem problem = Architectures.of(hidden, Activation.TANH, Gate.NONE, head);
      Network network = problem.network();
      assertPasses(problem.compare(new LemmaTargets(network), 1, new Backprop(network)));
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void updatesAndDisplacementsAreGradientsOfTheLocalLosses(String hidden) {
    Problem problem = Architectures.of(hidden);
    Network network = problem.network();
    List<LocalLoss> losses = UNLIMITED.losses();
    assertPasses(problem.check().ofDisplacements(Lra.diff(network, UNLIMITED), losses));
    assertPasses(problem.check().ofLocalLosses(Lra.diff(network, UNLIMITED), losses));
    LraSettings clipped = UNLIMITED.withLimits(Float.POSITIVE_INFINITY, 5).withTargetSteps(2);
    assertPasses(problem.check().ofLocalLosses(Lra.fdbk(network, clipped, 1), losses));
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void withOneSubgraphLraDiffIsBackpropAndLraFdbkIsFeedbackAlignment(String hidden) {
    Problem problem = Architectures.of(hidden);
    Network network = problem.network();
    LraSettings whole = UNLIMITED.withSubgraphDepth(network.layers().size());
    assertPasses(problem.compare(Lra.diff(network, whole), 6, new Backprop(network)));

    LearningRule alignment = new FeedbackAlignment(network, 1);
    LearningRule lra = Lra.fdbk(network, whole, 1);
    Parameter.load(Parameter.save(alignment.state()), lra.state());
    assertPasses(problem.compare(lra, 6, alignment));
    assertThat(problem.compare(Lra.diff(network, UNLIMITED), 6, new Backprop(network)).passes())
        .isFalse();
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void feedbackAlignmentThroughTheTransposedWeightsIsBackprop(String hidden) {
    Problem problem = Architectures.of(hidden);
    LearningRule alignment =
        problem.withTransposedWeightsAsFeedback(new FeedbackAlignment(problem.network(), 1));
    assertPasses(problem.compare(alignment, 1, new Backprop(problem.network())));
  }

  @Test
  void withLinearUnitsSubgraphsOfAnyDepthGiveBackprop() {
    Problem problem = Architectures.of(EVERYTHING, Activation.LINEAR, Gate.NONE, Head.SOFTMAX);
    Network network = problem.network();
    for (int depth = 1; depth <= 6; depth++) {
      LraSettings settings = UNLIMITED.withLosses(LocalLoss.L2).withSubgraphDepth(depth);
      assertPasses(problem.compare(Lra.diff(network, settings), 6, new Backprop(network)));
    }
  }

  @Test
  void gatesWithDerivativesWorkAcrossTheChannelsOfAPicture() {
    for (Gate gate : List.of(Gate.lwta(2), Gate.softLwta(4))) {
      Problem problem = Architectures.of(EVERYTHING, Activation.TANH, gate, Head.SOFTMAX);
      assertPasses(problem.check().ofLoss(new Backprop(problem.network())));
      assertPasses(problem.check().ofLoss(new LemmaTargets(problem.network())));
    }
  }

  @Test
  void straightThroughIsFeedbackThroughTheWeightsThatIgnoresTheGate() {
    Problem problem = Architectures.of(EVERYTHING, Activation.TANH, Gate.SIGN, Head.SOFTMAX);
    Network network = problem.network();
    Lra lra = Lra.fdbk(network, UNLIMITED.withSubgraphDepth(9), Route.ofWeights());
    assertPasses(problem.compare(lra, 6, StraightThrough.withSlope(network)));
  }

  @Test
  void directFeedbackUnderOneHiddenLayerIsFeedbackAlignment() {
    Problem problem = Architectures.of("conv:4+batchnorm+skip+pool+dropout:0.3");
    Network network = problem.network();
    assertPasses(
        problem.compare(
            new DirectFeedbackAlignment(network, 1), 1, new FeedbackAlignment(network, 1)));
  }

  @Test
  void aRuleForPlainLayersNamesTheLayerThatItCannotTrain() {
    Network network =
        Architectures.of("5,5+skip", Activation.SIGMOID, Gate.BERNOULLI, Head.SOFTMAX).network();
    List<Function<Network, LearningRule>> rules =
        List.of(
            net -> new LraE(net, 0.1f, 1, 1, 1),
            net -> new DifferenceTargetPropagation(net, DtpSettings.STOCHASTIC, 1),
            Reinforce::plain,
            Reinforce::withBaseline,
            OwnProduct::new);
    for (Function<Network, LearningRule> rule : rules) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> rule.apply(network))
          .withMessageContainingAll("layer 2 (5+skip)", "use lra-fdbk");
    }
  }

  private static void assertPasses(Discrepancy found) {
    assertThat(found.passes()).as(found.toString()).isTrue();
    assertThat(found.skipped()).isLessThan(found.compared() / 4);
  }

  /** A user's rule that would drop what goes round a skip. */
  private static final class OwnProduct extends BackwardRule {
    OwnProduct(Network network) {
      super(network);
    }

    @Override
    protected void passDown(Layer layer, Matrix delta, LayerActivity below, Matrix deltaBelow) {
      layer.connection().backward(delta, deltaBelow);
    }
  }
}
