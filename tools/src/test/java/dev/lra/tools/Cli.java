package dev.lra.tools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.recipe.Plugins;
import dev.lra.recipe.Recipe;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import picocli.CommandLine;

/** What a command did when a test ran it. */
public record Cli(int status, String out, String err) {
  /** Runs a command in this JVM. Text is split at spaces; a path is one word. */
  public static Cli run(Object... parts) {
    return runWords(words(parts));
  }

  /** Runs a command whose words may hold spaces. */
  public static Cli runWords(List<String> arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = arguments.toArray(String[]::new);
    int status = Main.run(new PrintWriter(out, true), new PrintWriter(err, true), words);
    return new Cli(status, out.toString(), err.toString());
  }

  /** Returns the parser that these arguments would get, or without any, that of all commands. */
  public static CommandLine commandLine(String... arguments) {
    return Main.commandLine(arguments);
  }

  /** Returns the recipe that some flags of train give. */
  public static Recipe recipe(String flags) {
    String[] words = flags.split(" ", -1);
    Map<String, String> texts = new LinkedHashMap<>();
    for (int i = 0; i < words.length; i += 2) {
      texts.put(words[i].substring("--".length()), words[i + 1]);
    }
    return Recipe.read(texts, Plugins.NONE);
  }

  /** Runs a command that must succeed. */
  public static Cli done(Object... parts) {
    Cli result = run(parts);
    assertThat(result.status).as(result.err).isZero();
    return result;
  }

  /** Runs a command that must refuse with one line and status 2, and returns that line. */
  public static String refusal(Object... parts) {
    Cli result = run(parts);
    assertThat(result.status).as(result.err).isEqualTo(2);
    assertThat(result.out).isEmpty();
    assertThat(result.err.strip()).hasLineCount(1).endsWith(".").doesNotContain("Exception");
    return result.err;
  }

  /** Prepares a command for a JVM of its own. */
  public static ProcessBuilder child(List<String> jvmFlags, Object... parts) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(jvmFlags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Launcher.class.getName()));
    command.addAll(words(parts));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    return builder;
  }

  /** Writes 63 rows of three features, in clouds around one point for each label. */
  public static Path clouds(Path file, long seed, String... labels) {
    Random random = new Random(seed);
    StringBuilder csv = new StringBuilder("a,b,c,label\n");
    for (int row = 0; row < 63; row++) {
      int label = row % labels.length;
      for (int feature = 0; feature < 3; feature++) {
        csv.append((feature == label ? 400 : 100) + random.nextInt(200)).append(".5,");
      }
      csv.append(labels[label]).append('\n');
    }
    try {
      return Files.writeString(file, csv);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asserts that two run folders hold the same bits and the same figures, times aside. */
  public static void assertSameRun(Path folder, Path other) throws IOException {
    for (String name : List.of("model.safetensors", "depth.csv")) {
      assertThat(folder.resolve(name)).hasSameBinaryContentAs(other.resolve(name));
    }
    assertThat(withoutTimes(folder)).isEqualTo(withoutTimes(other));
  }

  private static String withoutTimes(Path folder) throws IOException {
    return Files.readString(folder.resolve("metrics.csv")).replaceAll(",[^,\n]*\n", "\n");
  }

  private static List<String> words(Object... parts) {
    return Stream.of(parts)
        .flatMap(p -> p instanceof String text ? Stream.of(text.split(" ")) : Stream.of("" + p))
        .toList();
  }
}
