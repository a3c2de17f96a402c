package dev.lra.numeric.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** What this JVM and processor can do quickly. */
final class Platform {
  private static final boolean HARDWARE_FMA = flag("UseFMA").equals("true");

  private Platform() {}

  /**
   * Returns why vector code would not run, or would crawl. The Vector API is only fast where C2
   * turns each operation into an instruction; anywhere else it allocates an object for each.
   */
  static Optional<String> obstacleToVectors() {
    Optional<Module> vectors = ModuleLayer.boot().findModule("jdk.incubator.vector");
    try {
      // A module that a launcher loaded after start-up is not in the boot layer.
      Module module =
          vectors.isPresent()
              ? vectors.get()
              : Class.forName("jdk.incubator.vector.Vector").getModule();
      Platform.class.getModule().addReads(module);
    } catch (ClassNotFoundException e) {
      return Optional.of("start Java with --add-modules jdk.incubator.vector");
    }
    if (!flag("UseCompiler").equals("true")
        || (flag("TieredCompilation").equals("true") && !flag("TieredStopAtLevel").equals("4"))
        || flag("CompilationMode").equals("quick-only")
        || flag("NeverActAsServerClassMachine").equals("true")) {
      return Optional.of("this JVM does not run HotSpot's C2 compiler");
    }
    if (!HARDWARE_FMA) {
      return Optional.of("the processor has no fused multiply-add, or a virtual machine hides it");
    }
    return Lanes.COUNT < 4 ? Optional.of("vectors are narrower than 128 bits") : Optional.empty();
  }

  /** Returns a·b + c, rounded once. {@link Math#fma} alone uses BigDecimal without hardware. */
  static float fma(float a, float b, float c) {
    return HARDWARE_FMA ? Math.fma(a, b, c) : emulatedFma(a, b, c);
  }

  /**
   * The product is exact as a double. The sum is rounded to an odd last bit whenever it is inexact,
   * which makes the second rounding, to float, come out as one rounding would.
   */
  static float emulatedFma(float a, float b, float c) {
    double product = (double) a * b;
    double sum = product + c;
    double partOfC = sum - product;
    double lost = (product - (sum - partOfC)) + (c - partOfC);
    if ((lost > 0 || lost < 0) && (Double.doubleToRawLongBits(sum) & 1) == 0) {
      sum = lost > 0 ? Math.nextUp(sum) : Math.nextDown(sum);
    }
    return (float) sum;
  }

  /** Returns the value of a HotSpot flag, or nothing on another JVM. */
  private static String flag(String name) {
    try {
      HotSpotDiagnosticMXBean hotSpot =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return hotSpot == null ? "" : hotSpot.getVMOption(name).getValue();
    } catch (IllegalArgumentException | NoClassDefFoundError e) {
      return "";
    }
  }
}
