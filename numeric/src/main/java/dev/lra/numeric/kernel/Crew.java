package dev.lra.numeric.kernel;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A thread and its helpers, which share out its large jobs until closed. They wait for each other
 * whenever one core is slowed, and cutting the work into smaller parts gained nothing.
 */
public final class Crew implements AutoCloseable {
  /** Multiply-adds in a part. Below this, moving data between caches costs what a helper saves. */
  static final long SMALLEST_PART = 1_000_000;

  /** What one element of a pass over memory costs, in multiply-adds of a product. */
  static final int COST_OF_AN_ELEMENT = 96;

  /** Some of the units of a pass. */
  @FunctionalInterface
  public interface Range {
    /** Does the units {@code from} up to {@code to}. */
    void run(int from, int to);
  }

  /** Waking a parked thread takes as long as a whole part, so a helper first spins this long. */
  private static final long SPIN_NANOS = 500_000;

  private final Workspace owner = Workspace.get();
  private final @Nullable Crew outer = owner.crew;
  private final Thread[] helpers;

  /**
   * The parts that nobody has taken yet: the first in the high half, and their end in the low half.
   * The owner takes from the front and the helpers from the back, so that in job after job the
   * owner gets much the same rows.
   */
  private final AtomicLong offer = new AtomicLong();

  private final AtomicInteger unfinished = new AtomicInteger();
  private volatile @Nullable Job job;
  private volatile int parts;
  private volatile @Nullable Throwable failure;
  private volatile boolean closed;

  /** Whether the owner is within a job, whose parts are not shared out again. */
  private boolean sharing;

  private Crew(int count) {
    helpers = new Thread[count - 1];
    for (int i = 0; i < helpers.length; i++) {
      helpers[i] = new Thread(this::help, "lra-numeric-" + (i + 1));
      helpers[i].setDaemon(true);
    }
  }

  /** Gives the calling thread {@code count} − 1 helpers. */
  public static Crew start(int count) {
    Crew crew = new Crew(count);
    crew.owner.crew = crew;
    for (Thread helper : crew.helpers) {
      helper.start();
    }
    return crew;
  }

  /** Returns the number of threads in use, the owner included. */
  public int count() {
    return helpers.length + 1;
  }

  /** Ends the helpers. Call it from the thread that called {@link #start}. */
  @Override
  public void close() {
    if (!closed) {
      closed = true;
      owner.crew = outer;
      wakeHelpers();
    }
  }

  /** Runs a job of about {@code work} multiply-adds on as many threads as it is worth. */
  static void run(Job job, long work) {
    Crew crew = freeFor(work);
    if (crew == null) {
      job.run(0, 1);
    } else {
      crew.share(job, job.partsFor((int) Math.min(crew.count(), work / SMALLEST_PART)));
    }
  }

  /** Returns whether {@link #sharePass} would use a helper. Ask first: a range is an allocation. */
  public static boolean wouldSharePass(long elements) {
    return freeFor(elements * COST_OF_AN_ELEMENT) != null;
  }

  /** Runs a pass over this many elements, which come in {@code units} that are independent. */
  public static void sharePass(long elements, int units, Range range) {
    run(
        (part, parts) ->
            range.run(Job.boundary(units, 1, part, parts), Job.boundary(units, 1, part + 1, parts)),
        elements * COST_OF_AN_ELEMENT);
  }

  /** Runs tasks of unequal size, each on one thread, which have this many elements together. */
  public static void shareTasks(long elements, int count, IntConsumer task) {
    run(
        new Job() {
          @Override
          public int partsFor(int threads) {
            return count;
          }

          @Override
          public void run(int part, int parts) {
            IntStream.range(part * count / parts, (part + 1) * count / parts).forEach(task);
          }
        },
        elements * COST_OF_AN_ELEMENT);
  }

  private static @Nullable Crew freeFor(long work) {
    Crew crew = work < 2 * SMALLEST_PART ? null : Workspace.get().crew;
    return crew == null || crew.count() == 1 || crew.sharing ? null : crew;
  }

  private void share(Job shared, int count) {
    job = shared;
    parts = count;
    sharing = true;
    unfinished.set(count);
    offer.set(count);
    wakeHelpers();
    // The caller also takes what no helper has, so a descheduled helper delays nothing.
    while (unfinished.get() > 0) {
      if (!takePart(/* fromFront= */ true)) {
        Thread.onSpinWait();
      }
    }
    sharing = false;
    job = null;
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
      if (takePart(/* fromFront= */ false)) {
        lastWork = System.nanoTime();
      } else if (System.nanoTime() - lastWork < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.park();
        lastWork = System.nanoTime();
      }
    }
  }

  private boolean takePart(boolean fromFront) {
    long seen = offer.get();
    int first = (int) (seen >>> 32);
    int end = (int) seen;
    if (first == end || !offer.compareAndSet(seen, fromFront ? seen + (1L << 32) : seen - 1)) {
      return false;
    }
    runPart(fromFront ? first : end - 1);
    return true;
  }

  private void runPart(int part) {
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
