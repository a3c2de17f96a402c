package dev.lra.bench.harness;

/** What JMH calls again and again during a turn. Only {@link #run} is timed. */
@FunctionalInterface
public interface Work extends Runnable {
  /** Is called before each turn. */
  default void beforeTurn() {}

  /** Is called after each turn. */
  default void afterTurn() {}

  /** Is called after the last turn. */
  default void close() {}
}
