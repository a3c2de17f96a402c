package dev.lra.run;

import static dev.lra.recipe.Settings.BATCH;
import static dev.lra.recipe.Settings.EPOCHS;
import static dev.lra.recipe.Settings.KEEP;
import static dev.lra.recipe.Settings.SCHEDULE;
import static dev.lra.recipe.Settings.STEPS;
import static dev.lra.recipe.Settings.WARMUP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Decay;
import dev.lra.recipe.Defaults;
import dev.lra.recipe.Plugins;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StepsTest {
  /** An epoch has 4 windows: three of 25 steps and one of 14. */
  private static final Recipe SMALL =
      Recipe.NONE
          .withHidden("4")
          .with(BATCH, 4)
          .with(DataSettings.VALIDATION, 40)
          .with(KEEP, Settings.Keep.LAST)
          .with(WARMUP, 6);

  @TempDir Path folder;

  @Test
  void stepsThatFillTheirEpochsTrainAsThoseEpochsDo() throws IOException {
    Recipe linear = SMALL.with(SCHEDULE, Decay.LINEAR);
    assertThat(train(linear.with(STEPS, 12), "steps"))
        .hasSameBinaryContentAs(train(linear.with(EPOCHS, 3), "epochs"));
  }

  @Test
  void theLastEpochIsCutShort() {
    Task task = task(SMALL.with(STEPS, 9));
    assertThat(Run.train(task, RunListener.QUIET).metrics().epochs()).isEqualTo(3);
    assertThat(task.learners().get(0).latest().samples()).isEqualTo(4 * 25);
  }

  @Test
  void aStoppedRunOfStepsResumesExactly() throws IOException {
    Recipe recipe = SMALL.with(STEPS, 11).with(SCHEDULE, Decay.COSINE);
    RunListener stops =
        new RunListener() {
          @Override
          public void epochDone(Metrics metrics) {
            throw new CancellationException();
          }
        };
    assertThatThrownBy(() -> Run.train(task(recipe), folder.resolve("a"), Run.Mode.NEW, stops))
        .isInstanceOf(CancellationException.class);
    assertThat(train(recipe, "a")).hasSameBinaryContentAs(train(recipe, "b"));
  }

  @Test
  void aRunGrowsOnlyWhereThatIsExact() throws IOException {
    train(SMALL.with(STEPS, 4), "a");
    assertThat(train(SMALL.with(STEPS, 9), "a"))
        .hasSameBinaryContentAs(train(SMALL.with(STEPS, 9), "b"));
    assertThatThrownBy(() -> train(SMALL.with(STEPS, 10), "a"))
        .hasMessageContaining("after 9 steps");
    assertThatThrownBy(() -> train(SMALL.with(STEPS, 8), "a")).hasMessageContaining("9 (not 8)");
    assertThatThrownBy(() -> train(SMALL.with(EPOCHS, 9), "a")).hasMessageContaining("steps 9");
    Recipe cosine = SMALL.with(SCHEDULE, Decay.COSINE);
    train(cosine.with(STEPS, 4), "c");
    assertThatThrownBy(() -> train(cosine.with(STEPS, 8), "c"))
        .hasMessageContaining("ends with it");
  }

  @Test
  void aRecipeHasOneLength() {
    Recipe steps = Defaults.forRows(Recipe.NONE.withHidden("gru:4").with(STEPS, 7), 100);
    assertThat(steps.texts()).containsEntry("steps", "7").doesNotContainKey("epochs");
    assertThat(steps.with(EPOCHS, 2).has(STEPS)).isFalse();
    assertThatThrownBy(() -> Recipe.read(Map.of("steps", "7", "epochs", "2"), Plugins.NONE))
        .hasMessageContaining("give only one");
  }

  private static Task task(Recipe recipe) {
    return Tasks.ofText(recipe, "abcd".repeat(100));
  }

  private Path train(Recipe recipe, String name) throws IOException {
    Run.train(task(recipe), folder.resolve(name), Run.Mode.RESUME, RunListener.QUIET);
    return folder.resolve(name).resolve(RunFolder.MODEL);
  }
}
