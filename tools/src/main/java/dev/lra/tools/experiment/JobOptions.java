package dev.lra.tools.experiment;

import static dev.lra.recipe.Settings.THREADS;

import dev.lra.numeric.BadInputException;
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
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The flags that spread runs over cores and machines: a picocli mixin. */
public final class JobOptions {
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
  public boolean execute(
      List<PlannedRun> runs, Path root, CommandLine command, Consumer<Sweep> prepare)
      throws IOException {
    check();
    List<List<PlannedRun>> all = PlannedRun.jobs(runs);
    List<PlannedRun> own =
        (shard == null ? all : Shard.parse(shard).of(all)).stream().flatMap(List::stream).toList();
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
  public boolean overwrites() {
    return overwrite;
  }

  /** Returns whether this process is the one that trains. */
  boolean trains() {
    return slurm == null && !list;
  }

  private void check() {
    if (jobs != null && jobs < 1) {
      throw new BadInputException("--jobs must be at least 1, not " + jobs);
    } else if (slurm != null && slurm < 1) {
      throw new BadInputException("--slurm must be at least 1, not " + slurm);
    } else if (slurm != null && (shard != null || list)) {
      throw new BadInputException("--slurm makes the shards itself; leave --shard and --list out");
    }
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
}
