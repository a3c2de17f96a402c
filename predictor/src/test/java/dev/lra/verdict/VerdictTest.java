package dev.lra.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.data.Cells;
import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Goal;
import dev.lra.data.Hints;
import dev.lra.data.Safetensors;
import dev.lra.data.Scaling;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Sentence;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The figures, against values that were worked out by hand. */
class VerdictTest {
  private static final Encoding TWO = encoding(List.of("no", "yes"), Goal.CLASSIFY);

  /** Its target has mean 100 and deviation 10. */
  private static final Encoding NUMBER = encoding(List.of(90, 110), Goal.REGRESS);

  /** Eight rows of no, of which one is missed, and two of yes, of which one is found. */
  private static final Answers TEN =
      new Answers(
          Matrix.of(10, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1),
          Matrix.of(10, 2, 0, -5, 0, -5, 0, -4, 0, -4, 0, -3, 0, -3, 0, -1, 1, 1, 0, -1, 1, 2));

  @Test
  void copiesOfARowNarrowNoInterval() {
    List<Integer> groups = IntStream.range(0, 50).mapToObj(row -> row % 10).toList();
    Answers copied = Answers.join(Collections.nCopies(5, TEN));
    Verdict stored =
        Verdict.from(
            new Verdict(TWO, "these", copied, Optional.empty(), false, List.of(), groups)
                .toTensors());
    assertThat(stored.error().low())
        .isCloseTo(Verdict.of(TWO, "these", TEN).error().low(), within(1e-12));
    assertThat(new Losses(50, row -> row % 10, row -> 0.02, groups).ofMean().high())
        .isCloseTo(
            new Losses(10, row -> row, row -> 0.1, List.of()).ofMean().high(), within(1e-12));
  }

  @Test
  void classesGetWilsonsIntervalPrecisionRecallAndAnAreaInWhichATieCountsHalf() {
    Verdict verdict = Verdict.of(TWO, "", TEN);
    assertThat(verdict.summary())
        .containsExactly(
            "error: 20.00% (2 of 10 rows)",
            "  95% interval: 5.67% to 50.98%",
            "  always answering the commonest class, 'no': 20.00%",
            "AUC: 0.906");
    assertThat(verdict.warnings())
        .map(Sentence::toString)
        .containsExactly("The model is no better than always answering the commonest class, 'no'.");

    Answers eager =
        new Answers(Matrix.of(4, 1, 0, 0, 0, 1), Matrix.of(4, 2, 0, 0, 1, 0, 1, 0, 1, 0));
    assertThat(Verdict.of(TWO, "", eager).classTable().orElseThrow().rows())
        .containsExactly(
            List.of("no", "3", "100.0%", "33.3%"), List.of("yes", "1", "33.3%", "100.0%"));
  }

  @Test
  void aBalancedErrorIsTheMeanOverTheClassesAndSurvivesItsFile(@TempDir Path folder)
      throws IOException {
    Verdict verdict =
        new Verdict(TWO, "these", TEN, Optional.of(TEN.always(1)), true, List.of(2f), List.of());
    Safetensors.write(verdict.toTensors(), folder.resolve(Verdict.FILE));
    Verdict read = Verdict.read(folder);
    assertThat(read.summary())
        .contains(
            "balanced error: 31.25% (the mean over the classes)",
            "  always answering the commonest class, 'no': 50.00%", "  a linear model: 50.00%");
    assertThat(read.columnTable().orElseThrow().rows()).containsExactly(List.of("column 1", "2"));
  }

  @Test
  void eachPrintedFigureCanBeHadAsANumber() {
    Verdict verdict =
        new Verdict(TWO, "these", TEN, Optional.of(TEN.always(1)), false, List.of(2f), List.of());
    Classification figures = verdict.classification().orElseThrow();
    assertThat(figures.wrong()).isEqualTo(2);
    assertThat(figures.commonest()).isEqualTo("no");
    assertThat(figures.auc()).hasValue(14.5 / 16);
    assertThat(figures.confusion().count(1, 0)).isEqualTo(1);
    assertThat(figures.confusion().recall(0)).hasValue(7.0 / 8);
    Estimate error = verdict.error();
    assertThat(new double[] {error.value(), error.low(), error.high(), error.constant()})
        .containsExactly(new double[] {0.2, 0.0567, 0.5098, 0.2}, within(1e-4));
    assertThat(error.linear()).hasValueCloseTo(0.8, within(1e-12));
    assertThat(verdict.columns()).containsExactly(new Verdict.Influence("column 1", 0.02));
    assertThat(verdict.regressions()).isEmpty();
    assertThat(verdict.toString().lines())
        .startsWith("judged on: these", "error: 20.00% (2 of 10 rows)");
  }

  @Test
  void aVerdictOfFormatOneIsStillRead() throws Exception {
    Path folder = Path.of(VerdictTest.class.getResource("version-1").toURI());
    assertThat(Verdict.read(folder).summary())
        .contains("error: 0.00% (0 of 24 rows)", "AUC: 1.000");
  }

  @Test
  void numbersGetTheirErrorsInTheTargetsUnits() {
    // The truth is 90, 100, 110 and 120, and the misses are 0, 0, 3 and -4.
    Answers answers = new Answers(Matrix.of(4, 1, -1, 0, 1, 2), Matrix.of(4, 1, -1, 0, 1.3f, 1.6f));
    assertThat(Verdict.of(NUMBER, "", answers).summary())
        .contains(
            "rmse: 2.5 (4 rows)",
            "  always answering the mean of training: 12.247",
            "mae: 1.75",
            "r2: 0.950");
    assertThat(Verdict.of(NUMBER, "", answers).error().value()).isCloseTo(2.5, within(1e-6));
  }

  @Test
  void theIntervalOfAMeanSquareHoldsTheTrueOneInNineteenOfTwentySamples() {
    Random random = new Random(1);
    int held = 0;
    for (int sample = 0; sample < 1000; sample++) {
      double[] squares =
          DoubleStream.generate(random::nextGaussian).limit(300).map(x -> x * x).toArray();
      Losses.Interval interval =
          new Losses(300, row -> squares[row], row -> 1.0 / 300, List.of()).ofMean();
      held += interval.low() < 1 && 1 < interval.high() ? 1 : 0;
    }
    assertThat(held).isBetween(930, 970);
  }

  private static Encoding encoding(List<?> labels, Goal goal) {
    Cells cells = Cells.of(new double[][] {{0}, {1}}).withLabels(labels);
    return Encoding.fit(DataSet.of(cells, Hints.NONE.withTask(goal)), Scaling.AUTO);
  }
}
