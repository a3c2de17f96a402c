package dev.lra.sweep;

import dev.lra.run.RunListener;

/** Hears how a sweep is going. It is called from the threads of several runs at once. */
public interface SweepListener {
  /** Says nothing. */
  SweepListener QUIET = new SweepListener() {};

  /** Returns what hears a run that is about to train. */
  default RunListener starting(PlannedRun run) {
    return RunListener.QUIET;
  }

  /** Is called when a run has finished or diverged. */
  default void ended(PlannedRun run, Outcome outcome, double seconds) {}

  /** Is called when a file, a setting or a full heap has stopped a run. The others go on. */
  default void failed(PlannedRun run, Throwable cause) {}
}
