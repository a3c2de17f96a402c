package dev.lra.sweep;

import static dev.lra.recipe.DataSettings.DATA;
import static dev.lra.recipe.DataSettings.TEXT;
import static dev.lra.recipe.Rules.BACKPROP;
import static dev.lra.recipe.Settings.BATCH;
import static dev.lra.recipe.Settings.EPOCHS;
import static dev.lra.recipe.Settings.LEARNING_RATE;
import static dev.lra.recipe.Settings.RULE;
import static dev.lra.recipe.Settings.SEED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lra.data.DataException;
import dev.lra.data.DataSet;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.Recipe;
import dev.lra.run.Columns;
import dev.lra.run.Metrics;
import dev.lra.run.Run;
import dev.lra.run.RunListener;
import dev.lra.run.RunRecord;
import dev.lra.run.Task;
import dev.lra.run.Tasks;
import dev.lra.sweep.Outcome.State;
import dev.lra.verdict.Tabulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GridTest {
  @TempDir Path folder;

  @Test
  void aProgramTrainsAListOfRecipesOverSeedsAsItWouldEachAlone() throws IOException {
    Recipe learns = Recipe.NONE.with(RULE, BACKPROP).with(LEARNING_RATE, 0.5);
    Recipe idles = Recipe.NONE.with(LEARNING_RATE, 1e-9);
    Grid grid = Grid.of(small()).varying(List.of(idles, learns)).withSeeds(2);

    Trial best = grid.train(folder).trials().get(0);

    assertThat(best.settings()).isEqualTo(learns.texts());
    assertThat(best.validation().orElseThrow().seeds()).isEqualTo(2);
    Task alone = Tasks.of(small().with(learns).with(SEED, 2L));
    assertThat(best.runs().get(1).curve(Columns.TRAIN_LOSS))
        .isEqualTo(Run.train(alone, RunListener.QUIET).metrics().curve(Columns.TRAIN_LOSS));
    assertThat(new Sweep(grid.runs(), folder).pending()).isEmpty();
  }

  @Test
  void aRunOfOtherSettingsIsOnlyReplacedOnRequest() throws IOException {
    Grid.of(small()).train(folder);
    Sweep other = new Sweep(Grid.of(small().with(BATCH, 7)).runs(), folder);

    assertThatThrownBy(other::train)
        .isInstanceOf(DataException.class)
        .hasMessageContainingAll("batch 10 (not 7)", "Sweep.overwrite");
    other.overwrite(1, SweepListener.QUIET);
    assertThat(RunRecord.read(folder.resolve("seed-1")).find(BATCH)).contains(7);
  }

  @Test
  void aTextIsSweptAndRankedByItsBits() throws IOException {
    Path text = Files.writeString(folder.resolve("text.txt"), "abcd".repeat(100));
    Grid grid =
        Grid.of(Recipe.NONE.with(TEXT, text).withHidden("4").with(EPOCHS, 2))
            .varying(LEARNING_RATE, List.of(1e-9, 0.05));

    Tabulation table = grid.train(folder).table();

    assertThat(table.header()).startsWith("rank", "learning-rate", "valid_bits");
    assertThat(table.rows().get(0)).startsWith("1", "0.05");
    assertThat(new Sweep(grid.runs(), folder).pending()).isEmpty();
  }

  @Test
  void anRmseOfAnySizeKeepsItsDigitsAndRanksBeforeARunWithoutOne() throws IOException {
    Ranking ranking =
        new Ranking(
            List.of(
                trial("1", "valid_rmse", ""),
                trial("2", "valid_rmse", "5400.5"),
                trial("3", "valid_rmse", "0.00123")));

    assertThat(ranking.table().header()).contains("valid_rmse");
    assertThat(ranking.table().rows())
        .map(row -> String.join(",", row))
        .containsExactly("1,3,0.00123,,1,0", "2,2,5400.5,,1,0", "3,1,,,0,0");
  }

  @Test
  void aMeanThatLacksASeedRanksBehindAWholeOne() throws IOException {
    Trial lucky = trial("1", "valid_error", "1", "");
    Trial whole = trial("2", "valid_error", "5", "7");

    assertThat(new Ranking(List.of(lucky, whole)).trials()).containsExactly(whole, lucky);
  }

  @Test
  void anErrorIsNotRankedAgainstAnRmse() throws IOException {
    List<Trial> trials = List.of(trial("1", "valid_error", "3"), trial("2", "valid_rmse", "2"));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Ranking(trials))
        .withMessageContaining("valid_error and valid_rmse");
  }

  @Test
  void theTimeOfAConvolutionCountsEveryPosition() {
    DataSet data = DataSet.load("sample");
    Recipe everywhere = Recipe.NONE.withHidden("conv:64:5,conv:64:5+avgpool:all");
    Recipe strided = Recipe.NONE.withHidden("conv:64:5,conv:64:5:2+avgpool:all");

    assertThat(Cost.seconds(everywhere, data, 0) / Cost.seconds(strided, data, 0))
        .isBetween(3.5, 4.0);
  }

  private Recipe small() throws IOException {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("x,y,label\n");
    for (int row = 0; row < 120; row++) {
      double x = random.nextGaussian() + 4 * (row % 2);
      csv.append(x + "," + random.nextGaussian() + "," + row % 2 + "\n");
    }
    Path data = Files.writeString(folder.resolve("points.csv"), csv);
    return Recipe.NONE
        .with(DATA, data.toString())
        .withHidden("2x4")
        .with(EPOCHS, 3)
        .with(BATCH, 10);
  }

  /** Returns a trial of one epoch, with a seed for each value. */
  private Trial trial(String beta, String column, String... values) throws IOException {
    List<Outcome> runs = new ArrayList<>();
    for (String value : values) {
      Path file = Files.writeString(folder.resolve("m.csv"), "epoch," + column + "\n1," + value);
      runs.add(new Outcome(folder, State.FINISHED, Metrics.read(file), Sentence.plain("")));
    }
    return new Trial(Map.of("beta", beta), runs);
  }

  @Test
  void theTimeOfAConvolutionIsThatBeforeItsPool() {
    DataSet data = DataSet.load("sample");
    Recipe before = Recipe.NONE.withHidden("conv:64,conv:64:5+pool+batchnorm");
    Recipe after = Recipe.NONE.withHidden("conv:64,conv:64:5+batchnorm+pool");

    assertThat(Cost.seconds(before, data, 0)).isEqualTo(Cost.seconds(after, data, 0));
  }

  @Test
  void theTimeOfATransformerCountsEveryPatch() {
    DataSet data = DataSet.load("sample");
    Recipe fine = Recipe.NONE.withHidden("patches:64:2,2xtransformer:64:4");
    Recipe coarse = Recipe.NONE.withHidden("patches:64:4,2xtransformer:64:4");

    assertThat(Cost.seconds(fine, data, 0) / Cost.seconds(coarse, data, 0)).isBetween(4.0, 16.0);
  }
}
