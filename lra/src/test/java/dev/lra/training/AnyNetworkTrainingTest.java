package dev.lra.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Head;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Steps;
import dev.lra.numeric.Extent;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Rows;
import dev.lra.optimizer.Optimizer;
import dev.lra.rule.Backprop;
import dev.lra.rule.FeedbackKind;
import dev.lra.rule.LearningRule;
import dev.lra.rule.Lra;
import dev.lra.rule.LraSettings;
import dev.lra.testing.Architectures;
import dev.lra.testing.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Training and predicting with norms, dropout, augmentation and a linear head. */
class AnyNetworkTrainingTest {
  private static final Optimizer FROZEN = (parameter, direction, rate) -> {};
  private static final LraSettings LEARNED =
      LraSettings.DEFAULT
          .withFeedback(FeedbackKind.LEARNED)
          .withFeedbackDeviation(0.1f)
          .withLimits(10, 0.05f)
          .withEpsilon(0);

  @Test
  void runningStatisticsMoveATenthOfTheWayToTheBatchsUnbiasedOnes() {
    Network network =
        new Network(Extent.flat(1), List.of(LayerPlan.parse("1+batchnorm")), 2, Head.SOFTMAX);
    network.layers().get(0).weights().values().fill(1);
    LabelledRows rows = LabelledRows.of(Matrix.of(3, 1, 1, 2, 6), new int[3], 2);
    new Trainer(network, new Backprop(network), FROZEN, rows, TrainingSettings.DEFAULT)
        .trainEpoch();

    NamedTensors saved = network.toTensors();
    assertThat(saved.tensor("layers.0.norm.running_mean").values().get())
        .isCloseTo(0.3f, within(1e-6f));
    assertThat(saved.tensor("layers.0.norm.running_var").values().get())
        .isCloseTo(0.9f + 0.1f * 7, within(1e-6f));
  }

  @Test
  void aPredictionDependsNeitherOnOtherRowsNorOnTheSeed() {
    Problem problem = Architectures.of(Architectures.EVERYTHING);
    Matrix all = new Evaluator(problem.network(), 1, 1).predict(problem.input()).values();
    Matrix one =
        new Evaluator(problem.network(), 1, 2).predict(problem.input().rowWindow(4, 1)).values();
    assertThat(one.toArray()).isEqualTo(all.rowWindow(4, 1).toArray());
  }

