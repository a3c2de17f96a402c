package dev.lra.rule;

import static dev.lra.testing.Problem.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.analysis.Discrepancy;
import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Head;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Reductions;
import dev.lra.rule.Trace.Quantity;
import dev.lra.testing.Architectures;
import dev.lra.testing.Plain;
import dev.lra.testing.Problem;
import dev.lra.testing.Recording;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random draws, the ε test and Normalize in the steps towards a target. */
class TargetStepsTest {
  /** Dropout written as a gate, which finds its mask again from the output. */
  private static final Gate DROPOUT =
      new Gate() {
        @Override
        public String name() {
          return "dropout";
        }

        @Override
        public void apply(Matrix z, RandomStream random, Matrix out) {
          random.fillDropoutMask(0.5f, out);
          Elementwise.multiply(z, out, out);
        }

        @Override
        public boolean isRandom() {
          return true;
        }

        @Override
        public boolean isDifferentiable() {
          return true;
        }

        @Override
        public void backward(Matrix z, Matrix out, Matrix error) {
          Elementwise.map(out, error, (kept, value) -> kept == 0 ? 0 : 2 * value, error);
        }
      };

  @Test
  void lemmaOneHoldsThroughARandomGate() {
    Problem problem = Problem.of(Activation.TANH, DROPOUT);
    Network network = problem.network();
    assertThat(problem.compare(new LemmaTargets(network), 1, new Backprop(network)).passes())
        .isTrue();
  }

  @ParameterizedTest
  @MethodSource(Architectures.ALL)
  void aStepTooSmallToMoveAnythingGivesTheSameDeltaAgain(String hidden) {
    for (Gate gate : List.of(DROPOUT, Gate.BERNOULLI, Gate.NONE)) {
      Problem problem = Architectures.of(hidden, Activation.SIGMOID, gate, Head.SOFTMAX);
      List<Matrix> displacements = new ArrayList<>();
      Trace trace =
          (quantity, place, value) -> {
            if (quantity == Quantity.DISPLACEMENT && displacements.size() < 3) {
              displacements.add(value.copy());
            }
          };
      int depth = problem.network().layers().size() - 1;
      LraSettings settings = UNLIMITED.withBeta(1e-20f).withTargetSteps(3).withSubgraphDepth(depth);
      problem.update(Lra.fdbk(problem.network(), settings, 1), trace);

      assertThat(Reductions.norm(displacements.get(0))).isPositive();
      assertThat(displacements.get(2).toArray()).isEqualTo(displacements.get(0).toArray());
    }
  }

  @Test
  void manySmallStepsLowerTheLossThatTheyDescend() {
    Problem problem = Architectures.of(Architectures.EVERYTHING);
    int top = problem.network().hiddenLayers().size();
    List<Double> errors = new ArrayList<>();
    Trace trace =
        new Trace() {
          @Override
          public void record(Quantity quantity, int place, Matrix value) {}

          @Override
          public void recomputed(int place, Matrix delta) {
            if (place == top) {
              errors.add(Reductions.norm(delta));
            }
          }
        };
    LraSettings settings = UNLIMITED.withBeta(0.1f).withTargetSteps(9).withSubgraphDepth(3);
    problem.update(Lra.diff(problem.network(), settings), trace);
    assertThat(errors).hasSize(8).isSortedAccordingTo((a, b) -> Double.compare(b, a));
    assertThat(errors).doesNotHaveDuplicates();
  }

  @Test
  void aStoppedSampleAsARowOfZerosGivesTheUpdateOfADroppedRow() {
    for (int depth = 1; depth <= 2; depth++) {
      Problem dropped = Architectures.of("8,8,9,7");
      Problem zeros = Architectures.of("8+dropout:0,8,9,7");
      LraSettings settings =
          LraSettings.DEFAULT
              .withEpsilon(0.03f)
              .withTargetSteps(2)
              .withBeta(0.3f)
              .withSubgraphDepth(depth);
      Recording first = new Recording();
      Recording second = new Recording();
      Update expected = dropped.update(Lra.diff(dropped.network(), settings), first);
      Update actual = zeros.update(Lra.diff(zeros.network(), settings), second);

      assertThat(second.stops()).isEqualTo(first.stops()).isNotEmpty();
      assertThat(Reductions.norm(actual.of(zeros.network().parameters().get(4)).toMatrix()))
          .isPositive();
      for (int i = 0; i < zeros.network().parameters().size(); i++) {
        Parameter parameter = zeros.network().parameters().get(i);
        Matrix wanted = expected.of(dropped.network().parameters().get(i)).toMatrix();
        Plain.assertClose(parameter.name(), actual.of(parameter).toMatrix(), Plain.of(wanted));
      }
      for (int i = 0; i < 5; i++) {
        assertThat(actual.of(zeros.network().layers().get(i)).samples())
            .isEqualTo(expected.of(dropped.network().layers().get(i)).samples());
      }
    }
  }

  @Test
  void underBatchNormTheUpdateOfTheSurvivorsIsTheGradientOfTheirLoss() {
    Problem problem =
        Architectures.of("7+batchnorm,5+batchnorm", Activation.TANH, Gate.NONE, Head.LINEAR);
    Network network = problem.network();
    // Two samples are answered almost rightly, so that ε stops them at the top.
    Matrix answers = problem.forward().probabilities();
    Problem nearly = new Problem(network, problem.input(), problem.labels().copy());
    for (int sample : new int[] {1, 4}) {
      problem.labels().setRow(sample, answers, sample);
      nearly.labels().setRow(sample, answers, sample);
      nearly.labels().set(sample, 0, answers.get(sample, 0) + 0.1f);
    }
    Update stopped =
        nearly.update(Lra.diff(network, UNLIMITED.withSubgraphDepth(2).withEpsilon(0.01f)));
    Update exact = problem.update(Lra.diff(network, UNLIMITED.withSubgraphDepth(2)));

    List<Parameter> upper = network.parameters().subList(4, network.parameters().size());
    assertThat(stopped.of(network.layers().get(1)).samples()).isEqualTo(4);
    assertThat(Discrepancy.between(upper, stopped, 1, exact).passes()).isTrue();
  }

  @Test
  void rescalingGivesEachSampleItsShareOfItsOutputError() {
    Problem problem = Architectures.of(Architectures.EVERYTHING);
    LraSettings settings =
        UNLIMITED.withLimits(10, 0.1f).withNormalization(LraSettings.Normalization.RESCALE);
    Recording trace = new Recording();
    problem.update(Lra.diff(problem.network(), settings), trace);
    Matrix outputError = trace.get(Quantity.DELTA, 4);
    for (int layer = 0; layer < 4; layer++) {
      for (int sample = 0; sample < 6; sample++) {
        assertThat(Reductions.norm(trace.get(Quantity.DISPLACEMENT, layer).rowWindow(sample, 1)))
            .isCloseTo(0.1 * Reductions.norm(outputError.rowWindow(sample, 1)), within(1e-6));
      }
    }
  }
}
