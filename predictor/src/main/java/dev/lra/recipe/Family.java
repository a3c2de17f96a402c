package dev.lra.recipe;

import static dev.lra.recipe.DataSettings.RECALL;
import static dev.lra.recipe.DataSettings.SERIES;
import static dev.lra.recipe.RuleSettings.BETA;
import static dev.lra.recipe.RuleSettings.C1;
import static dev.lra.recipe.RuleSettings.C2;
import static dev.lra.recipe.RuleSettings.DTP_INVERSE_RATE;
import static dev.lra.recipe.RuleSettings.DTP_NOISE;
import static dev.lra.recipe.RuleSettings.DTP_NOISE_DECAY;
import static dev.lra.recipe.RuleSettings.DTP_STEP;
import static dev.lra.recipe.RuleSettings.EPSILON;
import static dev.lra.recipe.RuleSettings.FEEDBACK;
import static dev.lra.recipe.RuleSettings.FEEDBACK_STD;
import static dev.lra.recipe.RuleSettings.LOCAL_LOSS;
import static dev.lra.recipe.RuleSettings.NORMALIZE;
import static dev.lra.recipe.RuleSettings.PC_STEPS;
import static dev.lra.recipe.Settings.BATCH;
import static dev.lra.recipe.Settings.FROM;
import static dev.lra.recipe.Settings.GATE;
import static dev.lra.recipe.Settings.HIDDEN;
import static dev.lra.recipe.Settings.INIT;
import static dev.lra.recipe.Settings.LEARNING_RATE;
import static dev.lra.recipe.Settings.OPTIMIZER;
import static dev.lra.recipe.Settings.RULE;
import static dev.lra.recipe.Settings.SCHEDULE;
import static dev.lra.recipe.Settings.WEIGHT_DECAY;
import static dev.lra.recipe.Settings.WINDOW;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Head;
import dev.lra.network.Initializer;
import dev.lra.network.LayerPlan;
import dev.lra.rule.DtpSettings;
import dev.lra.rule.FeedbackKind;
import dev.lra.rule.LocalLoss;
import dev.lra.rule.LraSettings.Normalization;
import java.util.List;

/**
 * The defaults of each family of networks. docs/commands.md has them as a table, and docs/results
 * has the evidence.
 */
public final class Family {
  private Family() {}

  /** Returns the defaults of a recipe's network on labelled rows. */
  private static Recipe ofNetwork(Recipe given) {
    List<LayerPlan> layers = given.get(HIDDEN);
    if (Layers.head(given) == Head.SOFTMAX && layers.stream().allMatch(LayerPlan::isPlain)) {
      // The paper's settings are each setting's fallback.
      return Recipe.NONE;
    } else if (Layers.attend(given)) {
      return ofTransformer(given);
    } else if (Layers.readSequences(given)) {
      return beyondThePaper(
          given, Layers.convolve(given) ? alongSeries(given) : throughTime(given), true);
    }
    boolean residual =
        Layers.convolve(given)
            && hasNoGate(given)
            && layers.stream().allMatch(LayerPlan::hasNorm)
            && layers.stream().anyMatch(LayerPlan::hasSkip);
    Recipe own = throughLayers(given).with(residual ? ofResidual(given) : Recipe.NONE);
    return beyondThePaper(given, own, residual);
  }

  /** Returns the defaults of a recipe's network and rule on labelled rows. */
  static Recipe ofRows(Recipe given) {
    Recipe usual = ofNetwork(given).with(ofAuthors(given));
    // Under rescale, c₂ is a share of one sample's output error. Otherwise it bounds a whole batch.
    boolean rescales = given.is(NORMALIZE, Normalization.RESCALE) && !Layers.readSteps(given);
    return rescales ? usual.with(C2, 0.1).with(EPSILON, 0.0) : usual;
  }

  /** Returns the same on a text or a series of so many steps. */
  static Recipe ofSteps(Recipe given, int steps) {
    if (Layers.attend(given)) {
      return ofAuthors(given)
          .with(ofTransformer(given))
          .with(BATCH, 12)
          .with(WINDOW, Math.max(1, Math.min(64, steps / 4)));
    }
    Recipe ofGrus = ofGrus(given);
    return ofAuthors(given)
        .with(Defaults.OF_STEPS)
        .with(ofNextStepRule(ofGrus.with(given)))
        .with(ofGrus);
  }

