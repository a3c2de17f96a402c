package dev.lra.tools;

import dev.lra.numeric.Kernels;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;

/**
 * Multiplies tiny matrices on another thread until the JVM has compiled the kernels. Before that
 * they are hundreds of times slower, and compiling takes longer than reading the command line and
 * the data, so it starts first.
 */
final class ProductWarmup extends Thread {
  private static final int ROWS = 20;
  private static final int DEPTH = 8;

  /** The widest tile and the narrowest. */
  private static final int COLUMNS = 80;

  /** Compiled, the two products take about a microsecond. */
  private static final long FAST_NANOS = 15_000;

  private static final int MOST_ROUNDS = 5_000;

  ProductWarmup() {
    super("lra-warm-up-products");
    setDaemon(true);
  }

  @Override
  public void run() {
    if (Kernels.name().equals("plain")) {
      return;
    }
    Matrix a = new Matrix(ROWS, DEPTH);
    Matrix flipped = new Matrix(DEPTH, ROWS);
    Matrix b = new Matrix(DEPTH, COLUMNS);
    Matrix out = new Matrix(ROWS, COLUMNS);
    long nanos = Long.MAX_VALUE;
    for (int round = 0; round < MOST_ROUNDS && nanos > FAST_NANOS; round++) {
      long start = System.nanoTime();
      Products.multiply(a, b, out);
      Products.multiplyTransposedLeft(flipped, b, out);
      nanos = System.nanoTime() - start;
    }
  }
}
