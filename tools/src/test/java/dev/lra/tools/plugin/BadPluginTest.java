package dev.lra.tools.plugin;

import static dev.lra.tools.Cli.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.tools.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each way in which a jar can be wrong gets one sentence. */
class BadPluginTest {
  private static final String RULE = "r.rule(\"own\", (n, c, s) -> %s);";
  private static final String OPTION = "r.gate(\"own\", c -> Gate.STEP, %s);";
  private static final Map<String, String> PLUGINS =
      Map.ofEntries(
          Map.entry("Good", RULE.formatted("new Backprop(n)")),
          Map.entry("Rule", "r.rule(\"dfa\", (n, c, s) -> null);"),
          Map.entry("Unit", "r.activation(\"tanh\", c -> null);"),
          Map.entry("Word", "r.activation(\"My Own\", c -> null);"),
          Map.entry("Flag", OPTION.formatted("new Option<>(\"resume\", 1, \"\")")),
          Map.entry("Text", OPTION.formatted("new Option<>(\"x\", \"a\", \"\")")),
          Map.entry(
              "Twice",
              OPTION.formatted("new Option<>(\"x\", 1, \"\"), new Option<>(\"x\", 2, \"\")")),
          Map.entry("Misnamed", "r.gate(\"own\", c -> Gate.STEP);"),
          Map.entry("Throws", "throw new IllegalStateException(\"oops\");"),
          Map.entry("Needs", "class Gone {} new Gone();"),
          Map.entry(
              "Late", RULE.formatted("(a, t, u) -> { throw new IllegalArgumentException(); }")),
          Map.entry(
              "Cheats",
              RULE.formatted(
                  "(a, t, u) -> { new Backprop(n).computeUpdate(a, t, u); n.layers().get(1).weights().values().fill(1); }")));

  @TempDir static Path folder;
  private static Map<String, byte[]> classes;

  @BeforeAll
  static void compile() throws IOException {
    Map<String, String> sources = new HashMap<>();
    PLUGINS.forEach((name, statements) -> sources.put(name, Jars.source(name, statements)));
    classes = Jars.compile(folder, sources);
    classes.remove("mine/Needs$1Gone.class");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "Rule | the rule 'dfa' is built in",
        "Unit | the activation 'tanh' is built in",
        "Word | 'My Own' is no name",
        "Flag | the flag --resume is built in",
        "Text | the default of the option 'x' must be",
        "Twice | two different options are called 'x'",
        "Misnamed | give it the name from Choice.name()",
        "Throws | failed at Throws.java:3 (java.lang.IllegalStateException: oops)",
        "Needs | lacks the class mine/Needs$1Gone",
        "Absent | must name public classes"
      })
  void aFaultyPluginIsRefusedUnderItsJarsName(String name, String why) throws IOException {
    Cli result = Cli.run("explain --gate own --plugin", jar(name));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err())
        .hasLineCount(1)
        .startsWith("The plugin " + name + ".jar")
        .contains(why);
  }

  @Test
  void aFileThatIsNoPluginIsRefused() throws IOException {
    assertThat(refusal("train --plugin", folder.resolve("gone.jar")))
        .contains("no file", "gone.jar");
    assertThat(refusal("train --plugin", Files.writeString(folder.resolve("a.java"), "class A {}")))
        .contains("a.java is no jar");
    assertThat(refusal("train --plugin", Jars.pack(folder.resolve("bare.jar"), classes, "")))
        .contains("holds no plugin", "META-INF/services/dev.lra.plugin.Plugin");
  }

  @Test
  void aClassForANewerJavaIsRefusedWithTheReleaseToCompileFor() throws IOException {
    byte[] newer = classes.get("mine/Good.class").clone();
    newer[7] = 120;
    Path jar =
        Jars.pack(folder.resolve("newer.jar"), Map.of("mine/Good.class", newer), "mine.Good");
    assertThat(refusal("verify --plugin", jar))
        .contains("for release " + Runtime.version().feature());
  }

  @Test
  void twoJarsCannotShareANameButOneMayBeGivenTwice() throws IOException {
    Path good = jar("Good");
    Cli.done("explain --rule own --plugin", good, "--plugin", good);
    assertThat(refusal("explain --plugin", good, "--plugin", jar("Late")))
        .contains("the rule 'own' is in Good.jar already");
  }

  @ParameterizedTest
  @CsvSource({"train", "sweep"})
  void aRuleThatThrowsInTrainingEndsWithStatus1AndItsLine(String command) throws IOException {
    Path table = Cli.clouds(folder.resolve("clouds.csv"), 1, "a", "b");
    Cli result =
        Cli.run(
            command,
            "--rule own --hidden 2 --data",
            table,
            "--out",
            folder.resolve(command),
            "--plugin",
            jar("Late"));
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("The plugin Late.jar failed at Late.java:3");
  }

  @Test
  void verifyFindsARuleThatChangesTheWeightsItself() throws IOException {
    Cli result = Cli.run("verify --hidden 3 --activation tanh --gate none --plugin", jar("Cheats"));
    assertThat(result.out()).containsPattern("own gives the same update .* FAILS");
  }

  private static Path jar(String name) throws IOException {
    return Jars.pack(folder.resolve(name + ".jar"), classes, "mine." + name);
  }
}
