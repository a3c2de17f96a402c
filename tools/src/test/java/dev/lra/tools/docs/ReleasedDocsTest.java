package dev.lra.tools.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What the docs of commit 99cb6b0 showed still works, unless the changelog lists its break.
 *
 * <p>{@code released-docs} in the test resources holds that release's example programs. Of each
 * page it keeps the commands, the flags, the Java that was no excerpt of the source, and, on the
 * pages for users, the names of the libraries' public types. Replace them only after a release.
 */
class ReleasedDocsTest {
  /** The names that are gone. A span or a snippet that uses one is not checked. */
  private static final List<String> BREAKS =
      List.of("ElmanNetwork", "SequenceRule", "SequenceSettings", "SequenceTrainer");

  private static final Set<List<String>> TODAYS_COMMANDS =
      ManualPage.all().stream()
          .flatMap(page -> new Commands(page, ManualPage.ROOT).all().stream())
          .collect(Collectors.toSet());

  @TempDir Path folder;

  static List<ManualPage> pages() {
    return ManualPage.filesUnder(ManualPage.RELEASED, ".md").stream()
        .map(ManualPage::read)
        .toList();
  }

  @Test
  void theChangelogListsEveryBreak() {
    List<String> listed = ManualPage.read(ManualPage.ROOT.resolve("CHANGELOG.md")).spans();
    assertThat(BREAKS).allMatch(name -> listed.stream().anyMatch(span -> names(span, name)));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyNameSnippetAndCommandStillWorks(ManualPage page) throws Exception {
    assertThat(SymbolsTest.unknown(page))
        .as("names of %s that are gone", page)
        .allMatch(ReleasedDocsTest::isBroken);
    for (ManualPage.Block block : page.blocks()) {
      if (block.kind().equals("java") && !isBroken(block.text())) {
        new Programs(page, folder).runSnippet(block.text());
      }
    }
    // CommandsTest runs today's. A command may need those before it, so a page runs whole.
    Commands commands = new Commands(page, folder);
    if (!TODAYS_COMMANDS.containsAll(commands.all())) {
      commands.check();
    }
  }

  @Test
  void aNameSnippetOrCommandThatIsGoneIsFound() {
    for (String text : List.of("`Lra.gone`", "```java\nLra.gone();\n```", "```sh\nlra gone\n```")) {
      assertThatThrownBy(() -> everyNameSnippetAndCommandStillWorks(ManualPage.of(text)))
          .hasMessageContaining("gone");
    }
  }

  @Test
  void theExampleProgramsLearn() throws Exception {
    Path classes = compiledPrograms();
    List<String> example = Programs.run(classes, "released.Example");
    List<String> gain = Programs.run(classes, "released.Gain", folder.resolve("gain").toString());
    List<String> signs = Programs.run(classes, "released.SignSymmetry");

    assertThat(gain).startsWith("exact: true");
    assertThat(signs).startsWith("exact with W: true");
    for (String line : List.of(example.get(1), gain.get(1), signs.get(2), signs.get(3))) {
      // Guessing errs by 90%.
      assertThat(Double.parseDouble(line.replaceFirst(".*test error: ", "")))
          .as(line)
          .isLessThan(35);
    }
  }

  @Test
  void theExamplePluginServesItsCommands() throws IOException {
    Path classes = compiledPrograms();
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve("dev.lra.plugin.Plugin"), "released.Mine");
    String jar = folder.resolve("mine.jar").toString();
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", jar, "-C", classes.toString(), ".");

    ManualPage page = ManualPage.read(ManualPage.RELEASED.resolve("docs/extending.md"));
    List<List<String>> commands = Commands.in(page.blocks().get(0));
    assertThat(commands).hasSize(4);
    for (List<String> words : commands) {
      List<String> withJar =
          words.stream().map(word -> word.equals("mine.jar") ? jar : word).toList();
      assertThat(new Commands(page, folder).run(withJar)).as("%s", words).isNotEmpty();
    }
  }

  /** They get another package, since today's examples on the class path would hide them. */
  private Path compiledPrograms() throws IOException {
    Map<String, String> sources =
        ManualPage.filesUnder(ManualPage.RELEASED, ".java").stream()
            .collect(
                Collectors.toMap(
                    file -> file.getFileName().toString(),
                    file ->
                        ManualPage.textOf(file).replace("package example;", "package released;")));
    return new Programs(new ManualPage(ManualPage.RELEASED, ""), folder).compile(sources);
  }

  private static boolean isBroken(String text) {
    return BREAKS.stream().anyMatch(name -> names(text, name));
  }

  private static boolean names(String text, String name) {
    return Pattern.compile("(?<![\\w-])" + Pattern.quote(name) + "(?![\\w-])").matcher(text).find();
  }
}