  @Test
  void underBatchNormALastRowJoinsTheBatchBeforeItAndBatchesOfOneAreRefused() {
    Problem problem = Architectures.of("4,4+batchnorm");
    List<Integer> done = new ArrayList<>();
    trainer(problem, TrainingSettings.DEFAULT.withBatchSize(5)).trainEpoch(done::add);
    trainer(problem, TrainingSettings.DEFAULT.withBatchSize(4)).trainEpoch(done::add);
    assertThat(done).containsExactly(6, 4, 6);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> trainer(problem, TrainingSettings.DEFAULT.withBatchSize(1)))
        .withMessageContaining("layer 2 (4+batchnorm)");
  }

  @Test
  void aRestoredCheckpointCarriesOnBitForBit() {
    TrainingSettings settings =
        TrainingSettings.DEFAULT.withBatchSize(3).withAugmentation(new Augmentation(true, 1));
    Trainer whole = trainer(Architectures.of(Architectures.EVERYTHING), settings);
    whole.trainEpoch();
    Trainer resumed = trainer(Architectures.of(Architectures.EVERYTHING), settings);
    resumed.restore(whole.checkpoint());
    whole.trainEpoch();
    resumed.trainEpoch();
    assertThat(resumed.checkpoint()).isEqualTo(whole.checkpoint());

    Trainer other =
        trainer(Architectures.of(Architectures.EVERYTHING.replace("0.3", "0.4")), settings);
    assertThatIllegalArgumentException().isThrownBy(() -> other.restore(whole.checkpoint()));
  }

  @Test
  void augmentationMirrorsAndMovesAPictureByAtMostTheShift() {
    Network network = new Network(new Extent(5, 7, 1), List.of(), 2, Head.SOFTMAX);
    Matrix dots = new Matrix(400, 35);
    IntStream.range(0, 400).forEach(row -> dots.set(row, 2 * 7 + 1, 1));
    Set<Integer> seen = new HashSet<>();
    LearningRule spy =
        (activity, labels, update) -> {
          float[] values = activity.layer(0).input().toArray();
          IntStream.range(0, values.length)
              .filter(i -> values[i] == 1)
              .forEach(i -> seen.add(i % 35));
        };
    TrainingSettings settings =
        TrainingSettings.DEFAULT.withAugmentation(new Augmentation(true, 1));
    new Trainer(network, spy, FROZEN, LabelledRows.of(dots, new int[400], 2), settings)
        .trainEpoch();
    assertThat(seen)
        .containsExactlyInAnyOrder(
            7, 8, 9, 11, 12, 13, 14, 15, 16, 18, 19, 20, 21, 22, 23, 25, 26, 27);
  }

  @Test
  void aStretchKeepsARampStraightAndReadsNoPadding() {
    Steps steps = new Steps().set(2, 41).setLength(1, 21);
    Matrix ramps = new Matrix(82, 1);
    IntStream.range(0, 82).forEach(row -> ramps.set(row, 0, steps.isPadding(row) ? 999 : row / 2));
    Matrix out = ramps.copy();
    DoubleSummaryStatistics paces = new DoubleSummaryStatistics();
    for (int seed = 0; seed < 100; seed++) {
      new Augmentation(false, 0, 0.2)
          .apply(Extent.flat(1), ramps, steps, new RandomStream(seed), out);
      paces.accept((out.get(67, 0) - out.get(55, 0)) / 6);
      assertThat(out.get(61, 0))
          .isCloseTo((out.get(67, 0) + out.get(55, 0)) / 2, within(1e-4f))
          .isBetween(29f, 31f);
      assertThat(out.get(41, 0)).isBetween(20f, 23f);
    }
    assertThat(paces.getMin()).isBetween(0.8, 0.82);
    assertThat(paces.getMax()).isBetween(1.18, 1.2);
  }

  @Test
  void lraLearnsTwoNumbersFromZeroWeights() {
    Matrix x = new Matrix(400, 2);
    new RandomStream(1).fillUniform(-1, 1, x);
    Matrix y = new Matrix(400, 2);
    for (int row = 0; row < 400; row++) {
      y.set(row, 0, x.get(row, 0) * x.get(row, 1));
      y.set(row, 1, Math.abs(x.get(row, 0)));
    }
    LayerPlan layer = LayerPlan.parse("32").withUnits(Activation.RELU, Gate.NONE);
    Network network = new Network(Extent.flat(2), List.of(layer, layer), 2, Head.LINEAR);
    Rows rows = Rows.of(x, y);
    // With zero weights the answer is 0, and the mean squares of the targets are 1/9 and 1/3.
    assertThat(new Evaluator(network).score(rows).error())
        .isCloseTo(Math.sqrt(2 / 9.0), within(0.02));
    new Trainer(
            network,
            Lra.fdbk(network, LEARNED, 1),
            Optimizer.adam(),
            rows,
            TrainingSettings.DEFAULT)
        .trainEpochs(60);
    assertThat(new Evaluator(network).score(rows).error()).isLessThan(0.06);
  }

  @Test
  void oneEvaluatorServesSeveralThreadsAndRefusesARowThatIsNoNumber() throws Exception {
    Problem problem = Architectures.of(Architectures.EVERYTHING);
    Evaluator evaluator = new Evaluator(problem.network());
    float[] expected = evaluator.predict(problem.input()).values().toArray();
    List<Callable<Boolean>> calls = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      int row = i % 6;
      calls.add(
          () -> {
            float[] found = evaluator.predict(problem.input().rowWindow(row, 1)).values().toArray();
            return Arrays.equals(found, 0, 3, expected, 3 * row, 3 * row + 3);
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(4);
    for (Future<Boolean> right : threads.invokeAll(calls)) {
      assertThat(right.get()).isTrue();
    }
    threads.shutdown();

    problem.input().set(2, 0, Float.NaN);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> evaluator.predict(problem.input()))
        .withMessageContaining("Row 3");
  }

  private static Trainer trainer(Problem problem, TrainingSettings settings) {
    Network network = problem.network();
    Optimizer optimizer = Optimizer.muon(network).withWeightDecay(0.1f);
    return new Trainer(network, Lra.fdbk(network, LEARNED, 1), optimizer, problem.rows(), settings);
  }
}
