package dev.lra.predictor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lra.data.Cells;
import dev.lra.data.DataSet;
import dev.lra.data.Hints;
import dev.lra.fit.FitTask;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import dev.lra.run.Metrics;
import dev.lra.run.Run;
import dev.lra.run.RunFolder;
import dev.lra.run.RunListener;
import dev.lra.run.RunRecord;
import dev.lra.run.Tasks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeriesFitTest {
  private static final int ROWS = 24;
  private static final int[] LABELS = IntStream.range(0, ROWS).map(row -> row % 2).toArray();

  private final Random random = new Random(1);

  @Test
  void wavesOfAnyLengthAreToldApartFromZeroWeightsAndEachIsAnsweredAsIfAlone() {
    Recipe small =
        Recipe.NONE.withHidden("slopes:8:3+batchnorm,conv:8+batchnorm").with(Settings.STEPS, 40);
    Fit fit = Fit.of(DataSet.of(raggedWaves(), Hints.NONE), small, RunListener.QUIET);
    double[][][] later = {steps(wave(0, 60)), steps(wave(1, 9))};

    assertThat(fit.recipe().texts())
        .containsEntry("init", "zero")
        .containsEntry("rule", "lra-fdbk");
    assertThat(fit.verdict().error().value()).isZero();
    assertThat(fit.predictor().predict(Cells.ofSequences(later)))
        .map(Answer::label)
        .containsExactly("0", "1");
    assertThat(fit.predictor().predict(Cells.ofSequences(later)).get(1).probabilities())
        .isEqualTo(
            fit.predictor()
                .predict(Cells.ofSequences(new double[][][] {later[1]}))
                .get(0)
                .probabilities());
  }

  @Test
  void onlyColumnsWhoseNeighboursGoTogetherAreTriedAsSeries() {
    DataSet curves = table(row -> wave(row, 30));
    DataSet alike = table(row -> random.doubles(30, row, row + 1).toArray());

    assertThat(FitTask.of(curves, Recipe.NONE).plan().recipe().texts())
        .containsEntry("or-table", "yes")
        .containsEntry("hidden", "slopes:64:9+batchnorm+avgpool,2xconv:64:5+batchnorm");
    assertThat(readsSeries(alike, Recipe.NONE)).isFalse();
    assertThat(readsSeries(alike, Recipe.NONE.with(DataSettings.SEQUENCES, true))).isTrue();
    assertThat(readsSeries(curves, Recipe.NONE.with(DataSettings.SEQUENCES, false))).isFalse();
  }

  @Test
  void manyUnevenCodesOfSeriesAreClasses() {
    double[][] waves =
        IntStream.range(0, 40).mapToObj(row -> wave(row, 30)).toArray(double[][]::new);
    int[] codes = IntStream.range(0, 40).map(row -> 1 + Math.min(row / 2, 11)).toArray();

    assertThat(
            FitTask.of(DataSet.of(Cells.of(waves).withLabels(codes), Hints.NONE), Recipe.NONE)
                .encoding()
                .classes())
        .hasSize(12);
  }

  @Test
  void aSpectrumWithASquareNumberOfPointsIsNoPicture() {
    DataSet spectra =
        table(
            row -> {
              double phase = 7 * random.nextDouble();
              return IntStream.range(0, 100)
                  .mapToDouble(t -> 0.5 + 0.4 * Math.sin(phase + t / 20.0))
                  .toArray();
            });

    assertThat(spectra.train().lookLikeSeries()).isTrue();
  }

  @Test
  void trainRunsAConvolutionAlongCurves() {
    assertThat(Tasks.of(Recipe.NONE.withHidden("conv:4"), table(row -> wave(row, 30))).plan())
        .extracting(plan -> plan.recipe().texts().get("sequences"))
        .isEqualTo("yes");
  }

  /** Filters of one step cannot tell on which side the slope is high, and a table can. */
  @Test
  void theTableWinsWhereItIsClearlyBetterAlsoAfterAnInterruption(@TempDir Path folder)
      throws IOException {
    DataSet slopes =
        table(
            row ->
                IntStream.range(0, 12)
                    .mapToDouble(t -> (row % 2 == 0 ? t : 11 - t) + random.nextGaussian())
                    .toArray());
    Recipe blind =
        Recipe.NONE
            .withHidden("conv:4:1")
            .with(DataSettings.SEQUENCES, true)
            .with(FitSettings.OR_TABLE, true)
            .with(Settings.STEPS, 10);
    RunListener stop =
        new RunListener() {
          @Override
          public void epochDone(Metrics metrics) {
            throw new CancellationException();
          }
        };
    assertThatThrownBy(() -> Fit.of(slopes, blind, folder, Run.Mode.NEW, stop))
        .isInstanceOf(CancellationException.class);
    Fit fit = Fit.of(slopes, Recipe.NONE, folder, Run.Mode.RESUME, RunListener.QUIET);

    assertThat(fit.predictor().encoding().readsSequences()).isFalse();
    assertThat(fit.verdict().rows()).endsWith("0 as a table)");
    assertThat(fit.verdict().error().value()).isZero();
    assertThat(RunRecord.read(folder).settings()).containsEntry("hidden", "2x128+dropout:0.2");
    assertThat(fit.recipe().texts()).containsEntry("hidden", "2x128+dropout:0.2");
    assertThat(Metrics.read(folder.resolve(RunFolder.METRICS)).epochs()).isEqualTo(20);
    assertThat(Fit.of(slopes, Recipe.NONE, folder, Run.Mode.RESUME, stop).verdict().rows())
        .isEqualTo(fit.verdict().rows());
  }

  private static boolean readsSeries(DataSet data, Recipe choices) {
    return FitTask.of(data, choices).encoding().readsSequences();
  }

  private Cells raggedWaves() {
    return Cells.ofSequences(
            IntStream.range(0, ROWS)
                .mapToObj(row -> steps(wave(row, 12 + random.nextInt(12))))
                .toArray(double[][][]::new))
        .withLabels(LABELS);
  }

  private static DataSet table(IntFunction<double[]> rows) {
    double[][] all = IntStream.range(0, ROWS).mapToObj(rows).toArray(double[][]::new);
    return DataSet.of(Cells.of(all).withLabels(LABELS), Hints.NONE);
  }

  /** Odd rows swing faster, and the phase tells nothing. */
  private double[] wave(int row, int length) {
    double phase = 7 * random.nextDouble();
    return IntStream.range(0, length)
        .mapToDouble(t -> Math.sin(phase + t * (row % 2 == 0 ? 0.3 : 0.9)))
        .toArray();
  }

  private static double[][] steps(double[] values) {
    return IntStream.range(0, values.length)
        .mapToObj(t -> new double[] {values[t]})
        .toArray(double[][]::new);
  }
}