  /**
   * Returns what any network but the paper's gets, under its family's {@code own} defaults.
   *
   * @param zeroIsBest whether LRA-fdbk starts from zero weights even if nothing asks for them
   */
  private static Recipe beyondThePaper(Recipe given, Recipe own, boolean zeroIsBest) {
    Recipe usual =
        Recipe.NONE
            .with(OPTIMIZER, OptimizerKind.ADAM)
            .with(SCHEDULE, Decay.COSINE)
            .with(EPSILON, 0.0)
            .with(own);
    if (!uses(given, Rules.LRA_FDBK)) {
      return usual;
    }
    // A learned E never learns the random start of W, and the signs of zero weights are zero.
    boolean open = !given.has(FROM) && !given.has(INIT) && !given.has(FEEDBACK);
    return asksForZero(given) || (zeroIsBest && open)
        ? usual.with(FEEDBACK, FeedbackKind.LEARNED).with(INIT, Initializer.ZERO)
        : usual.with(FEEDBACK, FeedbackKind.SIGN);
  }

  /** From zero weights the updates have a low rank, which Muon makes up for. */
  private static Recipe ofTransformer(Recipe given) {
    boolean fromZero = uses(given, Rules.LRA_FDBK) && !given.is(FEEDBACK, FeedbackKind.SIGN);
    return Recipe.NONE
        .withActivation(Activation.GELU)
        .with(INIT, fromZero ? Initializer.ZERO : Initializer.normal(0.02f))
        .with(FEEDBACK, fromZero ? FeedbackKind.LEARNED : FeedbackKind.FIXED)
        .with(FEEDBACK_STD, 0.02)
        .with(LOCAL_LOSS, List.of(LocalLoss.L2))
        .with(C1, Double.POSITIVE_INFINITY)
        .with(C2, 50.0)
        .with(EPSILON, 0.0)
        .with(OPTIMIZER, OptimizerKind.MUON)
        .with(SCHEDULE, Decay.LINEAR)
        .with(Settings.WARMUP, Defaults.LONGEST_WARMUP)
        .with(WEIGHT_DECAY, 0.1);
  }

  private static Recipe throughLayers(Recipe given) {
    Recipe usual = Recipe.NONE.with(C2, 0.05).with(FEEDBACK_STD, 0.05);
    // Without a norm, ReLU does worse than tanh from zero weights, and a skip would add up its
    // unbounded outputs. Under a gate, f must keep the sign of h.
    boolean rectifies =
        hasNoGate(given)
            && given.get(HIDDEN).stream()
                .allMatch(layer -> layer.hasNorm() || !(asksForZero(given) || layer.hasSkip()));
    return rectifies ? usual.withActivation(Activation.RELU) : usual;
  }

  /**
   * Returns what a new residual classifier of pictures gets, unless it has another optimiser than
   * Muon. A skip passes its error on unclipped, so c₂ must be large enough for the branch to count
   * beside it. Without any limit, the norms blow up the first errors from zero weights.
   */
  public static Recipe ofResidual(Recipe given) {
    Recipe usual = descent(ofAuthors(given).with(given), OptimizerKind.MUON, 0.05);
    return given.has(FROM) || Layers.head(given) != Head.SOFTMAX || !usual.has(LEARNING_RATE)
        ? Recipe.NONE
        : usual
            .with(Settings.ADAM_RATE, 0.005)
            .with(Settings.MOMENTUM, 0.9)
            .with(SCHEDULE, Decay.LINEAR)
            .with(WEIGHT_DECAY, 0.05)
            .with(Settings.SMOOTHING, 0.1)
            .with(LOCAL_LOSS, List.of(LocalLoss.L2))
            .with(C2, 5.0)
            .with(FEEDBACK_STD, 0.01);
  }

  /** Returns what convolutions along a series get. docs/results/series.md says how it was tuned. */
  public static Recipe alongSeries(Recipe given) {
    Recipe usual =
        Recipe.NONE
            .with(BATCH, 16)
            .with(descent(ofAuthors(given).with(given), OptimizerKind.MUON, 0.035))
            .with(Settings.ADAM_RATE, 0.015)
            .with(WEIGHT_DECAY, 0.1)
            .with(LOCAL_LOSS, List.of(LocalLoss.L2))
            .with(C1, Double.POSITIVE_INFINITY)
            .with(C2, 0.05)
            .with(FEEDBACK_STD, 0.05);
    usual = usual.has(LEARNING_RATE) ? usual.with(Settings.MOMENTUM, 0.8) : usual;
    return hasNoGate(given) ? usual.withActivation(Activation.GELU) : usual;
  }

  private static Recipe throughTime(Recipe given) {
    return Recipe.NONE
        .with(INIT, Initializer.ORTHOGONAL)
        .with(BATCH, 20)
        .with(LOCAL_LOSS, List.of(LocalLoss.L2))
        .with(C1, 1.0)
        .with(NORMALIZE, Normalization.RESCALE)
        .with(C2, given.is(NORMALIZE, Normalization.CLIP) ? Double.POSITIVE_INFINITY : 0.2);
  }

