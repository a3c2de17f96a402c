package dev.lra.run;

import static dev.lra.recipe.DataSettings.DATA;
import static dev.lra.recipe.DataSettings.PLAIN_ROWS;
import static dev.lra.recipe.DataSettings.RECALL;
import static dev.lra.recipe.DataSettings.SEQUENCES;
import static dev.lra.recipe.DataSettings.SERIES;
import static dev.lra.recipe.DataSettings.TASK;
import static dev.lra.recipe.DataSettings.TEXT;
import static dev.lra.recipe.DataSettings.VALIDATION;
import static dev.lra.recipe.Settings.BATCH;
import static dev.lra.recipe.Settings.WARMUP;
import static dev.lra.recipe.Settings.WINDOW;

import dev.lra.data.DataException;
import dev.lra.data.DataSet;
import dev.lra.data.DataSource;
import dev.lra.data.Goal;
import dev.lra.data.Hints;
import dev.lra.data.TextFile;
import dev.lra.numeric.BadInputException;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Defaults;
import dev.lra.recipe.Layers;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import java.nio.file.Path;
import java.util.Optional;

/** Makes the {@link Task} that a recipe asks for, or refuses. Nothing is trained or written. */
public final class Tasks {
  /** Loads rows. A caller may watch the progress, or let several tasks share one data set. */
  @FunctionalInterface
  public interface Loader {
    /** Does what {@link DataSet#load(DataSource, Hints)} does. */
    DataSet load(DataSource source, Hints hints);
  }

  private Tasks() {}

  /** Returns the task on the rows, the text or the series that the recipe names. */
  public static Task of(Recipe recipe) {
    return of(recipe, DataSet::load, Optional.empty());
  }

  /**
   * Does the same with a loader of your own.
   *
   * @param resumed the folder of a run to carry on with, whose checkpoint settles how rows are read
   */
  public static Task of(Recipe recipe, Loader loader, Optional<Path> resumed) {
    Recipe kept =
        resumed
            .filter(SavedRun::isIn)
            .map(at -> recipe.with(RunRecord.read(at).values(PLAIN_ROWS)))
            .orElse(recipe);
    long sources = DataSettings.SOURCES_OF_STEPS.stream().filter(recipe::has).count();
    if (sources == 0) {
      return new RowsTask(kept, all -> RunData.load(all, loader), resumed);
    } else if (sources > 1 || recipe.has(DATA)) {
      throw oneSource();
    } else if (recipe.has(SERIES)) {
      return StepsTask.ofSeries(kept);
    } else if (recipe.has(RECALL)) {
      return StepsTask.ofRecall(recipe);
    }
    Path file = recipe.get(TEXT);
    return StepsTask.ofText(recipe, String.valueOf(file.getFileName()), TextFile.read(file));
  }

  /** Returns the task on rows that are loaded already. */
  public static RowsTask of(Recipe recipe, DataSet data) {
    boolean open =
        !data.goalIsStated() && (recipe.has(Settings.FROM) || data.goal() == Goal.CLASSIFY);
    Recipe forData = open ? recipe : Recipe.NONE.with(TASK, data.goal()).with(recipe);
    return new RowsTask(forData, all -> data, Optional.empty());
  }

  /** Returns the task of predicting each next character of a text. */
  public static Task ofText(Recipe recipe, String text) {
    return StepsTask.ofText(recipe, "a text", text);
  }

  /** Returns the refusal of a recipe that does not name exactly one kind of data. */
  public static BadInputException oneSource() {
    return BadInputException.of(
        "Name the data with exactly one of %s, %s, %s and %s",
        DATA.mention(), TEXT.mention(), SERIES.mention(), RECALL.mention());
  }

  /**
   * Returns the complete recipe that a recorded run has if it was made from {@code given}. No data
   * is read: what depends on its size is taken from the record. The scaling, and the layers of a
   * model to start from, stay open.
   */
  public static Recipe expected(Recipe given, RunRecord saved) {
    Recipe ofTransformer = Layers.attend(given) ? saved.values(WINDOW, WARMUP) : Recipe.NONE;
    if (DataSettings.nameSteps(given)) {
      return Defaults.forSteps(saved.values(VALIDATION, BATCH).with(ofTransformer).with(given), 0);
    }
    String rows = saved.data().getOrDefault(RunData.TRAIN_ROWS, "0");
    if (!rows.matches("[0-9]{1,9}")) {
      throw new DataException("A run.json has '" + rows + "' as its train_rows; undo the edit");
    }
    Recipe read = saved.values(SEQUENCES).with(ofTransformer);
    return Defaults.forRows(read.with(given), Integer.parseInt(rows));
  }
}
