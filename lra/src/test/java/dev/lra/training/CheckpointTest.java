package dev.lra.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Tensor;
import dev.lra.optimizer.Optimizer;
import dev.lra.optimizer.Schedule;
import dev.lra.testing.Problem;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A run can be stopped and taken up again, and nobody can tell. */
class CheckpointTest {
  private static final TrainingSettings SETTINGS =
      new TrainingSettings(10, 0.003, Schedule.cosine(4), 0.1f, 5, Augmentation.NONE);

  @ParameterizedTest
  @EnumSource
  void aRestoredRunCarriesOnBitForBit(Rules rule) {
    List<Supplier<Optimizer>> optimizers =
        List.of(Optimizer::sgd, Optimizer::adam, Optimizer::rmsprop, Optimizer::centredRmsprop);
    for (Supplier<Optimizer> optimizer : optimizers) {
      Trainer whole = trainer(rule, rule.units(6), optimizer.get());
      whole.trainEpoch();
      whole.trainEpoch();
      NamedTensors halfway = whole.checkpoint();

      Trainer resumed = trainer(rule, rule.units(6), optimizer.get());
      resumed.trainEpoch();
      resumed.restore(halfway);
      assertThat(resumed.checkpoint()).isEqualTo(halfway);
      assertThat(resumed.trainEpoch()).isEqualTo(whole.trainEpoch());
      assertThat(resumed.checkpoint()).isEqualTo(whole.checkpoint()).isNotEqualTo(halfway);
    }
  }

  @Test
  void aModelHoldsFeedbackAsInputsByTheErrorThatItCarries() {
    NamedTensors model =
        trainer(Rules.DFA, new Units(6, Activation.TANH), Optimizer.adam()).model();
    assertThat(model.tensor("layers.1.feedback").shape()).containsExactly(6, 3);
    assertThat(model.tensors()).doesNotContainKey("layers.0.feedback");
  }

  @Test
  void theCheckpointOfAnotherRunIsRefusedAndChangesNothing() {
    Units units = new Units(6, Activation.TANH);
    Trainer trainer = trainer(Rules.LRA_FDBK, units, Optimizer.adam());
    trainer.trainEpoch();
    NamedTensors before = trainer.checkpoint();
    Trainer later = trainer(Rules.LRA_FDBK, units, Optimizer.adam());
    later.trainEpoch();
    later.trainEpoch();
    NamedTensors good = later.checkpoint();
    Map<String, Tensor> wrongAverage =
        Map.of("optimizer.square.layers.2.bias", Tensor.of(List.of(1, 1), 0));

    List<NamedTensors> misfits =
        List.of(
            checkpoint(Rules.LRA_FDBK, new Units(7, Activation.TANH), Optimizer.adam()),
            checkpoint(Rules.LRA_FDBK, new Units(6, Activation.TANH, Gate.STEP), Optimizer.adam()),
            checkpoint(Rules.BACKPROP, units, Optimizer.adam()),
            checkpoint(Rules.LRA_FDBK, units, Optimizer.rmsprop()),
            later.model(),
            good.with(new NamedTensors(wrongAverage, Map.of())),
            good.with(new NamedTensors(Map.of(), Map.of("trainer.epochs", "-1"))),
            good.with(new NamedTensors(Map.of(), Map.of("optimizer.steps.layers.0.bias", "-1"))));
    for (NamedTensors misfit : misfits) {
      assertThatIllegalArgumentException().isThrownBy(() -> trainer.restore(misfit));
      assertThat(trainer.checkpoint()).isEqualTo(before);
    }
  }

  private static NamedTensors checkpoint(Rules rule, Units units, Optimizer optimizer) {
    Trainer trainer = trainer(rule, units, optimizer);
    trainer.trainEpoch();
    return trainer.checkpoint();
  }

  private static Trainer trainer(Rules rule, Units units, Optimizer optimizer) {
    Problem problem = Problem.of(units.times(2), 25, 1);
    Network network = problem.network();
    return new Trainer(network, rule.of(network), optimizer, problem.rows(), SETTINGS);
  }
}
