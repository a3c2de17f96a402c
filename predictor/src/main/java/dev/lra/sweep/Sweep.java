package dev.lra.sweep;

import dev.lra.data.DataException;
import dev.lra.data.DataSet;
import dev.lra.data.DataSource;
import dev.lra.data.Hints;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Mention;
import dev.lra.numeric.Sentence;
import dev.lra.run.SavedRun;
import dev.lra.run.SideBySide;
import dev.lra.run.Tasks;
import dev.lra.sweep.Outcome.State;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Trains what is missing of some runs, several at a time in this JVM. Runs that have ended are
 * skipped, and interrupted ones are resumed. Each data set is loaded once, if a run needs it.
 */
public final class Sweep {
  private final Path root;
  private final Map<List<Object>, DataSet> dataSets = new ConcurrentHashMap<>();

  /** By the run's name. */
  private final Map<String, Assignment> assignments = new LinkedHashMap<>();

  private final List<PlannedRun> pending = new ArrayList<>();

  /** Looks at the folders of the runs under {@code root}. Nothing is written yet. */
  public Sweep(List<PlannedRun> runs, Path root) {
    this.root = root;
    for (PlannedRun run : runs) {
      if (assignments.put(run.name(), new Assignment(run, root, inspect(run))) != null) {
        throw new BadInputException("Two runs are named " + run.name() + "; rename one");
      }
    }
    List<PlannedRun> open = runs.stream().filter(run -> !assignment(run).isDone()).toList();
    Set<PlannedRun> needed = new HashSet<>(open);
    open.stream()
        .flatMap(run -> run.start().stream())
        .filter(start -> !Files.exists(start.model(root)))
        .forEach(needed::add);
    runs.stream().filter(needed::contains).forEach(pending::add);
  }

  /** Returns how far a run had come when the sweep was made. */
  public Outcome outcome(PlannedRun run) {
    return assignment(run).before();
  }

  /** Returns the runs that {@link #train} would train. */
  public List<PlannedRun> pending() {
    return List.copyOf(pending);
  }

  /** Leaves out the runs whose input files are not there, and returns those files. */
  public List<Path> leaveOutMissingInputs() {
    List<Path> missing = pending.stream().flatMap(Sweep::missingInputs).distinct().toList();
    pending.removeIf(run -> missingInputs(run).findAny().isPresent());
    return missing;
  }

  /** Loads the data that is needed, and returns a rough guess at the time on one core. */
  public double seconds() {
    return pending.stream().mapToDouble(run -> assignment(run).seconds(this::data)).sum();
  }

  /** Throws {@link DataException} if a folder holds another run than the planned one. */
  public void requireNoConflict() {
    List<Outcome> others =
        assignments.values().stream()
            .map(Assignment::before)
            .filter(outcome -> outcome.state() == State.OTHER_SETTINGS)
            .toList();
    if (!others.isEmpty()) {
      throw new DataException(
          Sentence.of(
              "The run in %s has %s%s; add %s to replace what differs, or choose another %s.",
              others.get(0).folder(),
              others.get(0).conflict(),
              others.size() == 1 ? "" : ", and " + (others.size() - 1) + " more differ",
              Mention.of("overwrite", "Sweep.overwrite"),
              Mention.of("out", "folder")));
    }
  }

  /** Trains quietly on all cores. */
  public void train() throws IOException {
    train(Runtime.getRuntime().availableProcessors(), SweepListener.QUIET);
  }

  /**
   * Trains so many jobs at a time, in the order of the runs. An interrupt stops them, resumably,
   * with a {@link CancellationException}.
   *
   * @throws DataException if a folder holds a run of other settings
   * @throws IOException if a job failed, once all the others have ended
   */
  public void train(int jobs, SweepListener listener) throws IOException {
    requireNoConflict();
    overwrite(jobs, listener);
  }

  /** As {@link #train(int, SweepListener)}, but runs of other settings are replaced. */
  public void overwrite(int jobs, SweepListener listener) throws IOException {
    Files.createDirectories(root);
    List<List<PlannedRun>> work = PlannedRun.jobs(pending);
    List<Throwable> failures =
        SideBySide.map(jobs, work, job -> execute(job, listener), () -> {}).stream()
            .flatMap(List::stream)
            .toList();
    if (!failures.isEmpty()) {
      String count = failures.size() + " of " + work.size();
      throw new IOException(count + " jobs failed; mend the cause and repeat", failures.get(0));
    }
  }

  /** Trains a job's runs in turn, and returns the failure that ended it, if one did. */
  private List<Throwable> execute(List<PlannedRun> job, SweepListener listener) {
    for (PlannedRun run : job) {
      long start = System.nanoTime();
      try {
        Outcome outcome = assignment(run).execute(this::data, listener.starting(run));
        listener.ended(run, outcome, (System.nanoTime() - start) / 1e9);
      } catch (IOException
          | UncheckedIOException
          | DataException
          | BadInputException
          | OutOfMemoryError e) {
        listener.failed(run, e);
        return List.of(e);
      }
    }
    return List.of();
  }

  /** Where a recipe names files, only their hashes and their model tell what its run is. */
  private Outcome inspect(PlannedRun run) {
    Path folder = run.folder(root);
    if (!SavedRun.isIn(folder)
        || run.inputs().isEmpty()
        || missingInputs(run).findAny().isPresent()) {
      return Outcome.of(run, root);
    }
    SavedRun saved = SavedRun.read(folder);
    return Outcome.of(saved, Tasks.of(run.recipe(), this::data, Optional.of(folder)).plan());
  }

  private static Stream<Path> missingInputs(PlannedRun run) {
    return run.inputs().stream().filter(file -> !Files.exists(file));
  }

  private Assignment assignment(PlannedRun run) {
    return Objects.requireNonNull(assignments.get(run.name()));
  }

  private DataSet data(DataSource source, Hints hints) {
    return dataSets.computeIfAbsent(List.of(source, hints), both -> DataSet.load(source, hints));
  }
}
