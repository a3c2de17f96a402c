package dev.lra.predictor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lra.data.DataSet;
import dev.lra.data.DataSource;
import dev.lra.data.Goal;
import dev.lra.data.Hints;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.RuleSettings;
import dev.lra.recipe.Settings;
import dev.lra.rule.FeedbackKind;
import dev.lra.run.Run;
import dev.lra.run.RunListener;
import dev.lra.run.Task;
import dev.lra.run.Tasks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FineTuningTest {
  private static final String HEADER = "x,y,weight,kind\n";
  private static final List<String> KINDS = List.of("fir", "elm", "ash", "yew");
  private static final Recipe BRIEF =
      Recipe.NONE.with(Settings.EPOCHS, 4).with(FitSettings.EPOCH_STEPS, 30);

  @TempDir Path folder;
  private Path known;
  private Path later;
  private Path first;

  @BeforeEach
  void trainOnTwoKinds() throws IOException {
    known = Files.writeString(folder.resolve("known.csv"), HEADER + rows(1, 0, 1));
    later = Files.writeString(folder.resolve("later.csv"), HEADER + rows(2, 1, 2, 3));
    first = folder.resolve("first");
    Recipe recipe = on(known).with(DataSettings.IGNORE, "weight").withHidden("2x16");
    Run.train(Tasks.of(recipe), first, Run.Mode.NEW, RunListener.QUIET);
  }

  @Test
  void theLowerLayersAndTheClassesThatRemainKeepTheirWeights() {
    Network old = Predictor.load(first).network();
    Predictor tuned = Predictor.of(train(tuning(later).with(Settings.EPOCHS, 0)));

    assertThat(tuned.encoding().classes()).containsExactly("ash", "elm", "yew");
    for (Layer layer : old.hiddenLayers()) {
      assertThat(tuned.network().toTensors().tensor(layer.weights().name()))
          .isEqualTo(old.toTensors().tensor(layer.weights().name()));
    }
    Matrix head = tuned.network().layers().get(2).weights().values();
    for (int unit = 0; unit < head.rows(); unit++) {
      assertThat(head.get(unit, 1)).isEqualTo(old.layers().get(2).weights().values().get(unit, 0));
      assertThat(head.get(unit, 0)).isZero();
    }
  }

  @Test
  void fewRowsGetEnoughUpdatesToTrainANewHead() {
    Recipe recipe = Tasks.of(tuning(later)).plan().recipe();
    assertThat(recipe.get(Settings.EPOCHS) * 150 / recipe.get(Settings.BATCH)).isEqualTo(2000);
  }

  @Test
  void learnedFeedbackStartsAsTheTransposedWeights() {
    Recipe recipe = tuning(later).with(RuleSettings.FEEDBACK, FeedbackKind.LEARNED);
    NamedTensors model = train(recipe.with(Settings.EPOCHS, 2));
    Matrix weights = model.tensor("layers.1.weight").toMatrix();
    Matrix feedback = model.tensor("layers.1.feedback").toMatrix();
    for (int i = 0; i < 16 * 16; i++) {
      assertThat(feedback.get(i / 16, i % 16)).isEqualTo(weights.get(i % 16, i / 16));
    }
  }

  @Test
  void eachCommandLearnsNewClassesFromAModelOfTheOther() throws IOException {
    Path fresh = Files.writeString(folder.resolve("fresh.csv"), HEADER + rows(3, 1, 2, 3));
    Fit fit = fit(later, first);
    assertThat(fit.predictor().judge(fresh).error().value()).isLessThan(0.05);
    assertThat(fit.verdict().rows()).doesNotContain("first model");

    Path model = folder.resolve("fitted.safetensors");
    Hints withoutWeight = Hints.NONE.withIgnored(List.of("weight"));
    DataSet two = DataSet.load(DataSource.of(known.toString()), withoutWeight);
    Fit.of(two, BRIEF, RunListener.QUIET).predictor().save(model);
    Predictor trained = Predictor.of(train(on(later).with(Settings.FROM, model)));
    assertThat(trained.judge(fresh).error().value()).isLessThan(0.05);
    Fit again = fit(later, model);
    assertThat(again.predictor().judge(fresh).error().value()).isLessThan(0.05);
    assertThat(again.verdict().rows()).contains("the first model may have learnt some of them");
  }

  @Test
  void anotherColumnCanBecomeTheTargetUnlessItIsAnInput() {
    Fit fit =
        Fit.of(labelledBy("weight"), Recipe.NONE.with(Settings.FROM, first), RunListener.QUIET);
    assertThat(fit.predictor().encoding().task()).isEqualTo(Goal.REGRESS);
    assertThat(fit.predictor().predict(Map.of("x", 0, "y", 10)).value()).isBetween(295.0, 305.0);
    assertThat(fit.verdict().error().value())
        .isLessThan(fit.verdict().error().linear().orElseThrow());

    assertThatThrownBy(
            () -> Fit.of(labelledBy("x"), BRIEF.with(Settings.FROM, first), RunListener.QUIET))
        .hasMessageContaining("The model reads the column 'x'");
  }

  @Test
  void rowsThatTheFirstModelHadAreNotJudged() throws IOException {
    Path grown =
        Files.writeString(folder.resolve("grown.csv"), HEADER + rows(1, 0, 1) + rows(4, 0, 1, 2));
    Fit fit = fit(grown, first);
    assertThat(fit.verdict().answers().size()).isEqualTo(180);
    assertThat(fit.verdict().rows()).endsWith("not the 120 row(s) that the first model had");
    assertThat(Tasks.of(tuning(grown)).notes().toString()).contains("that the first model had");

    assertThat(fit(known, first).verdict().rows())
        .contains("had 120 of them, so the error is too low");
    Task sameSplit = Tasks.of(tuning(known));
    assertThat(sameSplit.notes().toString()).doesNotContain("first model");
  }

  private DataSet labelledBy(String column) {
    Optional<Path> none = Optional.empty();
    return DataSet.load(new DataSource(later.toString(), none, none, none, Optional.of(column)));
  }

  private static Fit fit(Path data, Path model) {
    return Fit.of(
        DataSet.load(data.toString()), BRIEF.with(Settings.FROM, model), RunListener.QUIET);
  }

  private static NamedTensors train(Recipe recipe) {
    return Run.train(Tasks.of(recipe), RunListener.QUIET).model();
  }

  private Recipe tuning(Path data) {
    return on(data).with(Settings.FROM, first);
  }

  private static Recipe on(Path data) {
    return Recipe.NONE.with(DataSettings.DATA, data.toString());
  }

  /** Each kind is a cloud of 60 rows at one corner of a square, and weighs about 100 more. */
  private static String rows(long seed, int... kinds) {
    Random random = new Random(seed);
    StringBuilder csv = new StringBuilder();
    for (int row = 0; row < 60 * kinds.length; row++) {
      int kind = kinds[row % kinds.length];
      double x = 10 * (kind % 2) + random.nextGaussian();
      double y = (kind == 1 || kind == 2 ? 10 : 0) + random.nextGaussian();
      double weight = 100 * (kind + 1) + random.nextGaussian();
      csv.append(String.format(Locale.ROOT, "%.4f,%.4f,%.2f,%s\n", x, y, weight, KINDS.get(kind)));
    }
    return csv.toString();
  }
}
