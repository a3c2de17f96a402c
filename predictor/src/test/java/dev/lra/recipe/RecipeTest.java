package dev.lra.recipe;

import static dev.lra.recipe.Settings.INIT;
import static dev.lra.recipe.Settings.LEARNING_RATE;
import static dev.lra.recipe.Settings.RULE;
import static dev.lra.recipe.Settings.SCHEDULE;
import static dev.lra.recipe.Settings.SEED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Initializer;
import dev.lra.numeric.BadInputException;
import dev.lra.plugin.Option;
import dev.lra.rule.DtpSettings;
import dev.lra.rule.LocalLoss;
import dev.lra.rule.LraSettings;
import dev.lra.run.Learner;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecipeTest {
  @Test
  void defaultsAreTheLibrarys() {
    assertThat(RuleSettings.lra(complete("seed 1"))).isEqualTo(LraSettings.DEFAULT);
    assertThat(RuleSettings.dtp(complete("rule dtp"))).isEqualTo(DtpSettings.DETERMINISTIC);
    assertThat(RuleSettings.dtp(complete("rule dtp gate bernoulli")))
        .isEqualTo(DtpSettings.STOCHASTIC);
  }

  @Test
  void defaultsFollowTheRuleTheOptimizerAndTheGate() {
    assertThat(complete("rule lra-e").texts())
        .containsEntry("beta", "0.1")
        .containsEntry("learning-rate", "0.001")
        .doesNotContainKey("c1");
    assertThat(complete("rule dtp optimizer sgd").texts()).containsEntry("learning-rate", "0.01");
    assertThat(complete("hidden 2x8 gate none,bernoulli schedule cosine epochs 7").texts())
        .containsEntry("activation", "tanh,sigmoid")
        .containsEntry("schedule", "cosine:7");
  }

  @Test
  void everySettingOfLraReachesItsPlace() {
    String texts = "hidden 2x8 beta 0.5 c1 inf c2 3 epsilon 0 target-steps 4";
    assertThat(RuleSettings.lra(complete(texts + " halting batch local-loss l1,l2 feedback-std 2")))
        .isEqualTo(
            LraSettings.DEFAULT
                .withBeta(0.5f)
                .withLimits(Float.POSITIVE_INFINITY, 3)
                .withEpsilon(0)
                .withTargetSteps(4)
                .withHalting(LraSettings.Halting.BATCH)
                .withLosses(LocalLoss.L1, LocalLoss.L2)
                .withFeedbackDeviation(2));
  }

  @Test
  void typedValuesAndEverySpellingOfThemMakeOneRecipe() {
    Recipe typed =
        Recipe.NONE
            .withHidden("2x16")
            .with(LEARNING_RATE, 0.1)
            .withActivation(Activation.RELU)
            .withGate(Gate.lwta(2))
            .with(INIT, Initializer.normal(0.05f))
            .with(SCHEDULE, Decay.step(2, 0.5))
            .with(RULE, Rules.DFA);

    assertThat(
            read(
                "hidden 16,16 learning-rate 1e-1 activation relu,ReLU gate lwta:2 init normal:0.050"
                    + " schedule step:2:.5 rule DFA"))
        .isEqualTo(typed)
        .isNotEqualTo(typed.with(SEED, 2L));
  }

  @ParameterizedTest
  @CsvSource({"seed 1", "rule dtp", "hidden gru:4", "hidden conv:4+batchnorm", "gate lwta"})
  void aCompleteRecipeReadsBackAndCompletingItChangesNothing(String texts) {
    Recipe complete = Defaults.forRows(read(texts), 100);

    assertThat(Defaults.forRows(Recipe.read(complete.texts(), Plugins.NONE), 9999))
        .isEqualTo(complete);
  }

  @Test
  void aRefusalCarriesItsSettingAsData() {
    BadInputException refusal =
        catchThrowableOfType(BadInputException.class, () -> Recipe.NONE.with(LEARNING_RATE, -1.0));

    assertThat(refusal.sentence().mentions()).containsExactly(LEARNING_RATE.mention());
    assertThat(refusal).hasMessageStartingWith("LEARNING_RATE cannot be '-1'");
  }

  @Test
  void aPluginOfTheProgramBringsItsOptionsUnderAnyNameThatRowsDoNotUse() {
    Option<Double> window = new Option<>("window", 0.1, "The slope below 0.");
    Plugins plugins =
        Plugins.of(
            registry ->
                registry.activation(
                    "leaky", choice -> Activation.of(choice.name(), h -> h, h -> 1), window));
    Map<String, String> texts = Map.of("hidden", "4", "activation", "leaky", "window", "0.25");

    Recipe recipe = Defaults.forRows(Recipe.read(texts, plugins));

    assertThat(Layers.of(recipe).get(0).units().activation().name()).isEqualTo("leaky:0.25");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rule lra | choose from lra-fdbk",
        "hidden 8x | as in 8x128",
        "hidden 999999999x8 | at most",
        "hidden 8x9999999 | -Xmx",
        "learning-rate 0,01 | such as 0.5",
        "learning-rate NaN | above 0",
        "beta 1e999999999 | 32-bit",
        "beta 1e-50 | 32-bit",
        "batch 0 | from 1",
        "init normal | normal:STD",
        "schedule step:2:3 | at most 1",
        "weight-decay 100 | wipe out",
        "activation tanh,relu | 2 entries for 8",
        "gate step rule backprop | use lra-fdbk",
        "rule reinforce | bernoulli",
        "gate lwta block-size 3 | width of 129"
      })
  void senselessSettingsAreRefusedWithWhatWorks(String texts, String remedy) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Learner.check(complete(texts)))
        .withMessageContaining(remedy);
  }

  private static Recipe read(String namesAndValues) {
    String[] words = namesAndValues.split(" ", -1);
    Map<String, String> texts = new LinkedHashMap<>();
    for (int i = 0; i < words.length; i += 2) {
      texts.put(words[i], words[i + 1]);
    }
    return Recipe.read(texts, Plugins.NONE);
  }

  private static Recipe complete(String namesAndValues) {
    return Defaults.forRows(read(namesAndValues));
  }

  @ParameterizedTest
  @CsvSource({"steps 50, 5", "steps 2000, 100", "steps 50 warmup 40, 40", "epochs 1, 25"})
  void aWarmUpThatNobodyChoseTakesAtMostATenthOfTheRun(String length, int steps) {
    Recipe given = read("hidden transformer:8:2 " + length);
    assertThat(Defaults.forSteps(given, 1_000_000).get(Settings.WARMUP)).isEqualTo(steps);
    assertThat(Defaults.forRows(given.with(Settings.BATCH, 20), 6000).get(Settings.WARMUP))
        .isEqualTo(steps);
  }
}
