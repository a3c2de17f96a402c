package dev.lra.tools.experiment;

import dev.lra.data.DataException;
import dev.lra.data.DataSet;
import dev.lra.data.DataSource;
import dev.lra.numeric.BadInputException;
import dev.lra.tools.data.DataRequest;
import dev.lra.tools.experiment.Outcome.State;
import dev.lra.tools.run.FileProblems;
import dev.lra.tools.run.RunPlan;
import dev.lra.tools.run.SavedRun;
import dev.lra.tools.settings.Flags;
import dev.lra.tools.settings.Setting.Role;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.text.Wording;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/**
 * Trains what is missing of some runs, several at a time in this JVM. Each data set is loaded once,
 * and only if a run needs it.
 */
final class Scheduler {
  private final Path root;
  private final PrintWriter err;
  private final Map<DataRequest, DataSet> dataSets = new ConcurrentHashMap<>();
  private final Map<PlannedRun, Outcome> outcomes = new LinkedHashMap<>();
  private final List<Assignment> assignments = new ArrayList<>();
  private final AtomicInteger ended = new AtomicInteger();

  /** Looks at the folders of the runs. Nothing is written yet. */
  Scheduler(List<PlannedRun> runs, Path root, PrintWriter err) {
    this.root = root;
    this.err = err;
    runs.forEach(run -> outcomes.put(run, inspect(run)));
    outcomes.forEach(
        (run, outcome) -> {
          if (!Assignment.isDone(run, outcome) || isMissedAsStart(run)) {
            assignments.add(new Assignment(run, root, outcome, err));
          }
        });
  }

  /** Groups things by the job of their run: a run and those that start from it. */
  static <T> List<List<T>> jobs(List<T> things, Function<T, PlannedRun> run) {
    Map<String, List<T>> jobs = new LinkedHashMap<>();
    for (T thing : things) {
      jobs.computeIfAbsent(run.apply(thing).job(), name -> new ArrayList<>()).add(thing);
    }
    return List.copyOf(jobs.values());
  }

  /** Prints each run with its state and its flags. */
  void list(PrintWriter out) {
    outcomes.forEach(
        (run, outcome) -> {
          List<String> flags = Trainee.of(run, root).given().toFlags();
          out.println(run.name() + "\t" + outcome.state() + "\t" + SlurmScript.line(flags));
        });
  }

  /** Refuses if a folder holds another run than the declared one. */
  void requireNoConflict() {
    List<Outcome> others =
        outcomes.values().stream().filter(o -> o.state() == State.OTHER_SETTINGS).toList();
    if (!others.isEmpty()) {
      throw new DataException(
          "The run in %s has %s%s; add --overwrite to replace what differs, or choose another --out."
              .formatted(
                  others.get(0).folder(),
                  others.get(0).conflict(),
                  others.size() == 1 ? "" : ", and " + (others.size() - 1) + " more differ"));
    }
  }

  /** Loads the data that is needed, and prints the plan. */
  void announce(int workers) {
    int wanted = assignments.size();
    assignments.stream()
        .flatMap(assignment -> assignment.run().missingInput(root).stream())
        .distinct()
        .map(file -> "Warning: the runs on " + file + " are left out until you put it there.")
        .forEach(err::println);
    assignments.removeIf(assignment -> assignment.run().missingInput(root).isPresent());
    double seconds =
        assignments.stream().mapToDouble(assignment -> assignment.seconds(this::data)).sum();
    err.println(
        outcomes.size()
            + " runs in "
            + root
            + ": "
            + (outcomes.size() - wanted)
            + " done, "
            + assignments.size()
            + " to train.");
    if (!assignments.isEmpty()) {
      int used = Math.min(workers, assignments.size());
      err.println(
          "That is roughly "
              + Cost.describe(seconds / used)
              + ", "
              + used
              + " at a time, on cores"
              + " with AVX-512. An interrupted command carries on where it stopped.");
    }
  }

  /**
   * Trains, in the order of the runs. A failure ends only its own job, and is thrown at the end.
   */
  void train(int workers) throws IOException {
    Files.createDirectories(root);
    ExecutorService pool = Executors.newFixedThreadPool(workers);
    List<CompletableFuture<Boolean>> jobs = new ArrayList<>();
    for (List<Assignment> job : jobs(assignments, Assignment::run)) {
      jobs.add(CompletableFuture.supplyAsync(() -> job.stream().allMatch(this::execute), pool));
    }
    pool.shutdown();
    // Even a fault of ours in one job must wait for the others, which may have hours behind them.
    CompletableFuture.allOf(jobs.toArray(CompletableFuture<?>[]::new)).join();
    long failed = jobs.stream().filter(job -> !job.join()).count();
    if (failed > 0) {
      throw new IOException(
          failed + " of " + jobs.size() + " jobs failed; mend the cause and repeat the command");
    }
  }

  private boolean execute(Assignment assignment) {
    long start = System.nanoTime();
    String result;
    boolean success = false;
    try {
      Outcome outcome = assignment.execute(this::data);
      result =
          outcome.state()
              + " in "
              + Cost.describe((System.nanoTime() - start) / 1e9)
              + Criterion.of(List.of(outcome)).describe(outcome);
      success = true;
    } catch (IOException | UncheckedIOException | DataException | BadInputException e) {
      result =
          "failed. " + (e instanceof IOException io ? FileProblems.sentence(io) : Wording.of(e));
    } catch (OutOfMemoryError e) {
      result = "failed. Java's heap is full; lower --jobs, or give it more with java -Xmx.";
    }
    err.println(
        "["
            + ended.incrementAndGet()
            + "/"
            + assignments.size()
            + "] "
            + assignment.run().name()
            + ": "
            + result);
    return success;
  }

  /** Where a run of the user's names files, only their hashes and their model tell what it is. */
  private Outcome inspect(PlannedRun run) {
    Outcome outcome = Outcome.of(run, root);
    Trainee trainee = Trainee.of(run, root);
    if (outcome.state() == State.NOT_RUN
        || run.missingInput(root).isPresent()
        || !namesFiles(trainee.flags(), run.flags().named())) {
      return outcome;
    }
    SavedRun saved = SavedRun.read(outcome.folder());
    RunPlan plan = trainee.continuing(saved, this::data);
    try {
      plan.requireContinues(saved.record(), outcome.folder());
      return Outcome.of(saved, plan.settings());
    } catch (DataException e) {
      String conflict = outcome.conflict().isEmpty() ? "other input files" : outcome.conflict();
      return Outcome.conflicting(outcome.folder(), conflict);
    }
  }

  private static boolean namesFiles(Flags flags, Settings settings) {
    return flags.all().stream()
        .filter(setting -> setting.role() == Role.LOCATION && settings.has(setting))
        .anyMatch(setting -> DataSource.nameOf(settings.text(setting)).isEmpty());
  }

  private boolean isMissedAsStart(PlannedRun run) {
    return !Files.exists(run.model(root))
        && outcomes.entrySet().stream()
            .filter(other -> other.getKey().start().filter(run::equals).isPresent())
            .anyMatch(other -> !Assignment.isDone(other.getKey(), other.getValue()));
  }

  private DataSet data(DataRequest request) {
    return dataSets.computeIfAbsent(request, DataRequest::load);
  }
}
