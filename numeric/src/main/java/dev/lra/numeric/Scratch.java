package dev.lra.numeric;

import dev.lra.numeric.kernel.Workspace;

/** One thread's matrices for values along the way. They grow to the largest use and stay. */
final class Scratch {
  private static final ThreadLocal<Scratch> OF_THREAD = ThreadLocal.withInitial(Scratch::new);

  /** For the inside of one public operation. */
  final Matrix first = new Matrix(0, 0);

  final Matrix second = new Matrix(0, 0);

  /** A direction that is written out. */
  final Matrix direction = new Matrix(Workspace.get().newScratch());

  final Pieces pieces = new Pieces();
  final NewtonSchulz newtonSchulz = new NewtonSchulz();

  private Scratch() {}

  static Scratch get() {
    return OF_THREAD.get();
  }

  /** Returns this thread's first matrix, in the shape of {@code model}. */
  static Matrix like(Matrix model) {
    return get().first.reshape(model.rows(), model.columns());
  }
}
