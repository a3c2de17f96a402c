package dev.lra.run;

import static dev.lra.recipe.Settings.EVAL_EVERY;
import static dev.lra.recipe.Settings.FROM;
import static dev.lra.recipe.Settings.KEEP;
import static dev.lra.recipe.Settings.THREADS;

import dev.lra.data.DataException;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Sentence;
import dev.lra.numeric.Threads;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import dev.lra.training.DivergedException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;

/**
 * The one loop that takes a task through its epochs. Runs can share a JVM. An interrupt of the
 * calling thread stops a run after the batch at hand, with a {@link CancellationException}.
 *
 * <pre>{@code
 * Task task = Tasks.of(Recipe.NONE.withHidden("3x64"), DataSet.load("sample"));
 * Predictor predictor = Predictor.of(Run.train(task, RunListener.QUIET).model());
 * }</pre>
 */
public final class Run {
  /** What to do with a run that the folder holds already. An empty folder is begun in any mode. */
  public enum Mode {
    /** Refuse. */
    NEW,
    /** Carry on with it, if it is the same run. One that has ended is left as it is. */
    RESUME,
    /** Replace it. */
    OVERWRITE
  }

  /**
   * What a run in memory gives.
   *
   * @param metrics a row for each epoch
   * @param modelEpoch the epoch that was kept
   * @param model the content that its model file would have
   * @param results the same for each of {@link Task#results}
   */
  public record Trained(
      Metrics metrics, int modelEpoch, NamedTensors model, Map<String, NamedTensors> results) {}

  /** Is told when the tables and {@link #unsaved} are those of a whole epoch. */
  interface Store<E extends Exception> {
    /** Saves them, or may wait for a later epoch unless this is the {@code last}. */
    void save(boolean last) throws E;
  }

  private final Task task;
  private final Recipe recipe;
  private final RunListener listener;
  private final Set<Sentence> warnings = new HashSet<>();

  /** Each table by its file. A resumed run starts with those of its checkpoint. */
  final Map<String, Metrics> tables = new TreeMap<>();

  /** The model and the results by their files, until a store takes them away. */
  final Map<String, NamedTensors> unsaved = new HashMap<>();

  Run(Task task, RunListener listener) {
    this.task = task;
    this.recipe = task.plan().recipe();
    this.listener = listener;
    for (Map.Entry<String, List<String>> table : task.tables().entrySet()) {
      List<String> columns = new ArrayList<>(table.getValue());
      columns.add(0, Metrics.EPOCH);
      if (table.getKey().equals(RunFolder.METRICS)) {
        columns.add(Metrics.SECONDS);
      }
      tables.put(table.getKey(), Metrics.empty(columns));
    }
  }

  /**
   * Trains a task in memory.
   *
   * @throws DivergedException if a loss stops being finite
   */
  public static Trained train(Task task, RunListener listener) {
    Run run = new Run(task, listener);
    run.<RuntimeException>toEnd(last -> {});
    NamedTensors model = Objects.requireNonNull(run.unsaved.remove(RunFolder.MODEL));
    return new Trained(run.metrics(), run.modelEpoch(), model, Map.copyOf(run.unsaved));
  }

  /**
   * Trains a task in a folder, until it has finished or diverged.
   *
   * @throws DataException if the folder is unwritable, in use, or holds another run
   * @throws IOException if a write fails; the folder can then be resumed
   */
  public static SavedRun train(Task task, Path folder, Mode mode, RunListener listener)
      throws IOException {
    task.plan().recipe().find(FROM).ifPresent(model -> StartingModel.requireOutside(model, folder));
    try (RunFolder locked = RunFolder.lock(folder)) {
      return new FolderRun(task, listener, locked).train(mode);
    }
  }

  /** Trains the epochs that are left, and makes the results. */
  <E extends Exception> void toEnd(Store<E> store) throws E {
    if (task.epochs() == 0) {
      unsaved.put(RunFolder.MODEL, task.model());
      store.save(true);
    }
    listener.started(metrics().epochs(), task.epochs());
    Threads threads = Threads.use(recipe.get(THREADS));
    try (threads) {
      for (int epoch = metrics().epochs() + 1; epoch <= task.epochs(); epoch++) {
        trainEpoch(epoch);
        store.save(epoch == task.epochs());
        try {
          listener.epochDone(metrics());
        } catch (RuntimeException stop) {
          store.save(true);
          throw stop;
        }
        task.warnings().forEach(this::warnOnce);
      }
      task.results().forEach((file, result) -> unsaved.put(file, result.get()));
    }
  }

  Metrics metrics() {
    return Objects.requireNonNull(tables.get(RunFolder.METRICS));
  }

  int modelEpoch() {
    int last = metrics().epochs();
    return recipe.get(KEEP) == Settings.Keep.BEST
        ? metrics().bestEpoch(metrics().criterion()).orElse(last)
        : last;
  }

  void warnOnce(Sentence warning) {
    if (warnings.add(warning)) {
      listener.warn(warning);
    }
  }

  private void trainEpoch(int epoch) {
    long start = System.nanoTime();
    SideBySide.trainEpoch(task, recipe.get(THREADS), listener::progress);
    double seconds = Math.round((System.nanoTime() - start) / 1e5) / 1e4;

    boolean heldOut = epoch == task.epochs() || epoch % recipe.get(EVAL_EVERY) == 0;
    Map<String, Double> values = new HashMap<>(task.measure(heldOut));
    values.put(Metrics.SECONDS, seconds);
    tables.replaceAll((file, table) -> table.withEpoch(values));
    if (modelEpoch() == epoch) {
      unsaved.put(RunFolder.MODEL, task.model());
    }
  }
}
