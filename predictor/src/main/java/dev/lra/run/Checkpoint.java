package dev.lra.run;

import dev.lra.data.DataException;
import dev.lra.data.Safetensors;
import dev.lra.numeric.Mention;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A run's state after an epoch. It also says which run made it, because people edit run.json.
 *
 * @param file where it lies
 * @param content the task's state, and the run's own entries under {@code run.*}
 */
record Checkpoint(Path file, NamedTensors content) {
  private static final String FORMAT = "run.format";
  private static final String SETTINGS = "run.settings.";
  private static final String STEPS = "run.steps";
  private static final String DATA = "run.data.";

  /** Returns the content of the file. */
  static NamedTensors of(Task task, Map<String, Metrics> tables) {
    Map<String, String> own = new HashMap<>(Map.of(FORMAT, Integer.toString(Upgrade.FORMAT)));
    tables.forEach((name, table) -> own.put("run." + name, table.toCsv()));
    own.put(STEPS, Long.toString(task.learners().get(0).trainer().steps()));
    Recipe decisive = task.plan().recipe().only(task.plan()::isDecisive);
    decisive.texts().forEach((name, value) -> own.put(SETTINGS + name, value));
    RunPlan.hashes(task.plan().data()).forEach((name, value) -> own.put(DATA + name, value));
    return task.checkpoint().with(new NamedTensors(Map.of(), own));
  }

  /** Reads the checkpoint of a planned run, or refuses one that another run has made. */
  static Checkpoint read(Path file, Task task) {
    RunPlan plan = task.plan();
    Checkpoint checkpoint = new Checkpoint(file, Safetensors.read(file));
    Map<String, String> settings =
        new LinkedHashMap<>(plan.recipe().only(setting -> !plan.isDecisive(setting)).texts());
    settings.putAll(checkpoint.entries(SETTINGS));
    String format = checkpoint.content.metadata().getOrDefault(FORMAT, "1");
    Optional<Sentence> changes =
        plan.changesFrom(Upgrade.of(file, format, plan.kind(), settings), checkpoint.entries(DATA));
    int epochs = checkpoint.table(RunFolder.METRICS).epochs();
    if (changes.isPresent() && checkpoint.namesItsSettings()) {
      throw checkpoint.edited(Sentence.of("was trained with %s", changes.get()));
    } else if (epochs > task.epochs()) {
      throw checkpoint.edited(Sentence.of("has been trained for %s epochs already", epochs));
    }
    String due = Long.toString(task.learners().get(0).stepsAfter(epochs));
    String done = checkpoint.content.metadata().getOrDefault(STEPS, due);
    if (!done.equals(due) && plan.recipe().has(Settings.STEPS)) {
      throw new DataException(
          Sentence.of(
              "The run of %s ended after %s steps. Only one that ends with a whole epoch can go on exactly, so train afresh with %s or another %s.",
              file, done, FolderRun.OVERWRITE, RunFolder.OUT));
    }
    return checkpoint;
  }

  /** The oldest checkpoints hold no settings. Restoring one still checks its layers. */
  boolean namesItsSettings() {
    return !entries(SETTINGS).isEmpty();
  }

  boolean hasTable(String name) {
    return content.metadata().containsKey("run." + name);
  }

  /** Returns one of the run's tables, as it was after this epoch. */
  Metrics table(String name) {
    try {
      return Metrics.parse(content.text("run." + name));
    } catch (IllegalArgumentException e) {
      throw foreign(e);
    }
  }

  /** Takes the task to this state. */
  void restore(Task task) {
    try {
      task.restore(content);
    } catch (IllegalArgumentException e) {
      throw foreign(e);
    }
  }

  private Map<String, String> entries(String prefix) {
    return content.section(prefix).metadata();
  }

  private DataException edited(Sentence what) {
    return new DataException(
        Sentence.of(
            "%s %s; undo the edit of run.json, or start a new run from it with %s and another %s.",
            file, what, Mention.of("config", "RunRecord.recipeIn"), RunFolder.OUT));
  }

  private DataException foreign(IllegalArgumentException cause) {
    return new DataException(
        Sentence.of(
            "%s is not of this run (%s); train afresh with %s.",
            file, Sentence.from(cause), FolderRun.OVERWRITE),
        cause);
  }
}
