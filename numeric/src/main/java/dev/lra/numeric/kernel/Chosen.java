package dev.lra.numeric.kernel;

import java.util.Optional;

/** The kernels that this JVM runs, as constants, so that the compiler knows each call's target. */
public final class Chosen {
  public static final KernelSet PLAIN = KernelSet.plain();
  public static final KernelSet KERNELS = choose();

  static final ProductKernels PRODUCTS = KERNELS.products();
  public static final FunctionKernels FUNCTIONS = KERNELS.functions();
  public static final ArithmeticKernels ARITHMETIC = KERNELS.arithmetic();
  static final DescentKernels DESCENT = KERNELS.descent();
  public static final RandomKernels RANDOM = KERNELS.random();
  public static final PictureKernels PICTURES = KERNELS.pictures();
  static final ChannelKernels CHANNELS = KERNELS.channels();

  private Chosen() {}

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
