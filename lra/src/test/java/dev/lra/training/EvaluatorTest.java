package dev.lra.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Head;
import dev.lra.network.Initializer;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.Extent;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.RandomStream;
import dev.lra.optimizer.Optimizer;
import dev.lra.testing.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scores, and the mean and variance of a stochastic network's answer. */
class EvaluatorTest {
  private static final Units RANDOM = new Units(1, Activation.SIGMOID, Gate.BERNOULLI);

  @Test
  void aScoreIsTheMeanCrossEntropyAndThePercentageWrong() {
    Network network = new Network(1, List.of(), 2);
    network.layers().get(0).weights().values().set(0, 1, (float) Math.log(3));
    // The probabilities of class 1 are 3/4, 1/4, 9/10 and 3/4.
    LabelledRows rows = LabelledRows.of(Matrix.of(4, 1, 1, -1, 2, 1), new int[] {1, 0, 1, 0}, 2);
    Score score = new Evaluator(network).score(rows);
    assertThat(score.error()).isEqualTo(25);
    assertThat(score.loss()).isCloseTo(-Math.log(0.75 * 0.75 * 0.9 * 0.25) / 4, within(1e-6));
  }

  @Test
  void withoutRandomUnitsAPredictionIsOneForwardPass() {
    Problem problem = Problem.of(List.of(new Units(8, Activation.TANH)), 257, 1);
    Prediction prediction = new Evaluator(problem.network()).predict(problem.input());
    assertThat(prediction.probabilities().toArray())
        .isEqualTo(problem.forward().probabilities().toArray());
    assertThat(prediction.variances().toArray()).containsOnly(0);
  }

  /** With a reach of 3, a unit of the first layer reads too much for a {@link SparseStart}. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void networksWithRampsAnswerTogetherAsEachDoesAlone(int reach) {
    Network network =
        new Network(
            5, List.of(new Units(9, Activation.HARD_TANH), new Units(4, Activation.TANH)), 3);
    network.initialize(Initializer.normal(1), 1);
    Layer first = network.layers().get(0);
    RandomStream random = new RandomStream(2);
    random.fillNormal(1, first.bias().values());
    for (int unit = 0; unit < 9; unit++) {
      for (int input = 0; input < 5; input++) {
        if (input < unit % 6 || input >= unit % 6 + reach) {
          first.weights().values().set(input, unit, 0);
        }
      }
    }
    Matrix rows = new Matrix(130, 5);
    random.fillNormal(1, rows);

    assertThat(SparseStart.of(network).isPresent()).isEqualTo(reach < 3);
    assertThat(new Evaluator(List.of(network, network), 1, 1).predict(rows).values().toArray())
        .containsExactly(new Evaluator(network).predict(rows).values().toArray(), within(1e-6f));
  }

  @Test
  void aNetworkThatLearntFromFlipsAveragesAPictureAndItsMirrorImage() {
    Network network = new Network(new Extent(1, 2, 1), List.of(), 2, Head.SOFTMAX);
    network.layers().get(0).weights().values().set(0, 1, (float) Math.log(3));
    LabelledRows rows = LabelledRows.of(Matrix.of(1, 2, 3, 1), new int[] {1}, 2);
    Evaluator evaluator = new Evaluator(network);
    assertThat(evaluator.predict(rows).values().get(0, 1)).isCloseTo(27 / 28f, within(1e-6f));

    TrainingSettings flips = TrainingSettings.DEFAULT.withAugmentation(new Augmentation(true, 0));
    new Trainer(network, (activity, labels, update) -> {}, Optimizer.sgd(), rows, flips)
        .trainEpoch();
    // The two values of h are 3 log 3 and log 3.
    for (Evaluator each :
        List.of(evaluator, new Evaluator(Network.fromTensors(network.toTensors())))) {
      assertThat(each.predict(rows).values().get(0, 1)).isCloseTo(0.9f, within(1e-6f));
    }
  }

  @Test
  void meanAndVarianceAreThoseOfThePassesThatWereDrawn() {
    // Two random units in a row, and an answer of 1/2 or 9/10 by the state of the second.
    Network network = new Network(1, RANDOM.times(2), 2);
    network.layers().get(0).bias().values().set(0, 0, (float) Math.log(0.25));
    network.layers().get(1).weights().values().set(0, 0, 50);
    network.layers().get(2).weights().values().set(0, 1, (float) Math.log(9));
    Prediction prediction = new Evaluator(network, 10, 1).predict(new Matrix(1050, 1));

    double shares = 0;
    for (int row = 0; row < 1050; row++) {
      double share = (prediction.probabilities().get(row, 1) - 0.5) / 0.4;
      assertThat(10 * share).isCloseTo(Math.rint(10 * share), within(1e-4));
      assertThat((double) prediction.variances().get(row, 1))
          .isCloseTo(0.16 * share * (1 - share), within(1e-6));
      shares += share;
    }
    assertThat(shares / 1050).isCloseTo(0.2 + 0.8 * 0.5, within(0.015));
  }

  @Test
  void evaluationRepeatsItsAnswerAndFollowsItsSeed() {
    Problem problem = Problem.of(Activation.SIGMOID, Gate.BERNOULLI);
    Evaluator evaluator = new Evaluator(problem.network(), 5, 1);
    assertThat(evaluator.score(problem.rows()))
        .isEqualTo(evaluator.score(problem.rows()))
        .isNotEqualTo(new Evaluator(problem.network(), 5, 2).score(problem.rows()));
  }

  @Test
  void evaluationLeavesTrainingAlone() {
    assertThat(trainedWhileEvaluating(true)).isEqualTo(trainedWhileEvaluating(false));
  }

  private static NamedTensors trainedWhileEvaluating(boolean evaluate) {
    Problem problem = Problem.of(Activation.SIGMOID, Gate.BERNOULLI);
    Network network = problem.network();
    TrainingSettings settings = TrainingSettings.DEFAULT.withBatchSize(3);
    Trainer trainer =
        new Trainer(network, Rules.STE.of(network), Optimizer.adam(), problem.rows(), settings);
    Evaluator evaluator = new Evaluator(network, 3, settings.seed());
    for (int epoch = 0; epoch < 2; epoch++) {
      trainer.trainEpoch(
          done -> {
            if (evaluate) {
              evaluator.score(problem.rows());
            }
          });
    }
    return trainer.checkpoint();
  }
}
