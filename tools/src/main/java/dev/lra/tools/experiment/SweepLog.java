package dev.lra.tools.experiment;

import static dev.lra.tools.text.Progress.duration;

import dev.lra.data.FileProblems;
import dev.lra.numeric.Sentence;
import dev.lra.run.Columns;
import dev.lra.run.Metrics;
import dev.lra.run.RunListener;
import dev.lra.sweep.Outcome;
import dev.lra.sweep.PlannedRun;
import dev.lra.sweep.Spread;
import dev.lra.sweep.Sweep;
import dev.lra.sweep.SweepListener;
import dev.lra.tools.text.Wording;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Prints a sweep's plan, the end of each run, and now and then how far a long run has come. */
final class SweepLog implements SweepListener {
  private static final long QUIET_NANOS = TimeUnit.MINUTES.toNanos(1);

  private final Sweep sweep;
  private final PrintWriter err;
  private final AtomicInteger ended = new AtomicInteger();

  SweepLog(Sweep sweep, PrintWriter err) {
    this.sweep = sweep;
    this.err = err;
  }

  /**
   * Loads the data that is needed, and prints the plan, with its time if there is a guess at it.
   */
  void announce(Path root, int all, int done, long workers) {
    double seconds = sweep.seconds();
    int pending = sweep.pending().size();
    err.println(all + " runs in " + root + ": " + done + " done, " + pending + " to train.");
    if (seconds > 0) {
      long used = Math.min(workers, pending);
      err.println(
          "That is roughly %s, %s at a time, on cores with AVX-512."
                  .formatted(duration(seconds / used), used)
              + " An interrupted command carries on where it stopped.");
    }
  }

  @Override
  public RunListener starting(PlannedRun run) {
    return new RunListener() {
      private int all;
      private long lastWord = System.nanoTime();

      @Override
      public void started(int done, int epochs) {
        all = epochs;
      }

      @Override
      public void epochDone(Metrics metrics) {
        if (System.nanoTime() - lastWord > QUIET_NANOS) {
          lastWord = System.nanoTime();
          err.println(run.name() + ": epoch " + metrics.epochs() + " of " + all);
        }
      }

      @Override
      public void warn(Sentence warning) {
        err.println(run.name() + ": " + Wording.of(warning));
      }
    };
  }

  @Override
  public void ended(PlannedRun run, Outcome outcome, double seconds) {
    String column = outcome.criterion();
    String value = Spread.format(column, outcome.validation());
    String name = Wording.column(column);
    String best = ", best " + name + " " + value + (column.equals(Columns.VALID_ERROR) ? "%" : "");
    print(run, outcome.state() + " in " + duration(seconds) + (value.isEmpty() ? "" : best));
  }

  @Override
  public void failed(PlannedRun run, Throwable cause) {
    String heap =
        "Java's heap is full; lower --jobs, or give it more with " + Wording.toJava("-Xmx.");
    String why = cause instanceof IOException io ? FileProblems.sentence(io) : Wording.of(cause);
    print(run, "failed. " + (cause instanceof OutOfMemoryError ? heap : why));
  }

  private void print(PlannedRun run, String result) {
    int all = sweep.pending().size();
    err.println("[" + ended.incrementAndGet() + "/" + all + "] " + run.name() + ": " + result);
  }
}
