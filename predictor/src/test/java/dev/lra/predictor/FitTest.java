package dev.lra.predictor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lra.data.Cells;
import dev.lra.data.DataSet;
import dev.lra.data.DataSource;
import dev.lra.data.Goal;
import dev.lra.data.Hints;
import dev.lra.fit.FitTask;
import dev.lra.network.Activation;
import dev.lra.network.Network;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Reductions;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Plugins;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Rules;
import dev.lra.recipe.Settings;
import dev.lra.run.Learner;
import dev.lra.run.Metrics;
import dev.lra.run.Run;
import dev.lra.run.RunListener;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitTest {
  @TempDir Path scratch;

  private static final String OF_ANY_DATA =
      "task=classify activation=relu gate=none init=zero rule=lra-fdbk feedback=learned"
          + " optimizer=adam augment=none seed=1 eval-every=1"
          + " keep=last beta=1 c2=0.05 epsilon=0 halting=sample target-steps=1 normalize=clip"
          + " subgraph-depth=1 balance=no refine=yes ";

  private static final Recipe BRIEF =
      Recipe.NONE.withHidden("8").with(Settings.EPOCHS, 4).with(FitSettings.EPOCH_STEPS, 5);

  @Test
  void aTableIsLearnedFromZeroWeightsWithLearnedFeedback() {
    FitTask task = FitTask.of(table(100, row -> row % 2), Recipe.NONE);
    assertRecipe(
        task,
        "scale=standardize hidden=2x128+dropout:0.2 learning-rate=0.01 schedule=cosine:20 batch=64"
            + " epochs=20 c1=inf local-loss=l2 feedback-std=0.02 epoch-steps=20 smoothing=0.05 ramps=8"
            + " momentum=0 input-noise=0.15 weight-decay=0.1");
    assertThat(task.learners()).hasSize(6);
  }

  @Test
  void picturesAreLearnedFromZeroWeightsWithLearnedFeedback() throws IOException {
    assertRecipe(
        FitTask.of(strokes(12, 0), Recipe.NONE),
        "scale=pixels hidden=conv:32+batchnorm+pool,conv:64+batchnorm+pool,128+batchnorm+dropout:0.3"
            + " learning-rate=0.002 schedule=cosine:8 batch=50 epochs=8 c1=10 local-loss=cauchy"
            + " feedback-std=0.05 epoch-steps=20 smoothing=0 input-noise=0 weight-decay=0");
    assertRecipe(
        FitTask.of(DataSet.load("sample"), Recipe.NONE.withText(Settings.AUGMENT, "none")),
        "scale=pixels hidden=conv:32+pool+batchnorm,conv:32+batchnorm+skip,conv:64+pool+batchnorm,"
            + "conv:64+batchnorm+skip,128+batchnorm+dropout:0.2 optimizer=muon learning-rate=0.05"
            + " adam-rate=0.005 momentum=0.9 schedule=linear batch=50 epochs=8 c1=10 c2=5"
            + " local-loss=l2 feedback-std=0.01 epoch-steps=250 smoothing=0.1 input-noise=0"
            + " weight-decay=0.05");
  }

  /** A mirror keeps a level stroke and an upright one, and swaps the two slanting ones. */
  @ParameterizedTest
  @CsvSource({"0, true", "1, false"})
  void picturesAreMirroredOnlyIfThatKeepsTheirClass(int slant, boolean mirrored)
      throws IOException {
    FitTask task = FitTask.of(strokes(300, slant), BRIEF.withHidden("conv:4+pool+batchnorm"));
    assertThat(task.plan().recipe().get(Settings.AUGMENT).flip()).isEqualTo(mirrored);
  }

  /** Strokes of two classes on noise, which are level and upright, or rise and fall. */
  private DataSet strokes(int count, int slant) throws IOException {
    Random random = new Random(1);
    ByteBuffer pictures = ByteBuffer.allocate(16 + 256 * count);
    pictures.putInt(0x0803).putInt(count).putInt(16).putInt(16);
    ByteBuffer labels = ByteBuffer.allocate(8 + count).putInt(0x0801).putInt(count);
    for (int i = 0; i < count; i++) {
      byte[] pixels = new byte[256];
      IntStream.range(0, 256).forEach(at -> pixels[at] = (byte) random.nextInt(50));
      int middle = 16 * random.nextInt(6, 10) + random.nextInt(6, 10);
      int step = i % 2 == 0 ? 1 + 16 * slant : 16 - slant;
      IntStream.rangeClosed(-5, 5).forEach(at -> pixels[middle + at * step] = (byte) 255);
      pictures.put(pixels);
      labels.put((byte) (i % 2));
    }
    return DataSet.load(
        DataSource.of(Files.write(scratch.resolve("images.idx"), pictures.array()).toString())
            .withLabels(Files.write(scratch.resolve("labels.idx"), labels.array())));
  }

  @Test
  void anotherRuleStartsFromGlorotWeights() {
    Recipe backprop = Recipe.NONE.with(Settings.RULE, Rules.BACKPROP);
    assertThat(FitTask.of(table(24, row -> row % 2), backprop).plan().recipe().texts())
        .containsEntry("init", "glorot")
        .containsEntry("activation", "relu")
        .doesNotContainKey("feedback");
  }

  @Test
  void wholeNumbersAreClassesIfTheyAreFewOrEvenlyUsed() {
    assertThat(goalOf(table(260, row -> 3 + row % 6))).isEqualTo(Goal.CLASSIFY);
    assertThat(goalOf(table(260, row -> row % 26))).isEqualTo(Goal.CLASSIFY);
    assertThat(goalOf(table(260, row -> (int) Math.sqrt(row)))).isEqualTo(Goal.REGRESS);
    assertThat(goalOf(table(260, row -> row % 5 / 2.0))).isEqualTo(Goal.REGRESS);
    assertThat(goalOf(table(260, row -> row / 8.0))).isEqualTo(Goal.REGRESS);
  }

  @Test
  void aGuessedGoalIsSaidAndAStatedOneIsKept() {
    DataSet halves = table(60, row -> row % 5 / 2.0);
    assertThat(FitTask.of(halves, Recipe.NONE).notes())
        .map(Sentence::toString)
        .anyMatch(note -> note.contains("look like a quantity"));
    assertThat(goalOf(halves.withGoal(Goal.CLASSIFY))).isEqualTo(Goal.CLASSIFY);
    FitTask chosen = FitTask.of(halves, Recipe.NONE.with(DataSettings.TASK, Goal.CLASSIFY));
    assertThat(chosen.encoding().classes()).hasSize(5);
    assertThat(chosen.notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void anInterruptedFitResumesWithItsOwnRecipeToTheModelOfOneInMemory(
      int threads, @TempDir Path folder) throws IOException {
    DataSet data = table(48, row -> row % 2);
    RunListener stop =
        new RunListener() {
          @Override
          public void epochDone(Metrics metrics) {
            if (metrics.epochs() == 2) {
              Thread.currentThread().interrupt();
            }
          }
        };
    Recipe choices = BRIEF.with(Settings.THREADS, threads);
    try {
      assertThatThrownBy(() -> Fit.of(data, choices, folder, Run.Mode.NEW, stop))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    Fit resumed = Fit.of(data, Recipe.NONE, folder, Run.Mode.RESUME, RunListener.QUIET);
    Fit whole = Fit.of(data, BRIEF, RunListener.QUIET);
    assertThat(resumed.predictor().predict(0.3).probabilities())
        .isEqualTo(whole.predictor().predict(0.3).probabilities());
    assertThat(resumed.verdict().toTensors()).isEqualTo(whole.verdict().toTensors());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hidden=8+batchnorm",
        "hidden=8,8+skip",
        "validation=5",
        "keep=best",
        "window=3",
        "ignore=x"
      })
  void aChoiceThatAFitWouldNotFollowIsRefused(String choice) {
    Map<String, String> texts = settings(choice);
    Recipe choices = Recipe.read(texts, Recipe.NONE.plugins());
    assertThatThrownBy(() -> Fit.of(table(24, row -> row % 2), choices, RunListener.QUIET))
        .isInstanceOfSatisfying(
            BadInputException.class,
            e -> assertThat(texts).containsKey(e.sentence().mentions().get(0).name()));
  }

  @Test
  void aFitTakesTheActivationOfAPlugin() throws IOException {
    Plugins plugins =
        Plugins.of(
            registry ->
                registry.activation("sine", choice -> Activation.of("sine", Math::sin, Math::cos)));
    Recipe sine = BRIEF.with(plugins).withText(Settings.ACTIVATION, "sine");
    DataSet data = table(60, row -> row % 2);

    Fit inMemory = Fit.of(data, sine, RunListener.QUIET);
    Fit inFolder = Fit.of(data, sine, scratch, Run.Mode.NEW, RunListener.QUIET);

    assertThat(inMemory.predictor().model().toTensors())
        .isEqualTo(inFolder.predictor().model().toTensors())
        .satisfies(saved -> assertThat(saved.metadata().toString()).contains("sine"));
  }

  private static void assertRecipe(FitTask task, String own) {
    assertThat(task.plan().recipe().without(Settings.THREADS).texts())
        .containsExactlyInAnyOrderEntriesOf(settings(OF_ANY_DATA + own));
    List<Network> networks = task.learners().stream().map(Learner::network).toList();
    assertThat(networks.stream().flatMap(network -> network.layers().stream()))
        .isNotEmpty()
        .allMatch(layer -> Reductions.norm(layer.weights().values()) == 0);
  }

  private static Map<String, String> settings(String text) {
    return Stream.of(text.split(" ", -1))
        .map(entry -> entry.split("=", -1))
        .collect(Collectors.toMap(entry -> entry[0], entry -> entry[1], (usual, own) -> own));
  }

  private static Goal goalOf(DataSet data) {
    return FitTask.of(data, BRIEF).encoding().task();
  }

  /** The one column is the label with noise. */
  private static DataSet table(int rows, IntToDoubleFunction label) {
    Random random = new Random(1);
    double[] labels = IntStream.range(0, rows).mapToDouble(label).toArray();
    double[][] cells = new double[rows][];
    for (int row = 0; row < rows; row++) {
      cells[row] = new double[] {labels[row] + random.nextGaussian()};
    }
    return DataSet.of(Cells.of(cells).withLabels(labels), Hints.NONE);
  }
}
