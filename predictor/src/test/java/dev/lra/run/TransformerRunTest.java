package dev.lra.run;

import static dev.lra.recipe.Settings.ANGLES;
import static dev.lra.recipe.Settings.BATCH;
import static dev.lra.recipe.Settings.RULE;
import static dev.lra.recipe.Settings.STEPS;
import static dev.lra.recipe.Settings.WARMUP;
import static dev.lra.recipe.Settings.WINDOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lra.model.Alphabet;
import dev.lra.model.TextModel;
import dev.lra.network.Activity;
import dev.lra.network.Initializer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Steps;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.recipe.Recipe;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransformerRunTest {
  /** What follows an x depends on the letter before it. */
  private static final String TEXT = "axbxcx".repeat(200);

  private static final Recipe SMALL =
      Recipe.NONE.withHidden("transformer:16:2").with(WINDOW, 6).with(BATCH, 8).with(WARMUP, 10);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"lra-fdbk", "lra-diff", "fa", "backprop"})
  void itLearnsToLookBackWithTheDefaults(String rule) {
    Task task = Tasks.ofText(SMALL.with(STEPS, 400).withText(RULE, rule), TEXT);
    TextModel model = TextModel.fromTensors(Run.train(task, RunListener.QUIET).model());

    assertThat(model.generate("ax", 16, 0, 1)).isEqualTo("bxcxaxbxcxaxbxcx");
  }

  @Test
  void aStoppedRunResumesExactlyThoughItMeasuresAngles() throws IOException {
    Recipe recipe = SMALL.with(STEPS, 50);
    RunListener stops =
        new RunListener() {
          @Override
          public void epochDone(Metrics metrics) {
            throw new CancellationException();
          }
        };
    Path stopped = folder.resolve("stopped");
    Recipe watched = recipe.with(ANGLES, true);
    assertThatThrownBy(() -> Run.train(Tasks.ofText(watched, TEXT), stopped, Run.Mode.NEW, stops))
        .isInstanceOf(CancellationException.class);
    Run.train(Tasks.ofText(watched, TEXT), stopped, Run.Mode.RESUME, RunListener.QUIET);
    Run.train(Tasks.ofText(recipe, TEXT), folder.resolve("whole"), Run.Mode.NEW, RunListener.QUIET);

    assertThat(stopped.resolve(RunFolder.MODEL))
        .hasSameBinaryContentAs(folder.resolve("whole").resolve(RunFolder.MODEL));
    assertThat(AngleLog.in(stopped).degrees(2)).hasSize(3);
  }

  @Test
  void aLongTextIsScoredInWindowsThatMoveOnByHalf() {
    String text = "abcabbacbca";
    TextModel model =
        TextModel.of(Alphabet.of(text), List.of(LayerPlan.parse("transformer:8:2")), 4);
    model.network().initialize(Initializer.GLOROT, 1);
    double bits = 0;
    for (int next = 1; next < text.length(); next++) {
      int from = Math.max(0, (next - 1) / 2 * 2 - 2);
      Matrix window = new Matrix(next - from, 3);
      for (int t = from; t < next; t++) {
        window.set(t - from, text.charAt(t) - 'a', 1);
      }
      Matrix p =
          new Activity(model.network())
              .forward(window, new Steps().set(1, window.rows()), new RandomStream(0))
              .probabilities();
      bits -= Math.log(p.get(p.rows() - 1, text.charAt(next) - 'a')) / Math.log(2);
    }

    assertThat(TextModel.fromTensors(model.toTensors()).bitsPerCharacter(text))
        .isCloseTo(bits / 10, within(1e-5));
  }

  @Test
  void aWindowMustFitTheText() {
    assertThatThrownBy(() -> Tasks.ofText(SMALL.with(WINDOW, 0), TEXT))
        .hasMessageContaining("from 1 to 1079");
  }
}
