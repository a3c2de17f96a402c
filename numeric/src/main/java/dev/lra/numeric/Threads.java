package dev.lra.numeric;

import dev.lra.numeric.kernel.Crew;
import java.util.function.IntConsumer;

/**
 * Lends the calling thread helpers for its large operations, until closed. Results do not depend on
 * the number of threads, because each output element is still computed by one of them.
 *
 * <pre>{@code
 * try (Threads threads = Threads.use(2)) {
 *   Products.multiply(a, b, out);
 * }
 * }</pre>
 */
public final class Threads implements AutoCloseable {
  private final Crew crew;

  private Threads(Crew crew) {
    this.crew = crew;
  }

  /** Lets the calling thread's operations use {@code count} threads, itself included. */
  public static Threads use(int count) {
    if (count < 1) {
      throw new BadInputException("The number of threads must be at least 1, not " + count);
    }
    // More spinning threads than cores would only take turns.
    return new Threads(Crew.start(Math.min(count, Runtime.getRuntime().availableProcessors())));
  }

  /** Returns whether the calling thread has helpers, and so many elements are worth sharing. */
  public static boolean wouldShare(long elements) {
    return Crew.wouldSharePass(elements);
  }

  /** Shares out independent tasks, numbered from 0, which have so many elements together. */
  public static void share(long elements, int tasks, IntConsumer task) {
    Crew.shareTasks(elements, tasks, task);
  }

  /** Returns the number of threads in use: as many as asked for, but no more than the cores. */
  public int count() {
    return crew.count();
  }

  /** Ends the helpers. Call it from the thread that called {@link #use}. */
  @Override
  public void close() {
    crew.close();
  }
}
