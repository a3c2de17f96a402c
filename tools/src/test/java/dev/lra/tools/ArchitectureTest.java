package dev.lra.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Which package may use which, read from the source of all modules. */
class ArchitectureTest {
  private static final List<String> MODULES =
      List.of("numeric", "lra", "data-io", "predictor", "tools", "bench");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^package ([\\w.]+);");
  private static final Pattern COMMENT_OR_TEXT =
      Pattern.compile(
          "(?s)/\\*.*?\\*/|//[^\\n]*|\"\"\".*?\"\"\"|'\\\\?.'|\"(?:[^\"\\\\]++|\\\\.)*+\"");
  private static final Pattern TYPE =
      Pattern.compile("\\b((?:dev|java|jdk|picocli)(?:\\.[a-z]\\w*)*)\\.([A-Z]\\w*)");
  private static final Pattern NAME = Pattern.compile("\\b[A-Z]\\w*");

  /**
   * The one package that data-io exports. It holds both the doors to the other packages and the
   * values that those use, so each of its classes counts as a package of its own.
   */
  private static final String FRONT = "dev.lra.data";

  /** For each package, the other packages that its code names. */
  private static final Map<String, Set<String>> USES = new TreeMap<>();

  private static final Map<String, String> MODULE_OF = new TreeMap<>();

  @BeforeAll
  static void readTheSource() throws IOException {
    for (String module : MODULES) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
        for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
          String type = file.getFileName().toString().replace(".java", "");
          read(module, type, COMMENT_OR_TEXT.matcher(Files.readString(file)).replaceAll(" "));
        }
      }
    }
  }

  @Test
  void packagesDependOneWayOnly() {
    assertThat(MODULE_OF.values()).containsAll(MODULES);
    assertThat(USES.get("dev.lra.training")).contains("dev.lra.rule");
    assertThat(cycles(USES)).isEmpty();
  }

  @Test
  void fitKnowsNeitherThePaperNorTheExperiments() {
    assertThat(reached("dev.lra.tools.train", USES))
        .contains("dev.lra.fit", "dev.lra.run")
        .doesNotContain("dev.lra.tools.report", "dev.lra.tools.paper", "dev.lra.sweep");
  }

  @Test
  void onlyTheCommandLinesKnowTheParserOfFlags() {
    assertThat(modulesThatUse("picocli")).contains("tools").isSubsetOf("tools", "bench");
  }

  @Test
  void aCycleWouldBeFound() {
    Map<String, Set<String>> uses =
        Map.of("a", Set.of("b"), "b", Set.of("c", "d"), "d", Set.of("a"));
    assertThat(cycles(uses)).containsExactlyInAnyOrder("a -> b", "b -> d", "d -> a");
  }

  @Test
  void onlyNumericAndTheBenchmarksKnowTheVectorApi() {
    assertThat(modulesThatUse("jdk.incubator.vector"))
        .contains("numeric")
        .isSubsetOf("numeric", "bench");
  }

  @Test
  void numericAndLraKnowNoFiles() {
    assertThat(modulesThatUse("java.nio.file"))
        .contains("data-io")
        .doesNotContain("numeric", "lra");
    assertThat(modulesThatUse("java.io")).doesNotContain("numeric", "lra");
  }

  private static void read(String module, String type, String code) {
    for (String own : PACKAGE.matcher(code).results().map(match -> match.group(1)).toList()) {
      String name = node(own, type);
      MODULE_OF.put(name, module);
      Set<String> used = USES.computeIfAbsent(name, same -> new TreeSet<>());
      TYPE.matcher(code).results().forEach(match -> used.add(node(match.group(1), match.group(2))));
      if (own.equals(FRONT)) {
        NAME.matcher(code).results().forEach(match -> used.add(node(FRONT, match.group())));
      }
      used.remove(name);
    }
  }

  private static String node(String inPackage, String type) {
    return inPackage.equals(FRONT) ? FRONT + "." + type : inPackage;
  }

  private static List<String> modulesThatUse(String used) {
    return USES.keySet().stream()
        .filter(name -> USES.get(name).contains(used))
        .map(MODULE_OF::get)
        .toList();
  }

  /** Returns each use that leads back to its user, but for those among the front's own classes. */
  private static List<String> cycles(Map<String, Set<String>> uses) {
    List<String> cycles = new ArrayList<>();
    uses.forEach(
        (user, used) ->
            used.stream()
                .filter(next -> reached(next, uses).contains(user))
                .map(next -> user + " -> " + next)
                .filter(use -> !use.matches("(" + FRONT + "\\.[A-Z]\\w*( -> )?)+"))
                .forEach(cycles::add));
    return cycles;
  }

  private static Set<String> reached(String start, Map<String, Set<String>> uses) {
    Set<String> reached = new TreeSet<>(Set.of(start));
    for (int known = 0; known < reached.size(); ) {
      known = reached.size();
      List.copyOf(reached).forEach(name -> reached.addAll(uses.getOrDefault(name, Set.of())));
    }
    return reached;
  }
}
