package dev.lra.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lra.network.Activation;
import dev.lra.network.Head;
import dev.lra.network.Initializer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Reductions;
import dev.lra.optimizer.Optimizer;
import dev.lra.optimizer.Schedule;
import dev.lra.rule.Backprop;
import dev.lra.testing.Elman;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The trainer on a text or a series. */
class StreamsTest {
  private static final String ALPHABET = " ;acehmnost";
  private static final Sequence TEXT =
      Sequence.oneHot(
          "the cat sat on the mat; ".repeat(60).chars().map(ALPHABET::indexOf).toArray(),
          ALPHABET.length());

  private final Network network = Elman.network(Activation.TANH, Head.LINEAR);

  @ParameterizedTest
  @ValueSource(strings = {"lra-fdbk", "lra-diff", "backprop"})
  void everyRuleLearnsATextThatNeedsContext(String rule) {
    double nats = ofText(rule, 1).trainEpochs(15).get(14).score().loss();
    // From the last character alone, no model gets below 0.7 bits.
    assertThat(nats / Math.log(2)).isLessThan(0.2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lra-fdbk", "lra-diff", "backprop"})
  void aRestoredCheckpointCarriesOnBitForBit(String rule) {
    Trainer alone = ofText(rule, 1);
    alone.trainEpoch();
    Trainer resumed = ofText(rule, 2);
    resumed.trainEpochs(2);
    resumed.restore(alone.checkpoint());

    assertThat(resumed.trainEpoch()).isEqualTo(alone.trainEpoch());
    assertThat(resumed.checkpoint()).isEqualTo(alone.checkpoint());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 20, 1000, Streams.WHOLE})
  void anEpochsLossIsThatOfEachStreamReadWholeInFloat64(int window) {
    Matrix series = Elman.normal(3 * 20 + 1, 5, 1);
    double expected = 0;
    for (int first = 0; first < 60; first += 20) {
      expected +=
          new Elman(network)
              .loss(
                  new double[1][19], series.rowWindow(first, 20), series.rowWindow(first + 1, 20));
    }
    Optimizer still = (parameter, direction, rate) -> {};
    Trainer trainer = trainer(still, new Streams(Sequence.of(series), 3, window), 1);

    assertThat(trainer.trainEpoch().score().loss()).isCloseTo(expected / 60, within(1e-5));
    assertThat(trainer.trainEpoch().score().loss()).isCloseTo(expected / 60, within(1e-5));
  }

  @Test
  void aCheckpointThatIsRefusedChangesNothing() {
    Trainer other = ofText("lra-fdbk", 2);
    other.trainEpoch();
    Trainer trainer = ofText("lra-fdbk", 1);
    String steps =
        other.checkpoint().metadata().keySet().stream()
            .filter(key -> key.startsWith("optimizer.steps."))
            .max(String::compareTo)
            .orElseThrow();
    NamedTensors damaged = other.checkpoint().with(new NamedTensors(Map.of(), Map.of(steps, "x")));
    NamedTensors before = trainer.checkpoint();
    assertThatIllegalArgumentException().isThrownBy(() -> trainer.restore(damaged));
    assertThat(trainer.checkpoint()).isEqualTo(before);
  }

  @Test
  void progressCountsTheStepsOfAllStreams() {
    Streams streams = series(33, 3, 4);
    List<Integer> done = new ArrayList<>();
    trainer(Optimizer.sgd(), streams, 0.001).trainEpoch(done::add);
    assertThat(done).containsExactly(12, 24, 30).endsWith(streams.size());
  }

  @Test
  void clippingLimitsTheNormOfAStep() {
    Matrix recurrent = Elman.parameters(network).get(1).values();
    Matrix step = recurrent.copy();
    new Trainer(
            network,
            new Backprop(network).clipped(0.1f),
            Optimizer.sgd(),
            series(41, 2, Streams.WHOLE),
            TrainingSettings.DEFAULT.withLearningRate(0.5))
        .trainEpoch();
    Elementwise.subtract(step, recurrent, step);
    assertThat(Reductions.norm(step)).isCloseTo(0.05, within(1e-6));
  }

  @Test
  void divergenceIsReported() {
    Trainer trainer = trainer(Optimizer.sgd(), series(400, 2, 5), 1e6);
    assertThatThrownBy(trainer::trainEpoch).isInstanceOf(DivergedException.class);
  }

  @Test
  void aSequenceThatDoesNotFitIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> series(50, 50, 25))
        .withMessage("50 steps are too few for 50 streams");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> series(50, 0, 25))
        .withMessageContaining("at least 1 stream");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> series(50, 2, -1))
        .withMessageContaining("at least 1 step");
    Streams narrow = new Streams(Sequence.of(new Matrix(99, 4)), 2, 5);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> trainer(Optimizer.sgd(), narrow, 0.1).trainEpoch())
        .withMessageContaining("The network takes 5 features");
  }

  private static Streams series(int length, int streams, int window) {
    return new Streams(Sequence.of(Elman.normal(length, 5, 1)), streams, window);
  }

  private Trainer trainer(Optimizer optimizer, Streams streams, double rate) {
    return new Trainer(
        network,
        new Backprop(network),
        optimizer,
        streams,
        TrainingSettings.DEFAULT.withLearningRate(rate));
  }

  private static Trainer ofText(String rule, long seed) {
    List<LayerPlan> hidden = List.of(LayerPlan.recurrent(new Units(32, Activation.TANH)));
    Network network =
        Network.answeringEachStep(
                Extent.flat(TEXT.features()), hidden, TEXT.features(), Head.SOFTMAX)
            .initialize(Initializer.UNIFORM_FAN_IN, seed);
    return new Trainer(
        network,
        Elman.rule(rule, network),
        Optimizer.adam(),
        new Streams(TEXT, 7, 12),
        TrainingSettings.DEFAULT.withSchedule(Schedule.step(1, 0.95)));
  }
}
