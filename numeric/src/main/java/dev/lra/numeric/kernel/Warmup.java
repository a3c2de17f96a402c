package dev.lra.numeric.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/**
 * The thread that gets vector kernels compiled. C2 compiles a method only after many calls, so this
 * makes them, on {@link Exercises}. It ends when no kernel is waiting.
 */
public final class Warmup extends Thread {
  private static final int CALLS_A_TURN = 64;

  /** By now a kernel is in the compiler's queue, and needs calls only to keep its place there. */
  private static final int BRISK_TURNS = 20;

  /** A kernel that still allocates after this many turns, 20 s or more, is used as it is. */
  private static final int MOST_TURNS = 5_000;

  /** More kernels would lengthen the compiler's queue, and it then asks for more calls of each. */
  private static final int AT_ONCE = 4;

  private static final long PAUSE_NANOS = 4_000_000;

  /** What a step of nearly any dense network spends its time in. */
  private static final List<Kernel> USUAL =
      List.of(
          Kernel.PANEL_64,
          Kernel.TRANSPOSED_PANEL_64,
          Kernel.PANEL_16,
          Kernel.LANE_DOTS,
          Kernel.ADD_SCALED,
          Kernel.SCALE_AND_SHIFT,
          Kernel.CAUCHY_SLOPE,
          Kernel.COLUMN_SUMS);

  /** The kernels that wait, each with the turns that it has had. It is also the lock. */
  private static final Map<Kernel, Integer> WAITING = new ConcurrentHashMap<>();

  private static boolean running;

  /** The bytes that a turn of each kernel allocated before it was compiled. */
  private final Map<Kernel, Long> whileCold = new EnumMap<>(Kernel.class);

  private Warmup() {
    super(null, null, "lra-warm-up", 0, /* inheritThreadLocals= */ false);
    setDaemon(true);
  }

  /** Starts on the kernels that nearly every network needs, before any work has asked for them. */
  public static void requestTheUsual() {
    USUAL.forEach(Warmup::request);
  }

  /** Returns whether any kernel is waiting to be compiled. */
  public static boolean isBusy() {
    return !WAITING.isEmpty();
  }

  static void request(Kernel kernel) {
    if (WAITING.containsKey(kernel)) {
      return;
    }
    synchronized (WAITING) {
      if (!kernel.isSettled()) {
        if (!running) {
          new Warmup().start();
          running = true;
        }
        WAITING.putIfAbsent(kernel, 0);
      }
    }
  }

  /** Waits until a requested kernel has settled, unless the calling thread is interrupted. */
  static void await(Kernel kernel) {
    while (WAITING.containsKey(kernel) && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(PAUSE_NANOS / 4);
    }
  }

  @Override
  public void run() {
    try {
      Exercises exercises = new Exercises();
      while (hasWork()) {
        boolean brisk = false;
        for (Kernel kernel : mostNeeded()) {
          int turns = WAITING.merge(kernel, 1, Integer::sum);
          if (isFastAfterATurn(kernel, exercises)) {
            settle(kernel);
          } else if (turns >= MOST_TURNS) {
            Chosen.warn("The kernel " + kernel + " is not compiled yet, and may be slow.");
            settle(kernel);
          }
          brisk |= turns < BRISK_TURNS;
        }
        if (!brisk && isBusy()) {
          LockSupport.parkNanos(PAUSE_NANOS);
        }
      }
    } catch (RuntimeException | Error e) {
      // Such as a full heap. Nobody may wait for ever, and the next request starts afresh.
      synchronized (WAITING) {
        WAITING.clear();
        running = false;
      }
      throw e;
    }
  }

  /** The kernels that have had the most work. Of equals, the tiles come first. */
  private static List<Kernel> mostNeeded() {
    Map<Kernel, Long> done = new EnumMap<>(Kernel.class);
    WAITING.keySet().forEach(kernel -> done.put(kernel, kernel.done));
    return done.keySet().stream()
        .sorted(Comparator.comparing(done::get, Comparator.<Long>reverseOrder()))
        .limit(AT_ONCE)
        .toList();
  }

  private static boolean hasWork() {
    synchronized (WAITING) {
      running = !WAITING.isEmpty();
      return running;
    }
  }

  private static void settle(Kernel kernel) {
    synchronized (WAITING) {
      kernel.settleOn(Chosen.best());
      WAITING.remove(kernel);
    }
  }

  /**
   * Cold vector code makes an object of every vector, and compiled code makes none. Where it still
   * makes a few, they show a bad compilation, which no more waiting would mend.
   */
  private boolean isFastAfterATurn(Kernel kernel, Exercises exercises) {
    if (Chosen.best().equals(Chosen.PLAIN)) {
      return true;
    }
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int call = 0; call < CALLS_A_TURN; call++) {
      exercises.run(kernel, call);
    }
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    // The first turns also load classes.
    if (WAITING.getOrDefault(kernel, 0) == BRISK_TURNS / 2) {
      whileCold.put(kernel, bytes);
    }
    return bytes <= whileCold.getOrDefault(kernel, 0L) / 10;
  }
}
