package dev.lra.sweep;

import static dev.lra.recipe.DataSettings.DATA;
import static dev.lra.recipe.DataSettings.SCALE;

import dev.lra.data.DataSource;
import dev.lra.data.Scaling;
import dev.lra.model.ModelFile;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import dev.lra.run.Metrics;
import dev.lra.run.RunPlan;
import dev.lra.run.RunRecord;
import dev.lra.run.SavedRun;
import dev.lra.run.Tasks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How far a planned run has come. It is read from run.json and metrics.csv, without the data.
 *
 * @param folder where the run is, or would be
 * @param state how far it has come
 * @param metrics its epochs; none if the folder holds a run of other settings
 * @param conflict in that case, what that run has; or what is damaged
 */
public record Outcome(Path folder, State state, Metrics metrics, Sentence conflict) {
  private static final Sentence NONE = Sentence.plain("");

  /** The states, from the least to the most complete. */
  public enum State {
    /** The folder holds no run. */
    NOT_RUN,
    /** It holds a run with a file that cannot be read. */
    DAMAGED,
    /** It holds a run that is not the planned one. */
    OTHER_SETTINGS,
    /** The run is training, or was interrupted. */
    UNFINISHED,
    /** All its epochs are done. */
    FINISHED,
    /** Its loss stopped being finite, which is a result too. */
    DIVERGED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** Looks for a planned run under {@code root}. */
  public static Outcome of(PlannedRun run, Path root) {
    Path folder = run.folder(root);
    if (!SavedRun.isIn(folder)) {
      return without(folder, State.NOT_RUN, NONE);
    }
    SavedRun saved = SavedRun.read(folder);
    RunRecord record = saved.record();
    Recipe expected = Tasks.expected(run.recipeUnder(root), record);
    if (expected.is(SCALE, Scaling.AUTO)) {
      expected = expected.with(SCALE, record.find(SCALE).orElse(Scaling.AUTO));
    }
    Optional<Sentence> inputs =
        otherData(expected, record).or(() -> run.start().flatMap(s -> otherStart(s, root, record)));
    return inputs.isPresent()
        ? without(folder, State.OTHER_SETTINGS, inputs.get())
        : of(saved, new RunPlan(record.kind(), expected, record.data()));
  }

  /** Takes a run as it is. */
  public static Outcome of(SavedRun saved) {
    State state =
        switch (saved.record().status()) {
          case RUNNING -> State.UNFINISHED;
          case FINISHED -> State.FINISHED;
          case DIVERGED -> State.DIVERGED;
        };
    return new Outcome(saved.folder(), state, saved.metrics(), NONE);
  }

  /** Holds a run against a plan, which may be longer. */
  static Outcome of(SavedRun saved, RunPlan plan) {
    Outcome outcome = of(saved);
    Recipe planned = plan.recipe();
    int done = saved.record().find(Settings.STEPS).orElse(outcome.epochs());
    int due = planned.find(Settings.STEPS).orElse(planned.get(Settings.EPOCHS));
    boolean isShort = outcome.state == State.FINISHED && done < due;
    return plan.changesFrom(saved.record().settings(), saved.record().data())
        .map(changes -> without(saved.folder(), State.OTHER_SETTINGS, changes))
        .orElse(
            isShort
                ? new Outcome(saved.folder(), State.UNFINISHED, saved.metrics(), NONE)
                : outcome);
  }

  /** Returns the outcome of a folder that gives no epochs. */
  public static Outcome without(Path folder, State state, Sentence why) {
    return new Outcome(folder, state, Metrics.empty(List.of(Metrics.EPOCH)), why);
  }

  /** Returns whether the run has finished or diverged. */
  public boolean hasEnded() {
    return state == State.FINISHED || state == State.DIVERGED;
  }

  /** Returns the number of epochs done. */
  public int epochs() {
    return metrics.epochs();
  }

  /** Returns the column by which runs are compared, such as the validation error or RMSE. */
  public String criterion() {
    return metrics.criterion();
  }

  /** Returns the lowest value of the {@link #criterion}. */
  public OptionalDouble validation() {
    return atBest(criterion());
  }

  /** Returns a column's value in the first epoch that has that lowest value. */
  public OptionalDouble atBest(String column) {
    return at(metrics.bestEpoch(criterion()).orElse(0), column);
  }

  /** Returns a column's value in an epoch. */
  public OptionalDouble at(int epoch, String column) {
    return metrics.value(epoch, column);
  }

  /** Returns a column's value in each epoch that has one. */
  public Map<Integer, Double> curve(String column) {
    return metrics.curve(column);
  }

  /** A known set is told by its name. Files may move, so only their hashes tell them apart. */
  private static Optional<Sentence> otherData(Recipe expected, RunRecord record) {
    String recorded = record.settings().getOrDefault(DATA.name(), "");
    return expected
        .find(DATA)
        .filter(data -> DataSource.nameOf(data).isPresent() && !data.equals(recorded))
        .map(data -> Sentence.of("%s (not %s)", DATA.mention(recorded), data));
  }

  private static Optional<Sentence> otherStart(PlannedRun start, Path root, RunRecord record) {
    Outcome first = of(start, root);
    Path model = start.model(root);
    boolean replaced =
        first.hasEnded()
            && Files.exists(model)
            && !ModelFile.read(model).sha256().equals(record.data().get("from_sha256"));
    return Optional.of(Sentence.plain("another model as its start"))
        .filter(conflict -> replaced || first.state == State.OTHER_SETTINGS);
  }
}
