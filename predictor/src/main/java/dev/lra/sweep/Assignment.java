package dev.lra.sweep;

import static dev.lra.recipe.Settings.ANGLES;

import dev.lra.data.DataSet;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Recipe;
import dev.lra.run.RowsTask;
import dev.lra.run.Run;
import dev.lra.run.RunData;
import dev.lra.run.RunFolder;
import dev.lra.run.RunListener;
import dev.lra.run.RunRecord;
import dev.lra.run.SavedRun;
import dev.lra.run.Task;
import dev.lra.run.Tasks;
import dev.lra.sweep.Outcome.State;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Takes one run from where its folder stands to its end, extras included. */
record Assignment(PlannedRun run, Path root, Outcome before) {
  /** Returns whether there is nothing left to do. */
  boolean isDone() {
    return before.state() == State.DIVERGED
        || (before.state() == State.FINISHED
            && !lacksAngles()
            && run.extras().stream().allMatch(extra -> has(extra.file())));
  }

  /** Returns a guess at the time that is left. There is none for a text or a series. */
  double seconds(Tasks.Loader data) {
    if (DataSettings.nameSteps(run.recipe())) {
      return 0;
    }
    DataSet rows = RunData.load(run.recipe(), data);
    return Cost.seconds(run.recipe(), rows, startsAfresh() ? 0 : before.epochs());
  }

  Outcome execute(Tasks.Loader data, RunListener listener) throws IOException {
    Path folder = before.folder();
    Run.Mode mode = startsAfresh() ? Run.Mode.OVERWRITE : Run.Mode.RESUME;
    Optional<Path> resumed = Optional.of(folder).filter(at -> !startsAfresh() && SavedRun.isIn(at));
    Recipe recipe = run.recipeUnder(root);
    recipe = resumed.map(at -> RunRecord.read(at).values(ANGLES)).orElse(Recipe.NONE).with(recipe);
    Task task = Tasks.of(recipe, data, resumed);
    if (before.state() != State.NOT_RUN) {
      // They are made again from the model, which may be about to change.
      for (Extra extra : run.extras()) {
        Files.deleteIfExists(folder.resolve(extra.file()));
      }
    }
    Outcome outcome = Outcome.of(Run.train(task, folder, mode, listener));
    if (outcome.state() == State.FINISHED && task instanceof RowsTask rows) {
      for (Extra extra : run.extras()) {
        extra.write(folder, rows);
      }
    }
    return outcome;
  }

  /** Without its weights, as in a fresh clone, a run can only be made again from its start. */
  private boolean startsAfresh() {
    boolean hasWeights = has(RunFolder.MODEL) && has(RunFolder.CHECKPOINT);
    return before.state() == State.OTHER_SETTINGS
        || (before.state() != State.NOT_RUN && (!hasWeights || lacksAngles()));
  }

  /** Angles are taken while a run trains, so only training it again gives them. */
  private boolean lacksAngles() {
    return run.recipe().is(ANGLES, true) && !has(RunFolder.ANGLES);
  }

  private boolean has(String file) {
    return Files.exists(before.folder().resolve(file));
  }
}
