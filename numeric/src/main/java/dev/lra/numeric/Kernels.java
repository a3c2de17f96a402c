package dev.lra.numeric;

import dev.lra.numeric.kernel.Chosen;

/**
 * Says which kernels this JVM runs. They are chosen once, on first use: the vector kernels where
 * they are fast, otherwise the plain ones. The system property {@code lra.kernels=plain} asks for
 * the plain ones. Both give the same bits.
 *
 * <p>Falling back unasked logs one warning to the {@link System.Logger} {@code dev.lra.numeric}.
 */
public final class Kernels {
  private Kernels() {}

  /** Returns {@code plain}, or the vector width as in {@code vector-512}. */
  public static String name() {
    return Chosen.KERNELS.name();
  }
}
