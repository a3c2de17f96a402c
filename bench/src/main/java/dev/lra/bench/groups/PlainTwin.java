package dev.lra.bench.groups;

import dev.lra.bench.harness.Contender;
import dev.lra.bench.harness.Finding;
import dev.lra.bench.harness.Sheet;
import dev.lra.numeric.Kernels;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a contender on the plain kernels. The kernels are chosen once for each copy of {@code
 * numeric}, so a class loader of its own lets the plain twin take turns in the same JVM.
 */
public final class PlainTwin {
  private static final String KERNELS = "lra.kernels";
  private static @Nullable ClassLoader loader;

  private PlainTwin() {}

  /** Returns a contender of a group again, on the plain kernels and under a new name. */
  static Contender of(String name, String group, Contender original) {
    return new Contender(name, original.scale(), () -> load(group, original.name())::run);
  }

  /** Times a contender and its plain twin, and returns the row that compares them. */
  static Finding against(String label, Contender ours, Sheet sheet) {
    Contender plain = of(ours.name() + " plain", sheet.group(), ours);
    return Finding.speedUp(label, sheet.time(ours), sheet.time(plain));
  }

  /** Chooses the plain kernels for this copy of the classes, and sets a contender up on them. */
  public static Runnable setUpPlain(String group, String contender) {
    String wish = System.getProperty(KERNELS, "auto");
    System.setProperty(KERNELS, "plain");
    String kernels = Kernels.name();
    System.setProperty(KERNELS, wish);
    if (!kernels.equals("plain")) {
      throw new IllegalStateException("The plain twin runs on " + kernels + ".");
    }
    return Groups.named(List.of(group)).get(0).contenders().stream()
        .filter(each -> each.name().equals(contender))
        .findFirst()
        .orElseThrow()
        .setUp()
        .get();
  }

  private static Runnable load(String group, String contender) {
    if (loader == null) {
      URL jar = PlainTwin.class.getProtectionDomain().getCodeSource().getLocation();
      loader = new URLClassLoader(new URL[] {jar}, ClassLoader.getPlatformClassLoader());
    }
    try {
      return (Runnable)
          loader
              .loadClass(PlainTwin.class.getName())
              .getMethod("setUpPlain", String.class, String.class)
              .invoke(null, group, contender);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The plain twin of " + contender + " did not load.", e);
    }
  }
}
