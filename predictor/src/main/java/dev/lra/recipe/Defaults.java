package dev.lra.recipe;

import static dev.lra.numeric.BadInputException.require;
import static dev.lra.recipe.DataSettings.RECALL;
import static dev.lra.recipe.DataSettings.SERIES;
import static dev.lra.recipe.DataSettings.VALIDATION;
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
import static dev.lra.recipe.Settings.ACTIVATION;
import static dev.lra.recipe.Settings.BATCH;
import static dev.lra.recipe.Settings.EPOCHS;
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
import dev.lra.training.Streams;
import java.util.List;

/**
 * Completes a recipe from the data and the network. The command line has no defaults but these.
 *
 * <p>A plain classifier gets the paper's settings, which are each setting's fallback. Any other
 * network learns badly under those and gets its own: docs/networks.md and docs/recurrent.md have
 * the evidence. A complete recipe holds every setting that bears on the run, and no other.
 */
public final class Defaults {
  /** What a text or a series gets whatever its rule: the network of the paper's Appendix B. */
  public static final Recipe OF_STEPS =
      Recipe.NONE
          .withHidden("rnn:128")
          .with(INIT, Initializer.UNIFORM_FAN_IN)
          .with(OPTIMIZER, OptimizerKind.ADAM)
          .with(LOCAL_LOSS, List.of(LocalLoss.L2))
          .with(FEEDBACK, FeedbackKind.SAME_STEP)
          .with(C1, Double.POSITIVE_INFINITY)
          .with(C2, Double.POSITIVE_INFINITY)
          .with(EPSILON, 0.0);

  /**
   * A few long sequences, or a few rows to fine-tune on, get smaller batches and more epochs, until
   * they make so many updates.
   */
  private static final int FEWEST_UPDATES = 2000;

  private static final int SMALLEST_BATCH = 4;
  private static final int MOST_EPOCHS = 200;

  /** A short text or series is cut into fewer stretches, so that an epoch has so many updates. */
  private static final int FEWEST_WINDOWS = 100;

  private Defaults() {}

  /** Returns the complete recipe for a run on so many labelled rows, held-out ones included. */
  public static Recipe forRows(Recipe given, int rows) {
    Recipe all = Recipe.NONE.with(VALIDATION, rows / 6).with(given);
    if (Layers.readSequences(given) || given.has(FROM)) {
      Recipe usual = forRows(given);
      int training = rows - all.get(VALIDATION);
      int batch = Math.min(usual.get(BATCH), Math.max(SMALLEST_BATCH, training / 10));
      double updates = Math.ceil((double) training / given.find(BATCH).orElse(batch));
      int epochs = (int) Math.min(MOST_EPOCHS, Math.ceil(FEWEST_UPDATES / updates));
      all =
          Recipe.NONE
              .with(BATCH, batch)
              .with(EPOCHS, Math.max(usual.get(EPOCHS), epochs))
              .with(usual.only(Settings.STEPS::equals))
              .with(all);
    }
    return forRows(all);
  }

  /** Does the same without what depends on the number of rows. */
  public static Recipe forRows(Recipe given) {
    Recipe usual =
        isThePapers(given)
            ? Recipe.NONE
            : Layers.attend(given) ? ofTransformer(given) : beyondThePaper(given);
    usual = usual.with(ofAuthors(given));
    if (given.is(NORMALIZE, Normalization.RESCALE) && !Layers.readSteps(given)) {
      // Here c₂ is a share of one sample's output error, where otherwise it bounds a whole batch.
      usual = usual.with(C2, 0.1).with(EPSILON, 0.0);
    }
    return complete(usual.with(given), Settings.OF_ROWS);
  }

  /** Returns the complete recipe for a text or a series of so many steps. */
  public static Recipe forSteps(Recipe given, int steps) {
    Recipe ofGrus = ofGrus(given);
    Recipe ofNetwork =
        Layers.attend(given)
            ? ofTransformer(given)
                .with(BATCH, 12)
                .with(WINDOW, Math.max(1, Math.min(64, steps / 4)))
            : OF_STEPS.with(ofNextStepRule(ofGrus.with(given))).with(ofGrus);
    Recipe all = Layers.asRecurrent(ofAuthors(given).with(ofNetwork).with(given));
    int twoEpisodes = given.find(RECALL).map(delay -> 2 * (delay + 3)).orElse(0);
    int window = given.find(WINDOW).orElse(Math.max(all.get(WINDOW), twoEpisodes));
    int heldOut = given.find(VALIDATION).orElse(steps < 20 ? 0 : steps / 10);
    int streams = window == Streams.WHOLE ? 1 : (steps - heldOut) / FEWEST_WINDOWS / window;
    Recipe usual =
        Recipe.NONE
            .with(WINDOW, window)
            .with(VALIDATION, heldOut)
            .with(BATCH, Math.max(1, Math.min(all.get(BATCH), streams)));
    usual = all.is(OPTIMIZER, OptimizerKind.ADAM) ? usual.with(LEARNING_RATE, 0.002) : usual;
    usual =
        Layers.attend(all) && all.is(OPTIMIZER, OptimizerKind.MUON)
            ? usual.with(LEARNING_RATE, 0.04)
            : usual;
    Recipe complete = complete(usual.with(all), Settings.OF_STEPS);
    return given.has(SERIES) ? complete : complete.only(s -> !DataSettings.OF_SERIES.contains(s));
  }

