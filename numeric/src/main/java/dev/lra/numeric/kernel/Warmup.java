package dev.lra.numeric.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/**
 * The thread that gets vector kernels compiled. C2 compiles a method only after many calls, so this
 * makes them, on {@link Exercises}. It ends when no kernel is waiting.
 */
public final class Warmup extends Thread {
  private static final int CALLS_A_TURN = 64;

  /** By now a kernel is in the compiler's queue, and needs calls only to keep its place there. */
  private static final int BRISK_TURNS = 100;

  /** A kernel that still allocates after this many turns, 20 s or more, is used as it is. */
  private static final int MOST_TURNS = 5_000;

  /** The first turns also load classes, so this one shows what a cold kernel allocates. */
  private static final int BASELINE_TURN = 5;

  private static final long PAUSE_NANOS = 4_000_000;

  /** The kernels of any step of LRA. */
  private static final List<Kernel> USUAL =
      List.of(
          Kernel.PANEL_64,
          Kernel.TRANSPOSED_PANEL_64,
          Kernel.PANEL_16,
          Kernel.LANE_DOTS,
          Kernel.ADD_SCALED,
          Kernel.SCALE_AND_SHIFT,
          Kernel.COLUMN_SUMS,
          Kernel.LANE_SUMS,
          Kernel.MULTIPLY,
          Kernel.CLAMP,
          Kernel.EXP,
          Kernel.LOG,
          Kernel.CLEAR_PADDING);

  private static final List<Kernel> TANH_AND_SGD =
      List.of(
          Kernel.CAUCHY_SLOPE,
          Kernel.CAUCHY_PRODUCTS,
          Kernel.TANH,
          Kernel.TANH_SLOPE,
          Kernel.PLAIN_DESCENT,
          Kernel.DIVIDE_BYTES);

  private static final List<Kernel> RELU_AND_ADAM =
      List.of(
          Kernel.TRANSPOSE,
          Kernel.UNIFORM,
          Kernel.ADAM,
          Kernel.BY_SIGN,
          Kernel.CLAMP_SLOPE,
          Kernel.TRANSPOSED_PANEL_16,
          Kernel.BOX_MULLER,
          Kernel.MAX);

  /** The kernels that wait, each with the turns that it has had. It is also the lock. */
  private static final Map<Kernel, Integer> WAITING = new ConcurrentHashMap<>();

  private static boolean running;

  /** The bytes that a turn of each kernel allocated before it was compiled. */
  private final Map<Kernel, Long> whileCold = new EnumMap<>(Kernel.class);

  private Warmup() {
    super(null, null, "lra-warm-up", 0, /* inheritThreadLocals= */ false);
    setDaemon(true);
  }

  /** Starts on the kernels of a usual network, before any work has asked for them. */
  public static void requestTheUsual(boolean reluAndAdam) {
    USUAL.forEach(Warmup::request);
    (reluAndAdam ? RELU_AND_ADAM : TANH_AND_SGD).forEach(Warmup::request);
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

  /** Waits until every requested kernel has settled, unless the calling thread is interrupted. */
  static void await() {
    while (isBusy() && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(PAUSE_NANOS / 4);
    }
  }

  @Override
  public void run() {
    try {
      Exercises exercises = new Exercises();
      while (hasWork()) {
        boolean brisk = false;
        for (Kernel kernel : new TreeSet<>(WAITING.keySet())) {
          int turns = WAITING.merge(kernel, 1, Integer::sum);
          boolean fast = isFastAfterATurn(kernel, exercises);
          if (fast && kernel.isSettled()) {
            settle(kernel);
          } else if (fast) {
            // The switch takes a new branch in Dispatch. That can discard compiled code into which
            // the kernel was inlined, so it stays here until it is fast on the new path too.
            kernel.settleOn(Chosen.best());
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
    // Not by equals: linking a record's equals takes tens of milliseconds.
    if (Chosen.best().products() instanceof Plain) {
      return true;
    }
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int call = 0; call < CALLS_A_TURN; call++) {
      exercises.run(kernel, call);
    }
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    if (WAITING.getOrDefault(kernel, 0) == BASELINE_TURN) {
      whileCold.put(kernel, bytes);
    }
    return bytes <= whileCold.getOrDefault(kernel, 0L) / 10;
  }
}
