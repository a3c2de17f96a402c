package dev.lra.tools.train;

import static dev.lra.tools.train.Architecture.ACTIVATION;
import static dev.lra.tools.train.Architecture.GATE;
import static dev.lra.tools.train.Architecture.INIT;
import static dev.lra.tools.train.RuleFlags.FEEDBACK;

import dev.lra.network.Head;
import dev.lra.network.LayerPlan;
import dev.lra.tools.settings.Setting;
import dev.lra.tools.settings.Settings;
import java.util.List;

/**
 * The defaults of a network that goes beyond the paper's: one with a convolution, a part, a skip or
 * a linear head. Under the paper's settings these learn badly. docs/networks.md has the evidence.
 */
final class Recipe {
  /** What it decides. */
  static final List<Setting> SETTINGS =
      List.of(
          ACTIVATION,
          INIT,
          Descents.OPTIMIZER,
          TrainFlags.LEARNING_RATE,
          Descents.SCHEDULE,
          FEEDBACK,
          RuleFlags.FEEDBACK_STD,
          RuleFlags.C2,
          RuleFlags.EPSILON);

  private Recipe() {}

  static boolean appliesTo(Settings settings) {
    return Architecture.head(settings) == Head.LINEAR
        || !layers(settings).stream().allMatch(LayerPlan::isPlain);
  }

  /** Returns the defaults that suit what was given. {@code all} has the paper's for the rest. */
  static Settings of(Settings given, Settings all) {
    String rule = all.text(Rules.RULE);
    Settings recipe =
        Settings.NONE
            .with(Descents.OPTIMIZER, "adam")
            .with(Descents.SCHEDULE, "cosine")
            .with(RuleFlags.C2, 0.05)
            .with(RuleFlags.EPSILON, 0)
            .with(RuleFlags.FEEDBACK_STD, 0.05);
    if (all.text(GATE).equals("none") && layers(all).stream().noneMatch(Recipe::skipsWithoutNorm)) {
      recipe = recipe.with(ACTIVATION, "relu");
    }
    if (rule.equals("lra-fdbk")) {
      // A learned E never learns the random start of W, and the signs of zero weights are zero.
      boolean fromZero =
          !given.has(TrainFlags.FROM)
              && given.find(INIT).map("zero"::equals).orElse(!isSign(given));
      recipe = recipe.with(FEEDBACK, fromZero ? "learned" : "sign");
      recipe = fromZero ? recipe.with(INIT, "zero") : recipe;
    }
    return recipe;
  }

  private static boolean isSign(Settings given) {
    return given.find(FEEDBACK).orElse("").equals("sign");
  }

  /** Each such layer would add unbounded positive numbers to the sum that runs past it. */
  private static boolean skipsWithoutNorm(LayerPlan layer) {
    return layer.hasSkip() && !layer.toString().contains("norm");
  }

  private static List<LayerPlan> layers(Settings settings) {
    return HiddenLayers.parse(settings.text(Architecture.HIDDEN));
  }
}
