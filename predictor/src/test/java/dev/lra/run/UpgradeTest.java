package dev.lra.run;

import static dev.lra.recipe.Settings.RULE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.network.Gate;
import dev.lra.recipe.Defaults;
import dev.lra.recipe.Plugins;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Rule;
import dev.lra.recipe.Rules;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The lists of names are those of the first release, and are never added to. */
class UpgradeTest {
  private static final String OF_ROWS =
      """
      scale validation hidden activation gate block-size init rule optimizer learning-rate schedule
      batch input-noise epochs seed threads eval-every keep eval-samples beta c1 c2 epsilon halting
      target-steps local-loss feedback-std gamma dtp-step dtp-inverse-rate dtp-noise dtp-noise-decay
      max-slope""";

  private static final String OF_STEPS =
      """
      validation hidden activation init rule beta local-loss feedback-std c1 optimizer learning-rate
      schedule batch window epochs seed threads eval-every keep""";

  @Test
  void aFirstRunOnRowsGetsEveryLaterSettingThatBearsOnIt() {
    for (String rule : Rules.ALL.names(Plugins.NONE)) {
      for (Gate gate : rule.equals("pc") ? List.<Gate>of() : Gate.builtIn()) {
        Recipe today = Defaults.forRows(Recipe.NONE.withText(RULE, rule).withGate(gate), 60);
        assertThat(upgraded(RunPlan.Kind.TRAIN, only(OF_ROWS, today))).isEqualTo(today.texts());
      }
    }
  }

  @Test
  void aFirstRunOnATextGetsThemToo() {
    for (Rule rule : List.of(Rules.LRA_FDBK, Rules.LRA_DIFF, Rules.BACKPROP, Rules.LEMMA)) {
      Recipe today = Defaults.forSteps(Recipe.NONE.with(RULE, rule), 99);
      assertThat(upgraded(RunPlan.Kind.TRAIN_SEQUENCE, only(OF_STEPS, today)))
          .isEqualTo(today.texts());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "6 | rnn:6",
        "2x128 | 2xrnn:128",
        "gru:8+dropout:0.1,16+skip | gru:8+dropout:0.1,rnn:16+skip"
      })
  void aWidthAloneBecomesARecurrentLayer(String stored, String today) {
    assertThat(upgraded(RunPlan.Kind.TRAIN_SEQUENCE, Map.of("hidden", stored)))
        .containsEntry("hidden", today);
  }

  @Test
  void aFirstRunOnTheUsersOwnDataKeepsHoldingRowsOutAtRandom() {
    assertThat(upgraded(RunPlan.Kind.FIT, Map.of("data", "./visits.csv")))
        .containsEntry("plain-rows", "yes");
    assertThat(upgraded(RunPlan.Kind.TRAIN, Map.of("data", "mnist")))
        .doesNotContainKey("plain-rows");
  }

  @Test
  void aBlockSizeStaysOnlyIfAGateNeedsIt() {
    assertThat(upgraded(RunPlan.Kind.TRAIN, Map.of("gate", "lwta:2", "block-size", "4")))
        .doesNotContainKey("block-size");
    assertThat(upgraded(RunPlan.Kind.TRAIN, Map.of("gate", "lwta,lwta:2", "block-size", "4")))
        .containsKey("block-size");
  }

  private static Map<String, String> only(String names, Recipe recipe) {
    List<String> first = List.of(names.split("\\s+"));
    return recipe.only(setting -> first.contains(setting.name())).texts();
  }

  private static Map<String, String> upgraded(RunPlan.Kind kind, Map<String, String> stored) {
    return Upgrade.of(Path.of("run.json"), "1", kind, stored);
  }
}
