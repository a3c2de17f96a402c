package dev.lra.run;

import dev.lra.numeric.Kernels;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What a run was made with. It explains the timings; the results do not depend on the machine. */
public final class Provenance {
  private Provenance() {}

  /** Returns the product's version, which is in the module's descriptor and the jar's manifest. */
  public static String version() {
    return Optional.ofNullable(Provenance.class.getModule().getDescriptor())
        .flatMap(ModuleDescriptor::rawVersion)
        .or(() -> Optional.ofNullable(Provenance.class.getPackage().getImplementationVersion()))
        .orElse("unpackaged");
  }

  /** Returns the version, the JDK, the system, the processor and the kernels. */
  static Map<String, String> current() {
    Map<String, String> entries = new LinkedHashMap<>();
    entries.put("version", version());
    entries.put("jdk", System.getProperty("java.vm.name") + " " + Runtime.version());
    entries.put("os", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    entries.put("cpu", processor());
    entries.put("kernels", Kernels.name());
    return entries;
  }

  private static String processor() {
    String fallback =
        Objects.requireNonNullElse(
            System.getenv("PROCESSOR_IDENTIFIER"), System.getProperty("os.arch"));
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst()
          .orElse(fallback);
    } catch (IOException | UncheckedIOException e) {
      return fallback;
    }
  }
}
