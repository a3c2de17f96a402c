package dev.lra.tools.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.tools.Cli;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Every package, type, member and flag that the manual names between backticks exists. */
class SymbolsTest {
  private static final Pattern TYPE =
      Pattern.compile("([A-Z][a-z]\\w*)(?:\\.(\\w+))?(?:\\(.*\\))?");
  private static final Pattern MEMBER = Pattern.compile("([a-z]+[A-Z][a-z]\\w*)(?:\\(.*\\))?");
  private static final Pattern LINKED_NAME = Pattern.compile("\\[`([\\w.]+)`]\\[(\\w+)]");
  private static final Pattern FLAG = Pattern.compile("--[a-z][a-z0-9-]*");

  /** Words that look like a type or a flag of ours, and are somebody else's. */
  private static final Set<String> FOREIGN = Set.of("--add-modules", "--release");

  private static final Set<String> FLAGS =
      Stream.concat(flagsOf(Cli.commandLine()), flagsOfTheBenchmarks()).collect(Collectors.toSet());

  @ParameterizedTest
  @MethodSource("dev.lra.tools.docs.ManualPage#all")
  void everyNameExists(ManualPage page) {
    assertThat(unknown(page)).as("unknown names in %s", page).isEmpty();
    assertThat(misplaced(page)).as("names in %s that link to another type", page).isEmpty();
  }

  @Test
  void aLinkToATypeThatLacksTheNameIsFound() {
    ManualPage page =
        ManualPage.of("[`Lra.diff`][Lra] [`fdbk`][Lra] [`passDown`][Lra] [`Backprop`][Lra]");
    assertThat(misplaced(page)).containsExactly("passDown", "Backprop");
  }

  @Test
  void aNameThatIsGoneIsFound() {
    ManualPage kept =
        ManualPage.of(
            "`Lra` `Lra.java` `Lra.diff(a, b)` `LraSettings.beta` `passDown` `dev.lra.rule`"
                + " `Optional` `--beta 1 --c2 5` `tanh`");
    assertThat(unknown(kept)).isEmpty();
    ManualPage gone =
        ManualPage.of(
            "`Gone` `Gone.java` `Lra.passDown` `goneAway()` `dev.lra.rul` `--beta 1 --gone`");
    assertThat(unknown(gone)).isEqualTo(gone.spans()).hasSize(6);
  }

  static List<String> unknown(ManualPage page) {
    return page.spans().stream().filter(span -> !FOREIGN.contains(span) && !exists(span)).toList();
  }

  private static List<String> misplaced(ManualPage page) {
    return LINKED_NAME
        .matcher(page.prose())
        .results()
        .filter(link -> !(link.group(1) + ".").startsWith(link.group(2) + "."))
        .filter(link -> !Sources.hasMember(link.group(2), link.group(1)))
        .map(link -> link.group(1))
        .toList();
  }

  private static boolean exists(String span) {
    Matcher type = TYPE.matcher(span.replaceFirst("\\.java$", ""));
    Matcher member = MEMBER.matcher(span);
    if (span.startsWith("--")) {
      return flagsIn(span).allMatch(flag -> FLAGS.contains(flag) || FOREIGN.contains(flag));
    } else if (span.matches("dev\\.lra(\\.[a-z]+)*")) {
      return Sources.hasPackage(span);
    } else if (type.matches()) {
      return Sources.hasType(type.group(1))
          ? type.group(2) == null || Sources.hasMember(type.group(1), type.group(2))
          : isOfTheJdk(type.group(1));
    }
    return !member.matches() || Sources.hasMember(member.group(1));
  }

  private static boolean isOfTheJdk(String type) {
    return Stream.of("java/lang/", "java/util/", "java/io/", "jdk/incubator/vector/")
        .anyMatch(folder -> ClassLoader.getSystemResource(folder + type + ".class") != null);
  }

  private static Stream<String> flagsOf(CommandLine command) {
    return Stream.concat(
        command.getCommandSpec().optionsMap().keySet().stream(),
        command.getSubcommands().values().stream().flatMap(SymbolsTest::flagsOf));
  }

  private static Stream<String> flagsOfTheBenchmarks() {
    return flagsIn(
        ManualPage.textOf(ManualPage.ROOT.resolve("bench/src/main/java/dev/lra/bench/Main.java")));
  }

  private static Stream<String> flagsIn(String text) {
    return FLAG.matcher(text).results().map(match -> match.group());
  }
}
