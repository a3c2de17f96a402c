package dev.lra.run;

import static dev.lra.recipe.Settings.STEPS;
import static dev.lra.run.RunFolder.CHECKPOINT;
import static dev.lra.run.RunFolder.METRICS;
import static dev.lra.run.RunFolder.MODEL;
import static dev.lra.run.RunFolder.RECORD;

import dev.lra.data.DataException;
import dev.lra.data.Safetensors;
import dev.lra.numeric.Mention;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Sentence;
import dev.lra.run.RunRecord.Status;
import dev.lra.training.DivergedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Keeps a run in a folder, such that it can be resumed at any moment.
 *
 * <p>An epoch counts once its checkpoint has its name, and that is written last. If the process
 * dies before, the resumed run repeats the epoch and writes the same model and tables again.
 */
final class FolderRun {
  static final Mention OVERWRITE = Mention.of("overwrite", "Run.Mode.OVERWRITE");
  static final Mention RESUME = Mention.of("resume", "Run.Mode.RESUME");

  /** Saving can take longer than a short epoch, so it waits this long after the last time. */
  private static final long PAUSE_NANOS = 1_000_000_000;

  private final Task task;
  private final Run run;
  private final RunFolder folder;
  private long nextSave = System.nanoTime();

  FolderRun(Task task, RunListener listener, RunFolder folder) {
    this.task = task;
    this.run = new Run(task, listener);
    this.folder = folder;
  }

  SavedRun train(Run.Mode mode) throws IOException {
    Path path = folder.path();
    if (mode == Run.Mode.RESUME && folder.has(RECORD)) {
      RunRecord saved = RunRecord.read(path);
      task.plan().requireContinues(saved, path);
      if (!resume(saved)) {
        return SavedRun.read(path);
      }
    } else if (mode == Run.Mode.OVERWRITE) {
      folder.clear();
    } else {
      requireRoom();
    }
    RunRecord running = task.plan().recordIn(path);
    folder.removeLeftovers();
    folder.write(RECORD, running.toJson());
    write();
    for (String stale : run.metrics().epochs() == 0 ? files() : results()) {
      if (!run.tables.containsKey(stale)) {
        Files.deleteIfExists(folder.file(stale));
      }
    }
    Optional<Integer> diverged = Optional.empty();
    try {
      run.toEnd(this::save);
    } catch (DivergedException e) {
      diverged = Optional.of(run.metrics().epochs() + 1);
    }
    write();
    RunRecord ended = running.ended(diverged, run.modelEpoch());
    folder.write(RECORD, ended.toJson());
    return new SavedRun(path, ended, run.metrics());
  }

  private void save(boolean last) throws IOException {
    if (last || System.nanoTime() - nextSave >= 0) {
      write();
      folder.write(CHECKPOINT, Checkpoint.of(task, run.tables));
      nextSave = System.nanoTime() + PAUSE_NANOS;
    }
  }

  /** Writes all that the run has made, but for its checkpoint. */
  private void write() throws IOException {
    for (Map.Entry<String, NamedTensors> file : run.unsaved.entrySet()) {
      folder.write(file.getKey(), file.getValue());
    }
    run.unsaved.clear();
    for (Map.Entry<String, Metrics> table : run.tables.entrySet()) {
      if (!folder.holds(table.getKey(), table.getValue().toCsv())) {
        folder.write(table.getKey(), table.getValue().toCsv());
      }
    }
  }

  /** Returns the files that come after the last epoch. A verdict is followed by its page. */
  private List<String> results() {
    List<String> names = new ArrayList<>(task.results().keySet());
    if (names.contains(RunFolder.VERDICT)) {
      names.add(RunFolder.REPORT);
    }
    return names;
  }

  /** Returns all files of this run but its record. */
  private List<String> files() {
    return Stream.of(List.of(MODEL, CHECKPOINT), run.tables.keySet(), results())
        .flatMap(Collection::stream)
        .toList();
  }

  private void requireRoom() {
    Optional<String> taken = files().stream().filter(folder::has).findFirst();
    if (folder.has(RECORD)) {
      throw new DataException(
          Sentence.of(
              "%s holds a run already; add %s to carry on or %s to replace it, or choose another %s.",
              folder.path(), RESUME, OVERWRITE, RunFolder.OUT));
    } else if (taken.isPresent()) {
      throw new DataException(
          Sentence.of(
              "%s has a %s already; add %s to replace it, or choose another %s.",
              folder.path(), taken.get(), OVERWRITE, RunFolder.OUT));
    }
  }

  /** Goes back to where the run stopped, and returns whether anything is left to train or mend. */
  private boolean resume(RunRecord saved) throws IOException {
    int epochs = task.epochs();
    boolean finished = saved.status() == Status.FINISHED;
    if (!folder.has(CHECKPOINT)) {
      if (finished && !(hasItsLength(saved) && hasModel())) {
        throw lost(hasModel() ? CHECKPOINT : MODEL);
      }
      return saved.status() == Status.RUNNING;
    }
    Checkpoint checkpoint = Checkpoint.read(folder.file(CHECKPOINT), task);
    if (saved.status() == Status.DIVERGED) {
      return false;
    }
    run.tables.replaceAll((name, empty) -> tableIn(checkpoint, name, empty));
    boolean hasModel = hasModel();
    if (!hasModel && run.modelEpoch() != run.metrics().epochs()) {
      throw lost(MODEL);
    } else if (hasModel && finished && run.metrics().epochs() == epochs && isComplete(saved)) {
      return false;
    }
    checkpoint.restore(task);
    if (!checkpoint.namesItsSettings()) {
      run.warnOnce(
          Sentence.of("This checkpoint is too old to show whether run.json has been edited."));
    }
    if (!hasModel) {
      folder.write(MODEL, task.model());
      run.warnOnce(
          Sentence.of(
              "%s was gone or damaged, and is rebuilt from the checkpoint.", folder.file(MODEL)));
    }
    return true;
  }

  /** The angles may be asked for when a run is under way. Their rows until then are blank. */
  private Metrics tableIn(Checkpoint checkpoint, String name, Metrics empty) {
    if (!name.equals(RunFolder.ANGLES) || checkpoint.hasTable(name)) {
      return checkpoint.table(name);
    }
    int epochs = checkpoint.table(METRICS).epochs();
    Metrics blank = empty;
    while (blank.epochs() < epochs) {
      blank = blank.withEpoch(Map.of());
      run.warnOnce(
          Sentence.of(
              "The epochs so far have no angles; to get them, train afresh with %s.", OVERWRITE));
    }
    return blank;
  }

  private boolean hasItsLength(RunRecord saved) {
    return Metrics.read(folder.file(METRICS)).epochs() == task.epochs()
        && saved.find(STEPS).equals(task.plan().recipe().find(STEPS));
  }

  private boolean hasModel() {
    try {
      return !Safetensors.read(folder.file(MODEL)).tensors().isEmpty();
    } catch (DataException e) {
      return false;
    }
  }

  private boolean isComplete(RunRecord saved) {
    return saved.modelEpoch().equals(Optional.of(run.modelEpoch()))
        && task.results().keySet().stream().allMatch(folder::has)
        && run.tables.entrySet().stream()
            .allMatch(table -> folder.holds(table.getKey(), table.getValue().toCsv()));
  }

  private DataException lost(String name) {
    return new DataException(
        Sentence.of(
            "%s is %s; put it back, or train afresh with %s.",
            folder.file(name), folder.has(name) ? "damaged" : "gone", OVERWRITE));
  }
}