  /** Returns whether a recipe has a network of the paper's experiments: a plain classifier. */
  public static boolean isThePapers(Recipe recipe) {
    return Layers.head(recipe) == Head.SOFTMAX
        && recipe.get(HIDDEN).stream().allMatch(LayerPlan::isPlain);
  }

  private static Recipe beyondThePaper(Recipe given) {
    boolean fromZero =
        !given.has(FROM)
            && (given.has(INIT)
                ? given.is(INIT, Initializer.ZERO)
                : given.is(FEEDBACK, FeedbackKind.LEARNED));
    boolean steps = Layers.readSequences(given);
    Recipe ofSteps = Layers.convolve(given) ? alongSeries(given) : throughTime(given);
    boolean residual = isResidual(given);
    Recipe ofResidual = residual ? ofResidual(given) : Recipe.NONE;
    Recipe usual =
        Recipe.NONE
            .with(OPTIMIZER, OptimizerKind.ADAM)
            .with(SCHEDULE, Decay.COSINE)
            .with(EPSILON, 0.0)
            .with(steps ? ofSteps : throughLayers(given, fromZero).with(ofResidual));
    if (!uses(given, Rules.LRA_FDBK)) {
      return usual;
    }
    // A learned E never learns the random start of W, and the signs of zero weights are zero.
    boolean open = !given.has(FROM) && !given.has(INIT) && !given.has(FEEDBACK);
    return fromZero || ((steps || residual) && open)
        ? usual.with(FEEDBACK, FeedbackKind.LEARNED).with(INIT, Initializer.ZERO)
        : usual.with(FEEDBACK, FeedbackKind.SIGN);
  }

  private static boolean isResidual(Recipe given) {
    List<LayerPlan> layers = given.get(HIDDEN);
    return Layers.convolve(given)
        && given.get(GATE).equals(List.of(Gate.NONE))
        && layers.stream().allMatch(LayerPlan::hasNorm)
        && layers.stream().anyMatch(LayerPlan::hasSkip);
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
        .with(Settings.WARMUP, 100)
        .with(WEIGHT_DECAY, 0.1);
  }

  private static Recipe throughLayers(Recipe given, boolean fromZero) {
    Recipe usual = Recipe.NONE.with(C2, 0.05).with(FEEDBACK_STD, 0.05);
    // Without a norm, ReLU does worse than tanh from zero weights, and a skip would add up its
    // unbounded outputs. Under a gate, f must keep the sign of h.
    boolean rectifies =
        given.get(GATE).equals(List.of(Gate.NONE))
            && given.get(HIDDEN).stream()
                .allMatch(layer -> layer.hasNorm() || !(fromZero || layer.hasSkip()));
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
    return given.get(GATE).equals(List.of(Gate.NONE))
        ? usual.withActivation(Activation.GELU)
        : usual;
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
    boolean crossesTime = fdbk && !OF_STEPS.with(given).is(FEEDBACK, FeedbackKind.SAME_STEP);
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
        || !given.get(HIDDEN).stream().allMatch(layer -> layer.toString().startsWith("gru:"))
        || !given.get(GATE).equals(List.of(Gate.NONE))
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

  /** Adds what follows from the other settings, and keeps only what has a bearing. */
  private static Recipe complete(Recipe chosen, List<Setting<?>> settings) {
    List<Activation> activations =
        chosen.get(GATE).stream()
            .map(gate -> gate.equals(Gate.BERNOULLI) ? Activation.SIGMOID : Activation.TANH)
            .toList();
    Recipe all =
        Recipe.NONE
            .with(ACTIVATION, activations)
            .with(LEARNING_RATE, chosen.get(OPTIMIZER).usualRate)
            .with(chosen)
            .with(SCHEDULE, chosen.get(SCHEDULE).over(chosen));
    for (Setting<Double> rate : List.of(LEARNING_RATE, Settings.ADAM_RATE)) {
      require(
          all.get(WEIGHT_DECAY) * all.get(rate) < 1,
          "That decay would wipe out the weights in one step; keep %s times %s below 1",
          WEIGHT_DECAY.mention(),
          rate.mention());
    }
    return all.filled(Uses.of(all).bearing(settings));
  }

  private static boolean uses(Recipe recipe, Rule rule) {
    return recipe.get(RULE).name().equals(rule.name());
  }
}
