package dev.lra.numeric;

import dev.lra.numeric.kernel.Chosen;
import dev.lra.numeric.kernel.Warmup;

/**
 * Says which kernels this JVM runs. Every kernel has a plain twin and a vector twin, which give the
 * same bits. Work starts on the plain ones. When a kernel has had enough work, a background thread
 * gets its vector twin compiled, which then takes over; a large job waits for that.
 *
 * <p>The system property {@code lra.kernels} can be {@code plain}, to stay on the plain kernels, or
 * {@code vector}, to wait for each vector kernel at its first call. Where vectors cannot be fast,
 * one warning goes to the {@link System.Logger} {@code dev.lra.numeric} and the plain kernels stay.
 */
public final class Kernels {
  private Kernels() {}

  /** Returns the kernels for large jobs: {@code plain}, or a width as in {@code vector-512}. */
  public static String name() {
    return Chosen.best().name();
  }

  /**
   * Starts compiling the kernels that most networks need, and returns at once. No program has to
   * call this, but one that is about to load its data can save a second.
   */
  public static void warmUp() {
    Warmup.requestTheUsual(/* reluAndAdam= */ false);
  }

  /** Does the same for ReLU units under Adam, in place of tanh units under plain descent. */
  public static void warmUpForReluAndAdam() {
    Warmup.requestTheUsual(/* reluAndAdam= */ true);
  }

  /** Returns whether a kernel is still being compiled, so that it is too early to time anything. */
  public static boolean isWarmingUp() {
    return Warmup.isBusy();
  }
}
