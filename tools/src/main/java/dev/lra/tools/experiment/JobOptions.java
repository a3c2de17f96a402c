package dev.lra.tools.experiment;

import static dev.lra.numeric.BadInputException.require;
import static dev.lra.recipe.Settings.THREADS;

import dev.lra.sweep.Outcome;
import dev.lra.sweep.PlannedRun;
import dev.lra.sweep.Sweep;
import dev.lra.tools.flags.Flags;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The flags that spread runs over cores and machines: a picocli mixin. */
final class JobOptions {
  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Runs to train at a time. Default: the cores, or 1 in each task of --slurm.")
  private @Nullable Integer jobs;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Train only share I of N, from 1, and gather no results.")
  private @Nullable String shard;

  @Option(
      names = "--slurm",
      paramLabel = "N",
      description = "Train nothing; print a script for sbatch that runs this command as N shards.")
  private @Nullable Integer slurm;

  @Option(names = "--list", description = "Train nothing; list each run, its state and its flags.")
  private boolean list;

  @Option(
      names = "--overwrite",
      description =
          "Replace runs whose settings differ, and edited results. Runs that match are kept.")
  private boolean overwrite;

  /**
   * Does with the runs what the flags ask for.
   *
   * @param prepare is given the sweep before it is announced, unless it is only listed
   * @return whether all of them have now ended, so that the caller should gather the results
   */
  boolean execute(List<PlannedRun> runs, Path root, CommandLine command, Consumer<Sweep> prepare)
      throws IOException {
    require(jobs == null || jobs >= 1, "--jobs must be at least 1, not %s", "" + jobs);
    require(slurm == null || slurm >= 1, "--slurm must be at least 1, not %s", "" + slurm);
    require(
        slurm == null || (shard == null && !list),
        "--slurm makes the shards itself; leave --shard and --list out");
    List<List<PlannedRun>> all = PlannedRun.jobs(runs);
    List<PlannedRun> own =
        (shard == null ? all : share(all, shard)).stream().flatMap(List::stream).toList();
    Sweep sweep = new Sweep(own, root);
    if (list) {
      own.forEach(run -> command.getOut().println(line(run, sweep.outcome(run), root)));
      return false;
    } else if (!overwrite) {
      sweep.requireNoConflict();
    }
    PrintWriter err = command.getErr();
    int done = own.size() - sweep.pending().size();
    prepare.accept(sweep);
    SweepLog log = new SweepLog(sweep, err);
    if (slurm != null) {
      int each = Objects.requireNonNullElse(jobs, 1);
      int tasks = tasks(slurm, all.size(), err);
      log.announce(root, own.size(), done, (long) tasks * each);
      List<String> arguments =
          command.getCommandSpec().root().commandLine().getParseResult().originalArgs();
      int threads = runs.stream().mapToInt(run -> run.recipe().get(THREADS)).max().orElse(1);
      command.getOut().print(SlurmScript.of(arguments, tasks, each, threads, root));
      return false;
    }
    int workers = Objects.requireNonNullElse(jobs, Runtime.getRuntime().availableProcessors());
    log.announce(root, own.size(), done, workers);
    sweep.overwrite(workers, log);
    return shard == null;
  }

  /** Returns whether the user has allowed runs and files to be replaced. */
  boolean overwrites() {
    return overwrite;
  }

  /** Returns whether the runs are only to be listed. */
  boolean lists() {
    return list;
  }

  /** Returns whether this process is the one that trains. */
  boolean trains() {
    return slurm == null && !list;
  }

  private static String line(PlannedRun run, Outcome outcome, Path root) {
    List<String> flags = Flags.words(run.recipeUnder(root));
    return run.name() + "\t" + outcome.state() + "\t" + SlurmScript.line(flags);
  }

  private static int tasks(int asked, int jobs, PrintWriter err) {
    int tasks = Math.min(asked, jobs);
    if (tasks < asked) {
      err.println("The array has a task for each job: " + tasks + ", not " + asked + ".");
    }
    if (tasks > SlurmScript.USUAL_LIMIT) {
      err.println(
          "Warning: Slurm refuses more than "
              + SlurmScript.USUAL_LIMIT
              + " tasks unless its MaxArraySize has been raised; if it does, lower --slurm.");
    }
    return tasks;
  }

  /**
   * Deals the jobs out in turn, because neighbours in a list cost about the same. A share does not
   * depend on which jobs are done.
   */
  private static <T> List<T> share(List<T> jobs, String shard) {
    String[] parts = (shard.matches("\\d{1,9}/\\d{1,9}") ? shard : "0/0").split("/", -1);
    int number = Integer.parseInt(parts[0]);
    int count = Integer.parseInt(parts[1]);
    require(
        number >= 1 && number <= count,
        "'%s' is no shard; give I/N with I from 1 to N, such as 2/8.",
        shard);
    return IntStream.range(0, jobs.size())
        .filter(i -> i % count == number - 1)
        .mapToObj(jobs::get)
        .toList();
  }
}
