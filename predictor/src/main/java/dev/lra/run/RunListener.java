package dev.lra.run;

import dev.lra.numeric.Sentence;

/** Hears how a run is going, on the run's thread. An exception stops the run, resumably. */
public interface RunListener {
  /** Says nothing. */
  RunListener QUIET = new RunListener() {};

  /** Is called before the first epoch to be trained, with the number that are done already. */
  default void started(int done, int epochs) {}

  /** Is called after each batch, with the share of the epoch that is done. */
  default void progress(double share) {}

  /** Is called after each epoch, which is the last row of {@code metrics}. */
  default void epochDone(Metrics metrics) {}

  /** Takes a sentence for the user. A run says each only once. */
  default void warn(Sentence warning) {}
}
