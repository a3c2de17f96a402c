package dev.lra.numeric;

import java.util.Optional;

/**
 * Says which kernels this JVM runs. They are chosen once, on first use: the vector kernels where
 * they are fast, otherwise the plain ones. The system property {@code lra.kernels=plain} asks for
 * the plain ones. Both give the same bits.
 *
 * <p>Falling back unasked logs one warning to the {@link System.Logger} {@code dev.lra.numeric}.
 */
public final class Kernels {
  static final KernelSet PLAIN = KernelSet.plain();
  static final KernelSet CHOSEN = choose();

  static final ProductKernels PRODUCTS = CHOSEN.products();
  static final FunctionKernels FUNCTIONS = CHOSEN.functions();
  static final ArithmeticKernels ARITHMETIC = CHOSEN.arithmetic();
  static final DescentKernels DESCENT = CHOSEN.descent();
  static final RandomKernels RANDOM = CHOSEN.random();
  static final PictureKernels PICTURES = CHOSEN.pictures();
  static final ChannelKernels CHANNELS = CHOSEN.channels();

  private Kernels() {}

  /** Returns {@code plain}, or the vector width as in {@code vector-512}. */
  public static String name() {
    return CHOSEN.name();
  }

  private static KernelSet choose() {
    String wish = System.getProperty("lra.kernels", "auto");
    if (wish.equals("plain")) {
      return PLAIN;
    }
    if (!wish.equals("auto")) {
      warn("Ignoring lra.kernels=" + wish + ": the values are auto and plain.");
    }
    Optional<String> obstacle = Platform.obstacleToVectors();
    if (obstacle.isPresent()) {
      warn("Running the plain kernels, which are much slower: " + obstacle.get() + ".");
      return PLAIN;
    }
    return KernelSet.vector();
  }

  private static void warn(String message) {
    System.getLogger("dev.lra.numeric").log(System.Logger.Level.WARNING, message);
  }
}
