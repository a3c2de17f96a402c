package dev.lra.recurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lra.network.Activation;
import dev.lra.network.Initializer;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Reductions;
import dev.lra.optimizer.Optimizer;
import dev.lra.optimizer.Schedule;
import dev.lra.training.DivergedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SequenceTrainerTest {
  private static final String TEXT = "the cat sat on the mat; ".repeat(60);

  private final ElmanNetwork network = Fixtures.network(Activation.TANH, Output.LINEAR);

  @ParameterizedTest
  @ValueSource(strings = {"lra-fdbk", "lra-diff", "backprop"})
  void everyRuleLearnsATextThatNeedsContext(String rule) {
    TextModel model = model(1);
    SequenceTrainer trainer = trainer(model, rule);
    for (int epoch = 0; epoch < 15; epoch++) {
      trainer.trainEpoch();
    }
    // From the last character alone, no model gets below 0.7 bits.
    assertThat(model.bitsPerCharacter(TEXT)).isLessThan(0.2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lra-fdbk", "lra-diff", "backprop"})
  void aRestoredCheckpointCarriesOnBitForBit(String rule) {
    SequenceTrainer alone = trainer(model(1), rule);
    alone.trainEpoch();
    SequenceTrainer resumed = trainer(model(2), rule);
    resumed.trainEpoch();
    resumed.trainEpoch();
    resumed.restore(alone.checkpoint());

    assertThat(resumed.trainEpoch()).isEqualTo(alone.trainEpoch());
    assertThat(resumed.checkpoint()).isEqualTo(alone.checkpoint());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 20, 1000, SequenceSettings.WHOLE})
  void anEpochsLossIsThatOfEachStreamReadWholeInFloat64(int window) {
    Matrix series = Fixtures.normal(3 * 20 + 1, 5, 1);
    double expected = 0;
    for (int stream = 0; stream < 3; stream++) {
      double[][] predictions =
          Fixtures.readOuts(network, Sequence.of(series.rowWindow(20 * stream, 20)));
      for (int t = 0; t < 20; t++) {
        for (int column = 0; column < 5; column++) {
          expected +=
              Math.pow(predictions[t][column] - series.get(20 * stream + t + 1, column), 2) / 2;
        }
      }
    }
    Optimizer still = (parameter, direction, rate) -> {};
    SequenceTrainer trainer = trainer(still, series, SequenceSettings.of(3, window, 1));

    assertThat(trainer.trainEpoch()).isCloseTo(expected / 60, within(1e-5));
    assertThat(trainer.trainEpoch()).isCloseTo(expected / 60, within(1e-5));
  }

  @Test
  void aCheckpointThatIsRefusedChangesNothing() {
    SequenceTrainer other = trainer(model(2), "lra-fdbk");
    other.trainEpoch();
    NamedTensors damaged =
        other
            .checkpoint()
            .with(new NamedTensors(Map.of(), Map.of("optimizer.steps.output.bias", "x")));
    SequenceTrainer trainer = trainer(model(1), "lra-fdbk");
    NamedTensors before = trainer.checkpoint();
    assertThatIllegalArgumentException().isThrownBy(() -> trainer.restore(damaged));
    assertThat(trainer.checkpoint()).isEqualTo(before);
  }

  @Test
  void aModelWithAUsersActivationLoadsAgain() {
    Activation sine = Activation.of("sine", Math::sin, Math::cos);
    TextModel model = TextModel.of(Alphabet.of(TEXT), 8, sine);
    model.network().initialize(Initializer.GLOROT, 1);
    TextModel loaded = TextModel.fromTensors(model.toTensors(), List.of(sine), List.of());
    assertThat(loaded.bitsPerCharacter(TEXT)).isEqualTo(model.bitsPerCharacter(TEXT));
  }

  @Test
  void aUsersRuleSeesEachWindowThatTheTrainerRuns() {
    SequenceRule backprop = SequenceRule.backprop(network);
    ElmanNetwork twin = Fixtures.network(Activation.TANH, Output.LINEAR);
    Sequence series = Sequence.of(Fixtures.normal(33, 5, 1));
    SequenceSettings settings = SequenceSettings.of(3, 4, 0.01);
    SequenceRule own =
        (pass, update) -> {
          assertThat(pass.previous().at(1).toArray())
              .isEqualTo(pass.postActivation().at(0).toArray());
          backprop.computeUpdate(pass, update);
        };
    new SequenceTrainer(network, own, Optimizer.sgd(), series, settings).trainEpoch();
    new SequenceTrainer(twin, SequenceRule.backprop(twin), Optimizer.sgd(), series, settings)
        .trainEpoch();
    assertThat(network.toTensors()).isEqualTo(twin.toTensors());
  }

  @Test
  void progressCountsTheStepsOfAllStreams() {
    SequenceTrainer trainer =
        trainer(Optimizer.sgd(), Fixtures.normal(33, 5, 1), SequenceSettings.of(3, 4, 0.001));
    List<Integer> done = new ArrayList<>();
    trainer.trainEpoch(done::add);
    assertThat(done).containsExactly(12, 24, 30).endsWith(trainer.stepsPerEpoch());
  }

  @Test
  void c1LimitsTheNormOfAStep() {
    Matrix step = network.recurrentWeights().values().copy();
    SequenceSettings settings = new SequenceSettings(2, 0, 0.5, Schedule.CONSTANT, 0.1f, 1);
    trainer(Optimizer.sgd(), Fixtures.normal(41, 5, 1), settings).trainEpoch();
    Elementwise.subtract(step, network.recurrentWeights().values(), step);
    assertThat(Reductions.norm(step)).isCloseTo(0.05, within(1e-6));
  }

  @Test
  void divergenceIsReported() {
    SequenceTrainer trainer =
        trainer(Optimizer.sgd(), Fixtures.normal(400, 5, 1), SequenceSettings.of(2, 5, 1e6));
    assertThatThrownBy(trainer::trainEpoch).isInstanceOf(DivergedException.class);
  }

  @Test
  void aSequenceThatDoesNotFitIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> trainer(Optimizer.sgd(), new Matrix(50, 5), SequenceSettings.DEFAULT))
        .withMessage("50 steps are too few for 50 streams");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> trainer(Optimizer.sgd(), new Matrix(99, 4), SequenceSettings.DEFAULT))
        .withMessage("The network takes steps of size 5, not 4");
  }

  private SequenceTrainer trainer(Optimizer optimizer, Matrix series, SequenceSettings settings) {
    return new SequenceTrainer(
        network, SequenceRule.backprop(network), optimizer, Sequence.of(series), settings);
  }

  private static TextModel model(long seed) {
    TextModel model = TextModel.of(Alphabet.of(TEXT), 32, Activation.TANH);
    model.network().initialize(Initializer.UNIFORM_FAN_IN, seed);
    return model;
  }

  private static SequenceTrainer trainer(TextModel model, String rule) {
    return new SequenceTrainer(
        model.network(),
        Fixtures.rule(rule, model.network()),
        Optimizer.adam(),
        model.alphabet().encode(TEXT),
        new SequenceSettings(7, 12, 0.01, Schedule.step(1, 0.95), Float.POSITIVE_INFINITY, 1));
  }
}
