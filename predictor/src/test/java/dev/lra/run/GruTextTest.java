package dev.lra.run;

import static dev.lra.recipe.DataSettings.RECALL;
import static dev.lra.recipe.Settings.INIT;
import static dev.lra.recipe.Settings.OPTIMIZER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.network.Initializer;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Defaults;
import dev.lra.recipe.OptimizerKind;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import org.junit.jupiter.api.Test;

class GruTextTest {
  private static final Recipe GRUS = Recipe.NONE.withHidden("gru:24");

  @Test
  void byDefaultGrusLearnToRecallFromZeroWeights() {
    Task task =
        Tasks.of(
            GRUS.with(RECALL, 5)
                .with(Settings.BATCH, 20)
                .with(Settings.STEPS, 400)
                .with(DataSettings.VALIDATION, 4000));
    assertThat(task.plan().recipe().is(INIT, Initializer.ZERO)).isTrue();
    Metrics metrics = Run.train(task, RunListener.QUIET).metrics();
    assertThat(metrics.value(metrics.epochs(), Columns.RECALL_ERROR).orElseThrow()).isLessThan(5);
  }

  @Test
  void underAdamTheyGetWhatAnElmanLayerGets() {
    Recipe grus = Defaults.forSteps(GRUS.with(OPTIMIZER, OptimizerKind.ADAM), 9999);
    assertThat(grus.withHidden("rnn:128")).isEqualTo(Defaults.forSteps(Recipe.NONE, 9999));
  }

  @Test
  void otherStartingWeightsDoNotGetLearnedFeedback() {
    assertThat(Defaults.forSteps(GRUS.with(INIT, Initializer.GLOROT), 9999).texts())
        .containsEntry("optimizer", "muon")
        .containsEntry("feedback", "same-step");
  }
}
