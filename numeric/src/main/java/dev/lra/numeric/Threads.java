package dev.lra.numeric;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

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
  /** Multiply-adds in a part. Below this, moving data between caches costs what a helper saves. */
  private static final long SMALLEST_PART = 4_000_000;

  /** Waking a parked thread takes as long as a whole part, so a helper first spins this long. */
  private static final long SPIN_NANOS = 500_000;

  private final Workspace owner = Workspace.get();
  private final @Nullable Threads outer = owner.threads;
  private final Thread[] helpers;

  /** The number of parts in the high half, and in the low half how many nobody has taken yet. */
  private final AtomicLong offer = new AtomicLong();

  private final AtomicInteger unfinished = new AtomicInteger();
  private volatile @Nullable Job job;
  private volatile @Nullable Throwable failure;
  private volatile boolean closed;

  private Threads(int count) {
    helpers = new Thread[count - 1];
    for (int i = 0; i < helpers.length; i++) {
      helpers[i] = new Thread(this::help, "lra-numeric-" + (i + 1));
      helpers[i].setDaemon(true);
    }
  }

  /** Lets the calling thread's operations use {@code count} threads, itself included. */
  public static Threads use(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("The number of threads must be at least 1, not " + count);
    }
    // More spinning threads than cores would only take turns.
    Threads threads = new Threads(Math.min(count, Runtime.getRuntime().availableProcessors()));
    threads.owner.threads = threads;
    for (Thread helper : threads.helpers) {
      helper.start();
    }
    return threads;
  }

  /** Returns the number of threads in use: as many as asked for, but no more than the cores. */
  public int count() {
    return helpers.length + 1;
  }

  /** Ends the helpers. Call it from the thread that called {@link #use}. */
  @Override
  public void close() {
    if (!closed) {
      closed = true;
      owner.threads = outer;
      wakeHelpers();
    }
  }

  /** Runs a job of about {@code work} multiply-adds on as many threads as it is worth. */
  static void run(Job job, long work) {
    Threads threads = work < 2 * SMALLEST_PART ? null : Workspace.get().threads;
    if (threads == null || threads.count() == 1) {
      job.run(0, 1);
    } else {
      threads.share(job, (int) Math.min(threads.count(), work / SMALLEST_PART));
    }
  }

  private void share(Job shared, int parts) {
    job = shared;
    unfinished.set(parts);
    offer.set((long) parts << 32 | (parts - 1));
    wakeHelpers();
    runPart(0, parts);
    // The caller also takes what no helper has, so a descheduled helper delays nothing.
    while (unfinished.get() > 0) {
      if (!takePart()) {
        Thread.onSpinWait();
      }
    }
    Throwable thrown = failure;
    if (thrown != null) {
      failure = null;
      if (thrown instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) thrown;
    }
  }

  private void help() {
    long lastWork = System.nanoTime();
    while (!closed) {
      if (takePart()) {
        lastWork = System.nanoTime();
      } else if (System.nanoTime() - lastWork < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.park();
        lastWork = System.nanoTime();
      }
    }
  }

  private boolean takePart() {
    long seen = offer.get();
    if ((int) seen == 0 || !offer.compareAndSet(seen, seen - 1)) {
      return false;
    }
    runPart((int) seen, (int) (seen >>> 32));
    return true;
  }

  private void runPart(int part, int parts) {
    try {
      Objects.requireNonNull(job).run(part, parts);
    } catch (RuntimeException | Error e) {
      failure = e;
    } finally {
      unfinished.decrementAndGet();
    }
  }

  private void wakeHelpers() {
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }
}
