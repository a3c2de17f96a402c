package dev.lra.tools.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;

/** Compiles plugins and packs them. Their package is on no class path, so only a jar has them. */
final class Jars {
  private Jars() {}

  /** Returns the manual's examples, as sources by the names of their classes. */
  static Map<String, String> examples() throws IOException {
    Map<String, String> sources = new HashMap<>();
    for (String name : List.of("Mine", "Gain", "Glu", "SignSymmetry")) {
      String source = Files.readString(Path.of("src/test/java/example", name + ".java"));
      sources.put(name, source.replace("package example;", "package mine;"));
    }
    return sources;
  }

  /** Returns the source of a plugin with these statements in {@code addTo}. */
  static String source(String name, String statements) {
    return """
        package mine;
        import dev.lra.network.*; import dev.lra.plugin.*; import dev.lra.rule.*;
        public class %s implements Plugin { public void addTo(Registry r) { %s } }
        """
        .formatted(name, statements);
  }

  /** Returns the class files, by their names in a jar. */
  static Map<String, byte[]> compile(Path folder, Map<String, String> sources) throws IOException {
    Path classes = Files.createTempDirectory(folder, "classes");
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8"));
    arguments.addAll(List.of("-cp", System.getProperty("java.class.path")));
    for (Map.Entry<String, String> source : sources.entrySet()) {
      Path file = classes.resolve(source.getKey() + ".java");
      arguments.add(Files.writeString(file, source.getValue()).toString());
    }
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, arguments.toArray(String[]::new));
    assertThat(status).as(errors.toString(UTF_8)).isZero();
    Map<String, byte[]> compiled = new HashMap<>();
    try (Stream<Path> files = Files.list(classes)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        compiled.put("mine/" + file.getFileName(), Files.readAllBytes(file));
      }
    }
    return compiled;
  }

  /** Writes a jar whose list of services is {@code services}. */
  static Path pack(Path jar, Map<String, byte[]> classes, String services) throws IOException {
    Map<String, byte[]> entries = new HashMap<>(classes);
    if (!services.isEmpty()) {
      entries.put("META-INF/services/dev.lra.plugin.Plugin", services.getBytes(UTF_8));
    }
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
    return jar;
  }
}
