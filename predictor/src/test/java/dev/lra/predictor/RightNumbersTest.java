package dev.lra.predictor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lra.data.Cells;
import dev.lra.data.DataSet;
import dev.lra.data.Goal;
import dev.lra.data.Hints;
import dev.lra.model.Model;
import dev.lra.model.Readout;
import dev.lra.numeric.Rows;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import dev.lra.run.Run;
import dev.lra.run.RunListener;
import dev.lra.run.Tasks;
import dev.lra.training.Evaluator;
import dev.lra.verdict.Classification;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each table follows a known law, so the right answers are known too. */
class RightNumbersTest {
  /** Fit's own recipe with narrower networks. */
  private static final Recipe SMALL =
      Recipe.NONE.withHidden("2x32+dropout:0.1").with(Settings.THREADS, 1);

  /** Rows of two columns, which are uniform from 0 to 10. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Table(double[][] rows, double[] labels) {
    static Table of(int size, long seed, ToDoubleBiFunction<double[], Random> law) {
      Random random = new Random(seed);
      double[][] rows = new double[size][];
      double[] labels = new double[size];
      for (int row = 0; row < size; row++) {
        rows[row] = random.doubles(2, 0, 10).toArray();
        labels[row] = law.applyAsDouble(rows[row], random);
      }
      return new Table(rows, labels);
    }

    DataSet as(Goal goal) {
      return DataSet.of(Cells.of(rows).withLabels(labels), Hints.NONE.withTask(goal));
    }

    Fit fit() {
      return Fit.of(as(Goal.REGRESS), SMALL, RunListener.QUIET);
    }

    List<Answer> answers(Predictor predictor) {
      return predictor.predict(Cells.of(rows));
    }

    double share(IntPredicate holds) {
      return (double) IntStream.range(0, rows.length).filter(holds).count() / rows.length;
    }

    double coverage(Predictor predictor) {
      List<Answer> said = answers(predictor);
      return share(
          row -> said.get(row).low() <= labels[row] && labels[row] <= said.get(row).high());
    }
  }

  @Test
  void aTrendIsContinuedAndAnEffectThatLevelsOffIsNot() {
    Table table =
        Table.of(300, 1, (x, r) -> 7 * x[0] + 50 * (1 - Math.exp(-x[1] / 2)) + r.nextGaussian());
    Predictor predictor = table.fit().predictor();
    assertThat(predictor.predict(50, 9).value()).isCloseTo(400, withinPercentage(5));
    assertThat(predictor.predict(-30, 9).value()).isCloseTo(-160, withinPercentage(10));
    assertThat(predictor.predict(5, 80).value()).isCloseTo(85, withinPercentage(5));
    assertThat(predictor.predict(1e9, 9).value()).as("an absurd cell").isBetween(700.0, 900.0);

    Rows rows =
        predictor.encoding().rows(Table.of(5, 2, (x, r) -> x[0] *= 5).as(Goal.REGRESS).train());
    assertThat(new Evaluator(predictor.network()).predict(rows).values().toArray())
        .as("the networks and their lines, joined")
        .containsExactly(
            ((Model) predictor.model()).evaluator().predict(rows).values().toArray(),
            within(1e-3f));
  }

  @Test
  void oneAbsurdCellInTrainingSpoilsNeitherTheOtherRowsNorTheTrend() {
    Table table = Table.of(200, 3, (x, r) -> 7 * x[0] + x[1] + r.nextGaussian());
    table.rows()[17][0] = 99_999;
    Predictor predictor = table.fit().predictor();
    assertThat(predictor.predict(2, 5).value()).isCloseTo(19, within(2.0));
    assertThat(predictor.predict(30, 5).value()).isCloseTo(215, withinPercentage(15));
  }

  @Test
  void aSkewedTargetIsLearntAsItsLogarithmAndJudgedInItsOwnUnits() {
    ToDoubleBiFunction<double[], Random> law =
        (x, r) -> Math.exp(0.5 * x[0] + Math.sin(x[1] / 2) + 0.1 * r.nextGaussian());
    Table known = Table.of(400, 4, law);
    Fit fit = known.fit();
    Predictor reloaded = Predictor.of(fit.predictor().model().toTensors());
    Table fresh = Table.of(1000, 5, law);
    List<Answer> said = fresh.answers(reloaded);
    assertThat(said).allMatch(answer -> answer.low() > 0);
    assertThat(fresh.share(row -> Math.abs(said.get(row).value() / fresh.labels()[row] - 1) < 0.15))
        .isGreaterThan(0.6);
    double squares =
        IntStream.range(0, said.size())
            .mapToDouble(row -> Math.pow(said.get(row).value() - fresh.labels()[row], 2))
            .sum();
    assertThat(fit.verdict().error().value())
        .isCloseTo(Math.sqrt(squares / said.size()), withinPercentage(40));
    assertThat(fresh.coverage(reloaded)).isBetween(0.86, 0.95);
    assertThat(reloaded.predict(1e6, 1).value())
        .isLessThanOrEqualTo(10 * DoubleStream.of(known.labels()).max().orElseThrow());
  }

  @Test
  void aTargetThatIsSkewedOnlyByItsColumnKeepsItsScaleButIsNeverNegative() {
    Table table = Table.of(200, 6, (x, r) -> 3 * (x[0] = Math.exp(x[0] / 2)) + r.nextDouble());
    Predictor predictor = table.fit().predictor();
    assertThat(((Model) predictor.model()).readouts().get(0).kind())
        .isEqualTo(Readout.Kind.FLOORED);
    assertThat(predictor.predict(600, 5).value()).isCloseTo(1800, withinPercentage(5));
    assertThat(predictor.predict(-50, 5).low()).isZero();
  }

  @Test
  void theBoundsOfAFitAndOfATrainingHoldNineRowsInTen() {
    ToDoubleBiFunction<double[], Random> law = (x, r) -> x[0] - x[1] + 2 * r.nextGaussian();
    Table known = Table.of(800, 7, law);
    Table fresh = Table.of(3000, 8, law);
    Fit fit = known.fit();
    assertThat(fresh.coverage(fit.predictor())).isBetween(0.87, 0.93);
    assertThat(fit.verdict().regressions().get(0).coverage().orElseThrow()).isBetween(0.87, 0.93);
    assertThat(fit.predictor().judge(fresh.as(Goal.REGRESS)).regressions().get(0).coverage())
        .hasValueCloseTo(fresh.coverage(fit.predictor()), within(1e-3));

    Recipe brief = Recipe.NONE.withHidden("8").with(Settings.EPOCHS, 3);
    Predictor trained = train(brief.with(DataSettings.VALIDATION, 500), known);
    assertThat(fresh.coverage(trained)).isBetween(0.87, 0.93);
    Answer unsure = train(brief.with(DataSettings.VALIDATION, 8), known).predict(1, 2);
    assertThat(unsure.lows()).isEmpty();
    assertThatThrownBy(unsure::low).hasMessageContaining("no bounds");
  }

  @Test
  void eachRowNamesTheColumnsInWhichItIsOutsideTheRangeOfTraining() {
    Predictor predictor =
        train(
            Recipe.NONE.withHidden("4").with(Settings.EPOCHS, 1), Table.of(100, 9, (x, r) -> x[0]));
    double[][] rows = {{5, 5}, {12, 5}, {10.2, 0}, {-2, 40}, {Double.NaN, 5}};
    assertThat(predictor.predict(Cells.of(rows)))
        .map(answer -> String.join("+", answer.outside()))
        .containsExactly("", "column 1", "", "column 1+column 2", "");
  }

  @Test
  void theProbabilitiesOfARareClassAddUpToItsRowsUnlessClassesAreBalanced() {
    ToDoubleBiFunction<double[], Random> law =
        (x, r) -> r.nextDouble() < 1 / (1 + Math.exp(8 - 0.6 * x[0])) ? 1 : 0;
    Table table = Table.of(1500, 10, law);
    DataSet data = table.as(Goal.CLASSIFY);
    double rare = table.share(row -> table.labels()[row] == 1);
    Fit plain = Fit.of(data, SMALL, RunListener.QUIET);
    assertThat(meanProbability(plain, table, row -> true)).isCloseTo(rare, withinPercentage(15));

    // If both classes were equally common, the mean probability would be a half.
    Fit balanced = Fit.of(data, SMALL.with(FitSettings.BALANCE, true), RunListener.QUIET);
    double ofRare = meanProbability(balanced, table, row -> table.labels()[row] == 1);
    double ofCommon = meanProbability(balanced, table, row -> table.labels()[row] == 0);
    assertThat((ofRare + ofCommon) / 2).isCloseTo(0.5, within(0.05));
    Classification.Bin first = plain.verdict().classification().orElseThrow().calibration().get(0);
    assertThat(first.found()).isCloseTo(first.said(), within(0.01));
  }

  /**
   * The labels are random, so a network that knows them by heart is sure of what it cannot know.
   */
  @Test
  void theProbabilitiesOfPicturesAreCalibratedToo(@TempDir Path folder) throws IOException {
    Random random = new Random(11);
    List<BufferedImage> fresh = new ArrayList<>();
    for (int i = 0; i < 400; i++) {
      BufferedImage picture = new BufferedImage(8, 8, BufferedImage.TYPE_BYTE_GRAY);
      picture.getRaster().setPixels(0, 0, 8, 8, random.ints(64, 0, 256).toArray());
      if (i < 300) {
        Path kind = Files.createDirectories(folder.resolve(i % 2 == 0 ? "even" : "odd"));
        ImageIO.write(picture, "png", kind.resolve(i + ".png").toFile());
      } else {
        fresh.add(picture);
      }
    }
    DataSet data = DataSet.load(folder.toString());
    Recipe brief =
        Recipe.NONE
            .withHidden("conv:4+batchnorm,64+batchnorm")
            .with(Settings.LEARNING_RATE, 0.01)
            .with(Settings.THREADS, 1);
    double[] sure = new double[2];
    for (int refines = 0; refines < 2; refines++) {
      Fit fit = Fit.of(data, brief.with(FitSettings.REFINE, refines == 1), RunListener.QUIET);
      sure[refines] =
          fit.predictor().predict(fresh).stream()
              .mapToDouble(answer -> answer.probabilities().get(answer.label()))
              .average()
              .orElseThrow();
    }
    assertThat(sure[0]).isGreaterThan(0.75);
    assertThat(sure[1]).isLessThan(0.62);
  }

  private static double meanProbability(Fit fit, Table table, IntPredicate counts) {
    List<Answer> said = table.answers(fit.predictor());
    return IntStream.range(0, said.size())
        .filter(counts)
        .mapToDouble(row -> List.copyOf(said.get(row).probabilities().values()).get(1))
        .average()
        .orElseThrow();
  }

  private static Predictor train(Recipe recipe, Table table) {
    return Predictor.of(
        Run.train(Tasks.of(recipe, table.as(Goal.REGRESS)), RunListener.QUIET).model());
  }
}
