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
  private static final Pattern PACKAGE_OF_A_TYPE =
      Pattern.compile("\\b((?:dev|java|jdk)(?:\\.[a-z]\\w*)+)\\.[A-Z]");

  /** Plain values of data-io's API. They use nothing, so the packages behind it may use them. */
  private static final Pattern SHARED_VALUE =
      Pattern.compile(
          "import dev\\.lra\\.data\\.(DataException|ImageShape|Scaling|Column|Feature|Hints|Goal|Json|Sha256)\\b");

  /** For each package, the other packages that its code names. */
  private static final Map<String, Set<String>> USES = new TreeMap<>();

  private static final Map<String, String> MODULE_OF = new TreeMap<>();

  @BeforeAll
  static void readTheSource() throws IOException {
    for (String module : MODULES) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
        for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
          read(module, COMMENT_OR_TEXT.matcher(Files.readString(file)).replaceAll(" "));
        }
      }
    }
  }

  @Test
  void packagesDependOneWayOnly() {
    assertThat(MODULE_OF.values()).containsAll(MODULES);
    assertThat(USES.get("dev.lra.training")).contains("dev.lra.rule");
    assertThat(USES.keySet().stream().flatMap(start -> cycleFrom(List.of(start), USES).stream()))
        .isEmpty();
  }

  @Test
  void aCycleWouldBeFound() {
    Map<String, Set<String>> uses =
        Map.of("a", Set.of("b"), "b", Set.of("c", "d"), "d", Set.of("a"));
    assertThat(cycleFrom(List.of("a"), uses)).containsExactly("a -> b -> d -> a");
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

  private static void read(String module, String code) {
    for (String name : PACKAGE.matcher(code).results().map(match -> match.group(1)).toList()) {
      MODULE_OF.put(name, module);
      Set<String> used = USES.computeIfAbsent(name, same -> new TreeSet<>());
      PACKAGE_OF_A_TYPE
          .matcher(SHARED_VALUE.matcher(code).replaceAll(""))
          .results()
          .forEach(match -> used.add(match.group(1)));
      used.remove(name);
    }
  }

  private static List<String> modulesThatUse(String used) {
    return USES.keySet().stream()
        .filter(name -> USES.get(name).contains(used))
        .map(MODULE_OF::get)
        .toList();
  }

  /** Returns every way to carry {@code path} on so that it comes back to its start. */
  private static List<String> cycleFrom(List<String> path, Map<String, Set<String>> uses) {
    List<String> cycles = new ArrayList<>();
    for (String next : uses.getOrDefault(path.get(path.size() - 1), Set.of())) {
      List<String> longer = Stream.concat(path.stream(), Stream.of(next)).toList();
      if (next.equals(path.get(0))) {
        cycles.add(String.join(" -> ", longer));
      } else if (!path.contains(next) && uses.containsKey(next)) {
        cycles.addAll(cycleFrom(longer, uses));
      }
    }
    return cycles;
  }
}
