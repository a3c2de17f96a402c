package dev.lra.predictor;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.data.DataException;
import dev.lra.data.DataSet;
import dev.lra.data.Series;
import dev.lra.fit.FitTask;
import dev.lra.fit.ForecastTask;
import dev.lra.model.TrainedModel;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Setting;
import dev.lra.run.Run;
import dev.lra.run.RunListener;
import dev.lra.run.RunRecord;
import dev.lra.run.SavedRun;
import dev.lra.verdict.Backtest;
import dev.lra.verdict.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;

/**
 * A model of a table, pictures or series that chose its own settings, and the verdict on it. It is
 * the model that {@code lra fit} makes of the same data, bit for bit. An interrupt stops the
 * training with a {@link CancellationException}.
 *
 * <pre>{@code
 * Fit fit = Fit.of(DataSet.load("trees.csv"));
 * System.out.println(fit.verdict());
 * fit.predictor().save(Path.of("trees.safetensors"));
 * }</pre>
 *
 * @param predictor the model
 * @param verdict how good it is on rows that had no say in it
 * @param recipe all settings with which it was trained
 * @param notes what was guessed about the data, or left out of it
 */
public record Fit(Predictor predictor, Verdict verdict, Recipe recipe, List<Sentence> notes) {
  /**
   * Trains on all cores. Unless the data states its goal, the labels decide between classes and
   * numbers.
   *
   * @throws DataException if the data cannot be both learned and judged
   */
  public static Fit of(DataSet data) {
    return of(data, Recipe.NONE, RunListener.QUIET);
  }

  /** Does the same with settings of your own, such as a seed, and tells a listener how it goes. */
  public static Fit of(DataSet data, Recipe choices, RunListener listener) {
    FitTask task = FitTask.of(data, withSource(data, choices));
    Run.Trained first = Run.train(task, listener);
    Run.Trained trained = task.successor().map(next -> Run.train(next, listener)).orElse(first);
    Verdict verdict = Verdict.from(Objects.requireNonNull(trained.results().get(Verdict.FILE)));
    return of(task, predictor(trained, choices), verdict);
  }

  /**
   * Does the same in a run folder. A run that is resumed keeps the recipe that it has recorded.
   *
   * @throws IOException if a write fails; the folder can then be resumed
   */
  public static Fit of(
      DataSet data, Recipe choices, Path folder, Run.Mode mode, RunListener listener)
      throws IOException {
    boolean resumes = mode == Run.Mode.RESUME && SavedRun.isIn(folder);
    Recipe recorded = resumes ? RunRecord.recipeIn(folder, choices.plugins()) : Recipe.NONE;
    FitTask task = FitTask.of(data, recorded.with(withSource(data, choices)));
    task.trainIn(folder, mode, listener).unlessDiverged();
    return of(task, Predictor.load(folder, choices.plugins()), Verdict.read(folder));
  }

  /** Trains a model that forecasts so many steps, as {@code lra fit --series} does. */
  public static OfSeries of(Series series, int horizon) {
    return of(series, Recipe.NONE.with(FitSettings.HORIZON, horizon), RunListener.QUIET);
  }

  /** Does the same with settings of your own, which must include the horizon. */
  public static OfSeries of(Series series, Recipe choices, RunListener listener) {
    ForecastTask task = new ForecastTask(series, choices);
    Run.Trained trained = Run.train(task, listener);
    Backtest verdict = task.verdict(Objects.requireNonNull(trained.results().get(Verdict.FILE)));
    return new OfSeries(predictor(trained, choices), verdict, task.plan().recipe(), task.notes());
  }

  /** A fit of a series. To train one in a folder, give a {@link ForecastTask} to {@link Run}. */
  public record OfSeries(
      Predictor predictor, Backtest verdict, Recipe recipe, List<Sentence> notes) {}

  private static Fit of(FitTask task, Predictor predictor, Verdict verdict) {
    return new Fit(
        predictor,
        verdict,
        task.successor().orElse(task).plan().recipe(),
        List.copyOf(task.notes()));
  }

  private static Predictor predictor(Run.Trained trained, Recipe choices) {
    return Predictor.of(TrainedModel.fromTensors(trained.model(), choices.plugins()));
  }

  /** Adds where the data is and how it was read, which is too late for a choice to change. */
  private static Recipe withSource(DataSet data, Recipe choices) {
    Recipe read = DataSettings.of(data);
    for (Setting<?> setting :
        choices.without(DataSettings.TASK, DataSettings.SCALE, DataSettings.SEQUENCES).settings()) {
      require(
          !DataSettings.OF_ROWS.contains(setting)
              || choices.find(setting).equals(read.find(setting)),
          "%s says how to read data; give that to DataSet.load",
          setting.mention());
    }
    return read.with(choices);
  }
}
