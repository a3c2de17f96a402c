package dev.lra.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lra.network.Activation;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.network.Units;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.optimizer.Optimizer;
import dev.lra.optimizer.Schedule;
import dev.lra.rule.Backprop;
import dev.lra.rule.LearningRule;
import dev.lra.rule.Lra;
import dev.lra.rule.LraSettings;
import dev.lra.testing.Plain;
import dev.lra.testing.Problem;
import dev.lra.testing.Recording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the training loop feeds to a rule, and what it reports. */
class TrainerTest {
  private static final TrainingSettings TENS = TrainingSettings.DEFAULT.withBatchSize(10);
  private static final Optimizer FROZEN = (parameter, direction, rate) -> {};

  private final Problem problem = Problem.of(new Units(8, Activation.TANH).times(2), 23, 1);
  private final Network network = problem.network();

  @Test
  void everyRowIsSeenOnceWithItsLabelInANewOrderAndTheShortLastBatchToo() {
    List<String> seen = new ArrayList<>();
    LearningRule spy =
        (activity, labels, update) -> seen.addAll(describe(activity.layer(0).input(), labels));
    Trainer trainer = trainer(spy, FROZEN, TENS);
    List<Integer> progress = new ArrayList<>();
    trainer.trainEpoch(progress::add);
    trainer.trainEpoch();

    assertThat(progress).containsExactly(10, 20, 23);
    assertThat(seen.subList(0, 23))
        .containsExactlyInAnyOrderElementsOf(describe(problem.input(), problem.labels()));
    assertThat(seen.subList(23, 46))
        .containsExactlyInAnyOrderElementsOf(seen.subList(0, 23))
        .isNotEqualTo(seen.subList(0, 23));
  }

  @Test
  void smoothingSpreadsAShareOfEachLabelOverAllClasses() {
    LabelledRows row = LabelledRows.of(new Matrix(1, 1), new int[] {2}, 4);
    Batches batches = Batches.of(new Network(1, List.of(), 4), row, 1, 0.5f);
    batches.start(new RandomStream(1));
    assertThat(batches.next()).isTrue();
    assertThat(batches.labels().toArray()).containsExactly(0.125f, 0.125f, 0.625f, 0.125f);
  }

  @Test
  void oneBatchMovesTheWeightsByTheScheduledRateTimesTheUpdate() {
    TrainingSettings whole =
        new TrainingSettings(100, 0.5, Schedule.step(1, 0.1), 0, 1, Augmentation.NONE);
    Trainer trainer = trainer(new Backprop(network), Optimizer.sgd(), whole);
    Parameter first = network.parameters().get(0);
    for (double rate : new double[] {0.5, 0.05}) {
      double[][] gradient = Plain.of(problem.update(new Backprop(network)).of(first).toMatrix());
      double[][] expected =
          Plain.combine(Plain.of(first.values()), gradient, (w, g) -> w - rate * g);
      trainer.trainEpoch();
      Plain.assertClose("W", first.values(), expected);
    }
  }

  @Test
  void theRateWarmsUpAndFallsAtEachStepAcrossEpochsAndACheckpoint() {
    List<Double> rates = new ArrayList<>();
    Optimizer spy =
        (parameter, direction, rate) -> {
          if (parameter.equals(network.parameters().get(0))) {
            rates.add((double) rate);
          }
        };
    TrainingSettings settings =
        TENS.withLearningRate(8).withSchedule(Schedule.linear(8).withWarmup(4));
    Trainer first = trainer(new Backprop(network), spy, settings);
    assertThat(List.of(first.trainEpoch(), first.trainEpoch(2, done -> {})))
        .extracting(EpochResult::samples)
        .containsExactly(23, 20);
    Trainer second = trainer(new Backprop(network), spy, settings);
    second.restore(first.checkpoint());
    second.trainEpoch();
    assertThat(rates).containsExactly(2.0, 3.5, 4.5, 5.0, 4.0, 3.0, 2.0, 1.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 10, 11, 12, 20, 23, 50})
  void batchesKnowTheirNumber(int size) {
    Network normed =
        new Network(
            network.input(),
            List.of(LayerPlan.parse("4+batchnorm")),
            network.outputs(),
            network.head());
    Sequence text = Sequence.oneHot(new int[47], 2);
    for (Batches batches :
        List.of(
            Batches.of(network, problem.rows(), size, 0),
            Batches.of(normed, problem.rows(), size, 0),
            new Streams(text, 2, size))) {
      int count = 0;
      for (batches.start(new RandomStream(1)); batches.next(); ) {
        count++;
      }
      assertThat(batches.count()).isEqualTo(count);
    }
  }

