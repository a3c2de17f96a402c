package dev.lra.fit;

import static dev.lra.recipe.FitSettings.HORIZON;

import dev.lra.data.DataException;
import dev.lra.data.Goal;
import dev.lra.data.Series;
import dev.lra.forecast.Windows;
import dev.lra.model.SeriesModel;
import dev.lra.model.TrainedModel;
import dev.lra.network.Network;
import dev.lra.numeric.Extent;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Rows;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Recipe;
import dev.lra.run.Columns;
import dev.lra.run.Learner;
import dev.lra.run.RunFolder;
import dev.lra.run.RunPlan;
import dev.lra.run.Task;
import dev.lra.verdict.Backtest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A fit of a series. It trains two networks alike: the model on all steps, and a judge on the
 * earlier ones. The judge is kept as the verdict's file, and its {@link Backtest} is the verdict.
 */
public final class ForecastTask implements Task {
  /**
   * The steps that a series needs beyond two horizons, one to learn from and one to be judged on.
   */
  private static final int SPARE_STEPS = 8;

  private static final String JUDGE = "judge.";

  private final Series series;
  private final RunPlan plan;
  private final int firstHeldOut;
  private final List<Learner> learners = new ArrayList<>();
  private final List<SeriesModel> models = new ArrayList<>();

  /**
   * Makes the untrained networks, or refuses. The choices must give {@link FitSettings#HORIZON}.
   */
  public ForecastTask(Series series, Recipe choices) {
    this.series = series;
    Recipe recipe = FitRecipe.ofForecast(choices);
    String name =
        recipe.find(DataSettings.SERIES).map(file -> "" + file.getFileName()).orElse("The series");
    int horizon = recipe.get(HORIZON);
    int most = (series.longest() - SPARE_STEPS) / 2;
    if (horizon > most) {
      throw new DataException(
          Sentence.of(
              "%s has %s steps, and %s needs at least %s; give a longer series%s.",
              name,
              series.longest(),
              recipe.mention(HORIZON),
              2L * horizon + SPARE_STEPS,
              most < 1 ? "" : Sentence.of(", or %s", HORIZON.mention("" + most))));
    }
    plan = new RunPlan(RunPlan.Kind.FIT, recipe, Map.of("name", name, "sha256", series.sha256()));
    firstHeldOut = Backtest.firstHeldOut(series, horizon);
    for (Series known : List.of(series, series.before(firstHeldOut))) {
      Windows windows = Windows.of(known, horizon);
      Rows rows = windows.rows();
      Network network =
          Learner.network(
              recipe.with(DataSettings.TASK, Goal.REGRESS),
              Extent.flat(rows.features()),
              horizon,
              1);
      int own = learners.size();
      List<int[]> all = List.of(IntStream.range(0, rows.size()).toArray());
      learners.add(
          new Learner(recipe, network, View.draws(rows, all, recipe, () -> learners.get(own))));
      models.add(SeriesModel.of(network, known, DataSettings.hints(recipe), windows.margin()));
    }
  }

  /** Returns the verdict, given the content of {@link RunFolder#VERDICT}. */
  public Backtest verdict(NamedTensors judge) {
    return new Backtest(
        (SeriesModel) TrainedModel.fromTensors(judge, plan.recipe().plugins()),
        series,
        firstHeldOut);
  }

  @Override
  public RunPlan plan() {
    return plan;
  }

  @Override
  public List<Sentence> notes() {
    List<Sentence> notes = new ArrayList<>(series.notes());
    List<String> seasons =
        models.get(0).periods(series).stream().map(steps -> "" + Math.round(steps)).toList();
    notes.add(
        seasons.isEmpty()
            ? Sentence.of("No season was found.")
            : Sentence.of(
                "The model looks for a pattern that repeats every %s steps.",
                String.join(" and ", seasons)));
    return notes;
  }

  @Override
  public List<Learner> learners() {
    return List.copyOf(learners);
  }

  @Override
  public Map<String, List<String>> tables() {
    return Map.of(RunFolder.METRICS, List.of(Columns.TRAIN_LOSS));
  }

  @Override
  public Map<String, Double> measure(boolean heldOut) {
    return Map.of(Columns.TRAIN_LOSS, learners.get(0).latest().score().loss());
  }

  @Override
  public NamedTensors model() {
    return models.get(0).toTensors();
  }

  @Override
  public Map<String, Supplier<NamedTensors>> results() {
    return Map.of(RunFolder.VERDICT, models.get(1)::toTensors);
  }

  @Override
  public NamedTensors checkpoint() {
    return Task.super.checkpoint().with(learners.get(1).trainer().checkpoint().prefixed(JUDGE));
  }

  @Override
  public void restore(NamedTensors checkpoint) {
    Task.super.restore(checkpoint);
    learners.get(1).trainer().restore(checkpoint.section(JUDGE));
  }
}
