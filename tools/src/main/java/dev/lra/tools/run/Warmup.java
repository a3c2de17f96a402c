package dev.lra.tools.run;

import com.sun.management.ThreadMXBean;
import dev.lra.network.Activation;
import dev.lra.network.Parameter;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Distance;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Kernels;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import dev.lra.numeric.Reductions;
import dev.lra.numeric.Softmax;
import dev.lra.optimizer.Optimizer;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Gets the vector kernels compiled while the command line and the data are read. Until C2 has
 * compiled them they are hundreds of times slower, and it does so only after thousands of calls, so
 * another thread makes those calls on the smallest matrices that still go round each loop.
 */
public final class Warmup {
  private static final int CALLS_A_TURN = 50;

  /** A kernel that stays cold for this many turns will not be compiled, and is given up. */
  private static final int MOST_TURNS = 1_000;

  /** After this the real work starts in any case, and heats the kernels itself. */
  private static final long LONGEST_WAIT_MILLIS = 4_000;

  private static final int DEPTH = 3;
  private static final int ROWS = 2;

  /** Two vectors of any width, with padding. */
  private static final int COLUMNS = 26;

  private static final Queue<Runnable> COLD = new ConcurrentLinkedQueue<>();
  private static volatile @Nullable Thread thread;

  private Warmup() {}

  /** Starts on the kernels that every network needs. Without this call the others do nothing. */
  public static void start() {
    Thread started = new Thread(Warmup::run, "lra-warm-up");
    started.setDaemon(true);
    thread = started;
    started.start();
  }

  /** Adds the kernels of an activation, and of an optimiser that nothing else will use. */
  public static void include(Activation activation, Optimizer optimizer) {
    if (thread == null) {
      return;
    }
    Matrix h = small();
    Matrix z = small();
    Matrix error = small();
    COLD.add(
        () -> {
          activation.apply(h, z);
          activation.multiplyBySlope(h, z, error);
        });
    Parameter weights = Parameter.matrix("warm-up", ROWS, COLUMNS);
    Direction direction = new Direction(ROWS, COLUMNS).set(h);
    COLD.add(() -> optimizer.step(weights, direction, 1));
  }

  /** Waits until the kernels are compiled: work that began sooner would only delay that. */
  public static void await() {
    Thread running = thread;
    try {
      if (running != null) {
        running.join(LONGEST_WAIT_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    thread = null;
  }

  private static void run() {
    if (Kernels.name().equals("plain")
        || !(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads)) {
      return;
    }
    COLD.addAll(products());
    COLD.addAll(elementwise());
    for (int turn = 0; turn < MOST_TURNS && !COLD.isEmpty() && thread != null; turn++) {
      COLD.removeIf(kernel -> isCompiledAfterATurn(kernel, threads));
    }
  }

  /** Cold vector code makes an object of every vector, and compiled code makes none. */
  private static boolean isCompiledAfterATurn(Runnable kernel, ThreadMXBean threads) {
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int call = 0; call < CALLS_A_TURN; call++) {
      kernel.run();
    }
    return threads.getCurrentThreadAllocatedBytes() == before;
  }

  /** Both forms of the widest tile and of the narrowest. */
  private static List<Runnable> products() {
    List<Runnable> products = new ArrayList<>();
    for (Matrix out : List.of(new Matrix(10, 64), new Matrix(20, 16))) {
      Matrix a = new Matrix(out.rows(), DEPTH);
      Matrix flipped = new Matrix(DEPTH, out.rows());
      Matrix b = new Matrix(DEPTH, out.columns());
      products.add(() -> Products.multiply(a, b, out));
      products.add(() -> Products.multiplyTransposedLeft(flipped, b, out));
    }
    return products;
  }

  private static List<Runnable> elementwise() {
    Matrix x = small();
    Matrix y = small();
    Matrix column = new Matrix(ROWS, 1);
    Matrix row = new Matrix(1, COLUMNS);
    Matrix pixels = new Matrix(1, 48);
    byte[] bytes = new byte[pixels.columns()];
    return List.of(
        () -> Softmax.ofRows(x, y),
        () -> Distance.CAUCHY.ofRows(x, y, column),
        () -> Distance.CAUCHY.gradient(x, y, y),
        () -> Elementwise.add(x, x, y),
        () -> Elementwise.multiply(x, x, y),
        () -> Elementwise.clip(x, Float.MAX_VALUE),
        () -> Reductions.columnSums(x, row),
        () -> pixels.setRow(0, bytes, 0, 1));
  }

  private static Matrix small() {
    Matrix matrix = new Matrix(ROWS, COLUMNS);
    matrix.fill(0.5f);
    return matrix;
  }
}
