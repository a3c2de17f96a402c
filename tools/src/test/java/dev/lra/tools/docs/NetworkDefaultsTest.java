package dev.lra.tools.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.recipe.Defaults;
import dev.lra.recipe.Recipe;
import dev.lra.tools.flags.Flags;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The table of defaults in docs/networks.md is what the recipes get. */
class NetworkDefaultsTest {
  private static final Pattern ROW = Pattern.compile("(?m)^\\| (.*) \\| `(.*)` \\| `(--.*)` \\|$");

  @Test
  void eachNetworkGetsTheFlagsOfItsRow() {
    String page = ManualPage.textOf(ManualPage.ROOT.resolve("docs/networks.md"));
    List<MatchResult> rows = ROW.matcher(page).results().toList();
    assertThat(rows).hasSize(7);
    for (MatchResult row : rows) {
      Recipe given = Recipe.NONE.withHidden(row.group(2));
      Recipe complete =
          row.group(1).endsWith("on a text")
              ? Defaults.forSteps(given, 1_000_000)
              : Defaults.forRows(given);
      for (String flag : row.group(3).split(" (?=--)")) {
        assertThat(Flags.words(complete)).as(row.group(1)).containsSequence(flag.split(" "));
      }
    }
  }
}
