package dev.lra.tools.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.data.DataSet;
import dev.lra.fit.FitTask;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Defaults;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import dev.lra.tools.Cli;
import dev.lra.tools.flags.Flags;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The table of defaults in docs/commands.md says what the recipes do. */
class DefaultsTest {
  private static final List<String> ROWS =
      ManualPage.read(ManualPage.ROOT.resolve("docs/commands.md"))
          .text()
          .replaceFirst("(?s).*\n## Defaults\n(.*?)\n## .*", "$1")
          .lines()
          .filter(line -> line.startsWith("| ") && line.contains("`"))
          .toList();

  static List<String> rowsOfOtherNetworks() {
    return ROWS.subList(1, ROWS.size() - 1);
  }

  @Test
  void theFirstRowIsThePapersNetwork() {
    Recipe shown =
        Defaults.forRows(Recipe.NONE)
            .only(setting -> !DataSettings.OF_ROWS.contains(setting))
            .without(
                Settings.GATE,
                Settings.SEED,
                Settings.THREADS,
                Settings.EVAL_EVERY,
                Settings.KEEP,
                Settings.INPUT_NOISE,
                Settings.AUGMENT);
    assertThat(spans(ROWS.get(0)).get(0)).isEqualTo(flags(shown));
  }

  @ParameterizedTest
  @MethodSource("rowsOfOtherNetworks")
  void aRowHasAllThatDiffersFromTheFirst(String row) {
    Recipe given = Cli.recipe(spans(row).get(0));
    Recipe complete =
        given.has(DataSettings.TEXT)
            ? Defaults.forSteps(given, 1_000_000)
            : Defaults.forRows(given, 60_000);
    assertThat(spans(row).get(1)).isEqualTo(flags(Defaults.unusual(given, complete)));
  }

  @Test
  void theLastRowIsThatOfFit() {
    DataSet trees = DataSet.load(ManualPage.ROOT.resolve("docs/examples/trees.csv").toString());
    Recipe complete =
        FitTask.of(trees, Recipe.NONE).plan().recipe().only(Settings.OF_ROWS::contains);
    Recipe shown =
        complete
            .only(Settings.HIDDEN::equals)
            .with(Defaults.unusual(Recipe.NONE, complete))
            .without(Settings.THREADS, Settings.KEEP);
    List<String> spans = spans(ROWS.get(ROWS.size() - 1));
    assertThat(spans.get(spans.size() - 1)).isEqualTo(flags(shown));
  }

  private static List<String> spans(String row) {
    return ManualPage.of(row).spans();
  }

  private static String flags(Recipe recipe) {
    return String.join(" ", Flags.words(recipe));
  }
}