  @Test
  void theScoreOfAnEpochWeighsEveryRowAlike() {
    Score epoch = trainer(new Backprop(network), FROZEN, TENS).trainEpoch().score();
    Score whole = new Evaluator(network).score(problem.rows());
    assertThat(epoch.loss()).isCloseTo(whole.loss(), within(1e-6));
    assertThat(epoch.error()).isEqualTo(whole.error());
  }

  @Test
  void meanDepthCountsTheLayersThatEachSampleUpdated() {
    assertThat(trainer(new Backprop(network), FROZEN, TENS).trainEpoch().meanDepth()).isEqualTo(3);

    // Without limits, a sample's depth does not depend on the others in its batch.
    LraSettings settings = Problem.UNLIMITED.withEpsilon(0.05f).withBeta(0.5f);
    Recording trace = new Recording();
    problem.update(Lra.diff(network, settings), trace);
    int missed = trace.stops().values().stream().mapToInt(layer -> layer + 1).sum();
    assertThat(missed).isBetween(5, 40);
    assertThat(trainer(Lra.diff(network, settings), FROZEN, TENS).trainEpoch().meanDepth())
        .isCloseTo(3 - missed / 23.0, within(1e-12));
  }

  @Test
  void inputNoiseHasItsDeviationAndLeavesTheDataAlone() {
    Matrix zeros = new Matrix(4000, 5);
    double[] squares = {0};
    LearningRule spy =
        (activity, labels, update) ->
            squares[0] += Plain.sumOfSquares(Plain.of(activity.layer(0).input()));
    TrainingSettings noisy =
        new TrainingSettings(100, 1, Schedule.CONSTANT, 0.3f, 1, Augmentation.NONE);
    new Trainer(network, spy, FROZEN, LabelledRows.of(zeros, new int[4000], 3), noisy).trainEpoch();
    assertThat(Math.sqrt(squares[0] / 20_000)).isCloseTo(0.3, within(0.01));
    assertThat(zeros.toArray()).containsOnly(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 23})
  void divergenceIsReportedEvenIfItComesInTheLastBatch(int batchSize) {
    Trainer trainer =
        trainer(
            new Backprop(network),
            Optimizer.sgd(),
            TENS.withBatchSize(batchSize).withLearningRate(1e39));
    assertThatExceptionOfType(DivergedException.class)
        .isThrownBy(trainer::trainEpoch)
        .withMessageContainingAll("epoch 1", "lower learning rate");
    assertThat(trainer.epochs()).isZero();
  }

  @Test
  void dataThatDoesNotFitTheNetworkIsRefused() {
    LabelledRows narrow = LabelledRows.of(new Matrix(1, 4), new int[1], 3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Trainer(network, new Backprop(network), FROZEN, narrow, TENS))
        .withMessageContainingAll("4 features", "has 5");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Evaluator(network).score(problem.rows().select(new int[0])))
        .withMessageContaining("no rows");
  }

  private Trainer trainer(LearningRule rule, Optimizer optimizer, TrainingSettings settings) {
    return new Trainer(network, rule, optimizer, problem.rows(), settings);
  }

  private static List<String> describe(Matrix input, Matrix labels) {
    return IntStream.range(0, input.rows())
        .mapToObj(row -> input.get(row, 0) + " " + labels.get(row, 0) + " " + labels.get(row, 1))
        .toList();
  }
}
