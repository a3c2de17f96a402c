package dev.lra.numeric.kernel;

import java.util.Optional;

/** The kernels that this JVM runs. Each call goes through {@link Dispatch} to one of two twins. */
public final class Chosen {
  static final KernelSet PLAIN = KernelSet.plain();

  private static final String WISH = System.getProperty("lra.kernels", "auto");

  private Chosen() {}

  /** Returns the vector kernels where they can be fast, and otherwise the plain ones. */
  public static KernelSet best() {
    return Best.KERNELS;
  }

  /**
   * Returns whether the user wants the best kernels for every call, even at the price of a wait.
   */
  static boolean isEager() {
    return WISH.equals("plain") || WISH.equals("vector");
  }

  static void warn(String message) {
    System.getLogger("dev.lra.numeric").log(System.Logger.Level.WARNING, message);
  }

  /** A class apart, so that a small job never loads the Vector API. */
  private static final class Best {
    static final KernelSet KERNELS = choose();

    private static KernelSet choose() {
      if (WISH.equals("plain")) {
        return PLAIN;
      }
      if (!WISH.equals("auto") && !WISH.equals("vector")) {
        warn("Ignoring lra.kernels=" + WISH + ": the values are auto, plain and vector.");
      }
      Optional<String> obstacle = Platform.obstacleToVectors();
      if (obstacle.isPresent()) {
        warn("Running the plain kernels, which are much slower: " + obstacle.get() + ".");
        return PLAIN;
      }
      return KernelSet.vector();
    }
  }
}
