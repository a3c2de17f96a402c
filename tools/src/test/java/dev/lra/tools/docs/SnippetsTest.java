package dev.lra.tools.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every block of Java is an excerpt of the source, or statements that compile and run. */
class SnippetsTest {
  private static final List<String> SOURCES =
      Sources.FILES.stream().map(ManualPage::textOf).map(ManualPage::unindented).toList();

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

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("dev.lra.tools.docs.ManualPage#all")
  void everySnippetIsAnExcerptOrRuns(ManualPage page) throws Exception {
    for (ManualPage.Block block : page.blocks()) {
      String lines = ManualPage.unindented(block.text());
      if (block.kind().equals("java") && SOURCES.stream().noneMatch(s -> s.contains(lines))) {
        run(page, block.text());
      }
    }
  }

  @Test
  void aStaleExcerptAndASnippetThatThrowsAreFound() {
    ManualPage stale =
        ManualPage.of("```java\nElementwise.clip(displacement, settings.c1());\n```");
    assertThatThrownBy(() -> everySnippetIsAnExcerptOrRuns(stale))
        .hasMessageContaining("does not compile");
    ManualPage throwing = ManualPage.of("```java\nnew Units(0, Activation.TANH);\n```");
    assertThatThrownBy(() -> everySnippetIsAnExcerptOrRuns(throwing))
        .hasRootCauseInstanceOf(IllegalArgumentException.class);
  }

  private void run(ManualPage page, String snippet) throws Exception {
    Path classes = Files.createTempDirectory(folder, "snippet");
    String program =
        "%s public class Snippet { public static void run() throws Exception {\n%s}}"
            .formatted(IMPORTS, withStandIns(snippet, new StandIns(page, folder)));
    String source = Files.writeString(classes.resolve("Snippet.java"), program).toString();
    String classPath = System.getProperty("java.class.path");
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null, errors, errors, "-proc:none", "-encoding", "UTF-8", "-cp", classPath, source);
    assertThat(status)
        .as("A snippet of %s is no excerpt of the source, and does not compile:%n%s", page, errors)
        .isZero();

    PrintStream console = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      loader.loadClass("Snippet").getMethod("run").invoke(null);
    } finally {
      System.setOut(console);
    }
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
