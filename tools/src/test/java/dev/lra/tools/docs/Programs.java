package dev.lra.tools.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Compiles and runs the Java of a page against today's build, in {@code folder}. */
record Programs(ManualPage page, Path folder) {
  private static final Pattern EXPORT = Pattern.compile("exports ([\\w.]+);");

  /** A snippet may use every package that a library exports. */
  private static final String IMPORTS =
      Stream.concat(
              Stream.of("java.nio.file", "java.util"),
              Sources.FILES.stream()
                  .filter(file -> file.endsWith("module-info.java"))
                  .flatMap(file -> EXPORT.matcher(ManualPage.textOf(file)).results())
                  .map(match -> match.group(1)))
          .map(name -> "import " + name + ".*;")
          .collect(Collectors.joining());

  /** Runs a block of statements. */
  void runSnippet(String snippet) throws Exception {
    String program =
        "%s public class Snippet { public static void main(String[] args) throws Exception {\n%s}}"
            .formatted(IMPORTS, snippet);
    run(compile(Map.of("Snippet.java", program)), "Snippet");
  }

  /** Compiles sources, given by their file names, and returns the folder of their classes. */
  Path compile(Map<String, String> sources) throws IOException {
    Path classes = Files.createTempDirectory(folder, "classes");
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-d", classes.toString()));
    arguments.addAll(List.of("-cp", System.getProperty("java.class.path")));
    for (Map.Entry<String, String> source : sources.entrySet()) {
      String text = withStandIns(source.getValue(), new StandIns(page, folder));
      arguments.add(Files.writeString(classes.resolve(source.getKey()), text).toString());
    }
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, arguments.toArray(String[]::new));
    assertThat(status).as("The Java of %s does not compile:%n%s", page, errors).isZero();
    return classes;
  }

  /** Returns the lines that a class's main method prints. */
  static List<String> run(Path classes, String name, String... arguments) throws Exception {
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      Method main = loader.loadClass(name).getMethod("main", String[].class);
      main.setAccessible(true);
      main.invoke(null, (Object) arguments);
    } finally {
      System.setOut(console);
    }
    return printed.toString(UTF_8).lines().toList();
  }

  private static String withStandIns(String snippet, StandIns standIns) throws IOException {
    String[] parts = snippet.split("\"", -1);
    for (int literal = 1; literal < parts.length; literal += 2) {
      String standIn = standIns.of(parts[literal]);
      parts[literal] = standIn.equals(parts[literal]) ? standIn : standIn.replace('\\', '/');
    }
    return String.join("\"", parts);
  }
}