  /**
   * Appendix B's rule takes tiny steps through a large E. One that crosses time needs rescaling.
   */
  private static Recipe ofNextStepRule(Recipe given) {
    boolean fdbk = uses(given, Rules.LRA_FDBK);
    boolean crossesTime =
        fdbk && !Defaults.OF_STEPS.with(given).is(FEEDBACK, FeedbackKind.SAME_STEP);
    // Under LRA-diff, credit shrinks by β with each step back, which a test of memory cannot bear.
    Recipe usual =
        given.find(NORMALIZE).map(Normalization.RESCALE::equals).orElse(crossesTime)
            ? Recipe.NONE.with(NORMALIZE, Normalization.RESCALE).with(C2, 1.0)
            : Recipe.NONE.with(BETA, fdbk ? 0.01 : given.has(RECALL) ? 1 : 0.3);
    usual = crossesTime ? usual.with(FEEDBACK_STD, 0.125) : usual;
    return uses(given, Rules.FA) ? usual.with(FEEDBACK, FeedbackKind.FIXED) : usual;
  }

  /** GRUs learn a text far better under Muon. docs/results/memory.md has the evidence. */
  private static Recipe ofGrus(Recipe given) {
    Recipe muon =
        Recipe.NONE
            .with(OPTIMIZER, OptimizerKind.MUON)
            .with(Settings.ADAM_RATE, 0.02)
            .with(WEIGHT_DECAY, 0.02)
            .with(SCHEDULE, Decay.COSINE);
    boolean fdbk = uses(given, Rules.LRA_FDBK);
    if (given.has(SERIES)
        || !(fdbk || uses(given, Rules.LRA_DIFF) || uses(given, Rules.BACKPROP))
        || !given.get(HIDDEN).stream().allMatch(LayerPlan::hasOwnFunctions)
        || !hasNoGate(given)
        || !muon.with(given).is(OPTIMIZER, OptimizerKind.MUON)) {
      return Recipe.NONE;
    }
    Recipe fromZero = muon.with(INIT, Initializer.ZERO).with(FEEDBACK, FeedbackKind.LEARNED);
    Recipe chosen = fromZero.with(given);
    return fdbk && chosen.is(INIT, Initializer.ZERO) && chosen.is(FEEDBACK, FeedbackKind.LEARNED)
        ? fromZero.with(NORMALIZE, Normalization.CLIP).with(BETA, 1.0)
        : muon;
  }

  /** Three rules need settings that are far from Table 1's. */
  private static Recipe ofAuthors(Recipe given) {
    if (uses(given, Rules.LRA_E)) {
      return descent(given, OptimizerKind.SGD, 0.001).with(BETA, 0.1);
    } else if (uses(given, Rules.PC)) {
      // The errors shrink from layer to layer, which Adam makes up for.
      return Recipe.NONE
          .with(PC_STEPS, Math.max(20, 2 * given.get(HIDDEN).size()))
          .with(OPTIMIZER, OptimizerKind.ADAM);
    } else if (!uses(given, Rules.DTP)) {
      return Recipe.NONE;
    }
    DtpSettings dtp = RuleSettings.usualDtp(given);
    boolean random = Layers.areRandom(given);
    return descent(given, OptimizerKind.RMSPROP_CENTRED, random ? 0.003087 : 0.01489)
        .with(DTP_STEP, Numbers.decimal(dtp.targetStep()))
        .with(DTP_INVERSE_RATE, dtp.inverseRate())
        .with(DTP_NOISE, Numbers.decimal(dtp.noise()))
        .with(DTP_NOISE_DECAY, Numbers.decimal(dtp.noiseDecay()))
        .with(INIT, random ? Initializer.GLOROT : Initializer.ORTHOGONAL)
        .with(BATCH, 100);
  }

  /** A rate suits only the optimiser that it was chosen for. */
  private static Recipe descent(Recipe given, OptimizerKind optimizer, double rate) {
    Recipe usual = Recipe.NONE.with(OPTIMIZER, optimizer);
    return usual.with(given).is(OPTIMIZER, optimizer) ? usual.with(LEARNING_RATE, rate) : usual;
  }

  private static boolean asksForZero(Recipe given) {
    return !given.has(FROM)
        && (given.has(INIT)
            ? given.is(INIT, Initializer.ZERO)
            : given.is(FEEDBACK, FeedbackKind.LEARNED));
  }

  private static boolean hasNoGate(Recipe given) {
    return given.get(GATE).equals(List.of(Gate.NONE));
  }

  private static boolean uses(Recipe recipe, Rule rule) {
    return recipe.get(RULE).name().equals(rule.name());
  }
}
