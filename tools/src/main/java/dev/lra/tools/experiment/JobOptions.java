package dev.lra.tools.experiment;

import dev.lra.tools.settings.Values;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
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
      description = "Replace runs whose settings differ. Runs that match are kept.")
  private boolean overwrite;

  /**
   * Does with the runs what the flags ask for.
   *
   * @return whether all of them have now ended, so that the caller should gather the results
   */
  public boolean execute(List<PlannedRun> runs, Path root, CommandLine command) throws IOException {
    Values.require(jobs == null || jobs > 0, "--jobs must be at least 1, not " + jobs);
    Values.require(slurm == null || slurm > 0, "--slurm must be at least 1, not " + slurm);
    Values.require(
        slurm == null || (shard == null && !list),
        "--slurm makes the shards itself; leave --shard and --list out");
    Shard share = shard == null ? Shard.WHOLE : Shard.parse(shard);
    List<PlannedRun> own =
        share.of(Scheduler.jobs(runs, run -> run)).stream().flatMap(List::stream).toList();
    Scheduler scheduler = new Scheduler(own, root, command.getErr());
    if (list) {
      scheduler.list(command.getOut());
      return false;
    }
    if (!overwrite) {
      scheduler.requireNoConflict();
    }
    if (slurm != null) {
      int cores = Objects.requireNonNullElse(jobs, 1);
      int tasks = tasks(slurm, Scheduler.jobs(runs, run -> run).size(), command.getErr());
      scheduler.announce((int) Math.min(Integer.MAX_VALUE, (long) tasks * cores));
      List<String> arguments =
          command.getCommandSpec().root().commandLine().getParseResult().originalArgs();
      command.getOut().print(SlurmScript.of(arguments, tasks, cores, root));
      return false;
    }
    int workers = Objects.requireNonNullElse(jobs, Runtime.getRuntime().availableProcessors());
    scheduler.announce(workers);
    scheduler.train(workers);
    return shard == null;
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
