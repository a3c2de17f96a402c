package dev.lra.tools.paper;

import static dev.lra.recipe.OptimizerKind.ADAM;
import static dev.lra.recipe.RuleSettings.BETA;
import static dev.lra.recipe.RuleSettings.C1;
import static dev.lra.recipe.RuleSettings.C2;
import static dev.lra.recipe.RuleSettings.EPSILON;

import dev.lra.network.Activation;
import dev.lra.network.Initializer;
import dev.lra.recipe.Decay;
import dev.lra.recipe.OptimizerKind;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Rule;
import dev.lra.recipe.RuleSettings;
import dev.lra.recipe.Rules;
import dev.lra.recipe.Settings;
import java.util.List;
import java.util.Map;

/**
 * The settings that the paper leaves unsaid. They were chosen on validation rows, with seed 1.
 * Whatever the paper states is in {@link Experiments}, and wins over these.
 */
final class Unsaid {
  /** For all units and both sets. Input noise would help sign units, but the paper names none. */
  static final Recipe TABLE2 = lra(1, 3, 1, 1e-4).with(cosine(ADAM, 0.0002));

  /** Also for Figure 3. This β was the best on average over the values of K. */
  static final Recipe FIGURE2 = lra(0.1, 10, 5, 1e-4);

  /** For the rules beside Table 2's LRA. Backprop cannot start from zero. */
  static final Recipe FIGURE6 = cosine(ADAM, 0.0002).with(Settings.INIT, Initializer.GLOROT);

  private Unsaid() {}

  /**
   * Also for Figures 4 and 5, the fair comparison and depth. LRA's default steps are too long for
   * tanh, so both limits come down. With its authors' settings, DTP stays above 61% error here.
   */
  static Recipe table1(Rule rule, Activation unit) {
    if (rule.equals(Rules.LRA_FDBK)) {
      return unit.equals(Activation.SIGMOID) ? lra(1, 10, 5, 1e-4) : lra(1, 1.5, 1, 1e-5);
    }
    return rule.equals(Rules.DTP)
        ? descent(OptimizerKind.RMSPROP, 0.001).with(dtp(0.1, 0.001, 0.1))
        : Recipe.NONE;
  }

  /**
   * Rates from 0.0003 to 0.03 were tried. For ste-sigmoid, 0.01 was better after 10 epochs but
   * worse after 500. Noise lowers LRA's error on MNIST. DTP has its authors' settings.
   */
  static Recipe table3(Rule rule) {
    Recipe all =
        cosine(ADAM, 0.003)
            .with(Settings.BATCH, 100)
            .with(Settings.INIT, Initializer.normal(0.05f))
            .with(Settings.INPUT_NOISE, 0.15);
    Recipe ofDtp =
        descent(OptimizerKind.RMSPROP_CENTRED, 0.003087)
            .with(Settings.INIT, Initializer.GLOROT)
            .with(Settings.INPUT_NOISE, 0.3)
            .with(dtp(58.44, 2.716e-6, 0.5))
            .with(RuleSettings.DTP_NOISE_DECAY, 0.01);
    Map<Rule, Recipe> own =
        Map.ofEntries(
            Map.entry(Rules.LRA_FDBK, lra(1, 10, 10, 1e-4)),
            Map.entry(Rules.STE, descent(ADAM, 0.001)),
            Map.entry(Rules.STE_ANNEALED, Recipe.NONE.with(RuleSettings.MAX_SLOPE, 5.0)),
            Map.entry(Rules.DTP, ofDtp));
    return all.with(own.getOrDefault(rule, Recipe.NONE));
  }

  /** For pre-training, and so for Figure 7. This was 0.9 points better than the defaults. */
  static Recipe table4(Rule rule) {
    return rule.equals(Rules.LRA_FDBK) ? lra(1, 10, 1, 0) : Recipe.NONE;
  }

  /**
   * Returns the rising learning rates of the fair comparison, with Table 1's among them. The
   * sigmoid's slope is a quarter of tanh's, so its grids reach further.
   */
  static List<Double> rates(Rule rule, Activation unit) {
    boolean sigmoid = unit.equals(Activation.SIGMOID);
    if (rule.equals(Rules.DTP)) {
      return List.of(0.0001, 0.0003, 0.001, 0.003);
    } else if (rule.equals(Rules.LRA_FDBK)) {
      return List.of(0.001, 0.003, 0.01, 0.03, 0.1).subList(0, sigmoid ? 5 : 4);
    }
    int count = sigmoid ? 6 : rule.equals(Rules.BACKPROP) ? 4 : 5;
    return List.of(0.01, 0.03, 0.1, 0.5, 2.0, 8.0).subList(0, count);
  }

  static Recipe descent(OptimizerKind optimizer, double rate) {
    return Recipe.NONE.with(Settings.OPTIMIZER, optimizer).with(Settings.LEARNING_RATE, rate);
  }

  private static Recipe cosine(OptimizerKind optimizer, double rate) {
    return descent(optimizer, rate).with(Settings.SCHEDULE, Decay.COSINE);
  }

  private static Recipe lra(double beta, double c1, double c2, double epsilon) {
    return Recipe.NONE.with(BETA, beta).with(C1, c1).with(C2, c2).with(EPSILON, epsilon);
  }

  private static Recipe dtp(double step, double inverseRate, double noise) {
    return Recipe.NONE
        .with(RuleSettings.DTP_STEP, step)
        .with(RuleSettings.DTP_INVERSE_RATE, inverseRate)
        .with(RuleSettings.DTP_NOISE, noise);
  }
}
