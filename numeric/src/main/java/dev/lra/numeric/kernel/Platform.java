package dev.lra.numeric.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** What this JVM and processor can do quickly. */
final class Platform {
  private static final String VECTORS = "jdk.incubator.vector";

  /** The first JDK whose Graal compiler turns vector operations into instructions. */
  private static final int GRAAL_VECTORS = 25;

  private static final boolean HARDWARE_FMA = flag("UseFMA").equals("true");

  private Platform() {}

  /**
   * Returns why vector code would not run, or would crawl. The Vector API is only fast where C2
   * turns each operation into an instruction; anywhere else it allocates an object for each.
   */
  static Optional<String> obstacleToVectors() {
    Optional<Module> vectors = ModuleLayer.boot().findModule(VECTORS).or(Platform::loadVectors);
    if (vectors.isEmpty()) {
      return Optional.of("start Java with --add-modules " + VECTORS);
    }
    Platform.class.getModule().addReads(vectors.get());
    if (!flag("UseCompiler").equals("true")
        || (flag("TieredCompilation").equals("true") && !flag("TieredStopAtLevel").equals("4"))
        || flag("CompilationMode").equals("quick-only")
        || flag("NeverActAsServerClassMachine").equals("true")) {
      return Optional.of("this JVM does not run HotSpot's C2 compiler");
    }
    if (flag("UseJVMCICompiler").equals("true") && Runtime.version().feature() < GRAAL_VECTORS) {
      return Optional.of(
          "this GraalVM's compiler lacks the Vector API; start Java with -XX:-UseJVMCICompiler");
    }
    if (!HARDWARE_FMA) {
      return Optional.of("the processor has no fused multiply-add, or a virtual machine hides it");
    }
    return Lanes.COUNT < 4 ? Optional.of("vectors are narrower than 128 bits") : Optional.empty();
  }

  /** Returns the size of the G1 collector's regions, or 0 under another collector. */
  static int heapRegionBytes() {
    String bytes = flag("G1HeapRegionSize");
    return bytes.isEmpty() ? 0 : Integer.parseInt(bytes);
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

  /**
   * A jar's manifest cannot add a module, but with {@code Add-Exports:
   * java.base/jdk.internal.module} it lets us use the JDK's own module loader.
   */
  private static Optional<Module> loadVectors() {
    try {
      Class<?> loader = Class.forName("jdk.internal.module.Modules");
      return Optional.of(
          (Module) loader.getMethod("loadModule", String.class).invoke(null, VECTORS));
    } catch (ReflectiveOperationException e) {
      return Optional.empty();
    }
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
