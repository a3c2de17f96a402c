package dev.lra.recipe;

import static dev.lra.recipe.Numbers.decimal;

import dev.lra.rule.DtpSettings;
import dev.lra.rule.FeedbackKind;
import dev.lra.rule.LocalLoss;
import dev.lra.rule.LraSettings;
import dev.lra.rule.LraSettings.Halting;
import dev.lra.rule.LraSettings.Normalization;
import dev.lra.rule.PredictiveCoding.Predictions;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The settings that only some rules have. {@link LraSettings} explains those of LRA. */
public final class RuleSettings {
  private static final LraSettings PAPER = LraSettings.DEFAULT;

  /** β. */
  public static final Setting<Double> BETA =
      Setting.of("beta", Form.POSITIVE, "LRA: the step towards a target.")
          .orElse(decimal(PAPER.beta()));

  /** c₁. On recurrent layers, it limits the update of any rule. */
  public static final Setting<Double> C1 =
      Setting.of(
              "c1",
              Form.LIMIT,
              "LRA, and any rule on recurrent layers: the largest norm of an update, or inf.")
          .orElse(decimal(PAPER.c1()));

  /** c₂. */
  public static final Setting<Double> C2 =
      Setting.of("c2", Form.LIMIT, "LRA: the largest norm of a displacement, or inf.")
          .orElse(decimal(PAPER.c2()));

  /** ε. */
  public static final Setting<Double> EPSILON =
      Setting.of("epsilon", Form.NOT_NEGATIVE, "LRA: the local loss that stops credit.")
          .orElse(decimal(PAPER.epsilon()));

  /** What the ε test stops. */
  public static final Setting<Halting> HALTING =
      Setting.of("halting", Form.oneOf(Halting.class), "LRA: what epsilon stops.")
          .orElse(PAPER.halting());

  /** K. */
  public static final Setting<Integer> TARGET_STEPS =
      Setting.of("target-steps", Form.COUNT.labelled("K"), "LRA: the steps towards each target.")
          .orElse(PAPER.targetSteps());

  /** The local loss, for all hidden layers or for each. */
  public static final Setting<List<LocalLoss>> LOCAL_LOSS =
      Setting.of(
              "local-loss",
              Form.oneOf(LocalLoss.builtIn(), LocalLoss::name).list("L"),
              "LRA: the loss of all hidden layers, or of each.")
          .orElse(PAPER.losses());

  /** σ_E. */
  public static final Setting<Double> FEEDBACK_STD =
      Setting.of("feedback-std", Form.POSITIVE, "LRA: the standard deviation of E.")
          .orElse(decimal(PAPER.feedbackDeviation()));

  /** What E is. */
  public static final Setting<FeedbackKind> FEEDBACK =
      Setting.of("feedback", Form.oneOf(FeedbackKind.class), "lra-fdbk and fa: what E is.")
          .orElse(PAPER.feedback());

  /** What c₂ does. */
  public static final Setting<Normalization> NORMALIZE =
      Setting.of(
              "normalize", Form.oneOf(Normalization.class), "LRA: what c2 does to a displacement.")
          .orElse(PAPER.normalization());

  /** The layers in a subgraph. */
  public static final Setting<Integer> SUBGRAPH_DEPTH =
      Setting.of("subgraph-depth", Form.COUNT, "LRA: every Nth layer has a target.")
          .orElse(PAPER.subgraphDepth());

  /** How fast LRA-E's feedback learns. */
  public static final Setting<Double> GAMMA =
      Setting.of("gamma", Form.NOT_NEGATIVE, "lra-e: how fast E learns, relative to W.")
          .orElse(1.0);

  /** See {@link DtpSettings#targetStep}. */
  public static final Setting<Double> DTP_STEP =
      dtp("dtp-step", Form.POSITIVE, "the step to the first target", DtpSettings::targetStep);

  /** See {@link DtpSettings#inverseRate}. */
  public static final Setting<Double> DTP_INVERSE_RATE =
      dtp(
          "dtp-inverse-rate",
          Form.POSITIVE,
          "the learning rate of the inverses",
          DtpSettings::inverseRate);

  /** See {@link DtpSettings#noise}. */
  public static final Setting<Double> DTP_NOISE =
      dtp(
          "dtp-noise",
          Form.NOT_NEGATIVE,
          "the noise on which the inverses learn",
          DtpSettings::noise);

  /** See {@link DtpSettings#noiseDecay}. */
  public static final Setting<Double> DTP_NOISE_DECAY =
      dtp(
          "dtp-noise-decay",
          Form.NOT_NEGATIVE,
          "epoch e divides that noise by 1 + X * e",
          DtpSettings::noiseDecay);

  /** The last slope of the annealed straight-through estimator. */
  public static final Setting<Double> MAX_SLOPE =
      Setting.of("max-slope", Form.POSITIVE, "ste-annealed: the sigmoid's last slope.").orElse(5.0);

  /** The steps of inference in predictive coding. */
  public static final Setting<Integer> PC_STEPS =
      Setting.of(
          "pc-steps",
          Form.COUNT,
          "pc: the steps of inference. Default: 20, or two for each hidden layer if that is more.");

  /** The size of each of those steps. */
  public static final Setting<Double> PC_STEP_SIZE =
      Setting.of("pc-step-size", Form.POSITIVE, "pc: the size of a step of inference.").orElse(0.1);

  /** Whether the predictions move during inference. */
  public static final Setting<Predictions> PC_PREDICTIONS =
      Setting.of(
              "pc-predictions",
              Form.oneOf(Predictions.class),
              "pc: the predictions during inference.")
          .orElse(Predictions.MOVING);

  private RuleSettings() {}

  /** Returns the inputs of Algorithm 1 that a complete recipe gives. */
  public static LraSettings lra(Recipe recipe) {
    Layers.perLayer(recipe, LOCAL_LOSS);
    return PAPER
        .withBeta(recipe.single(BETA))
        .withLimits(recipe.single(C1), recipe.single(C2))
        .withEpsilon(recipe.single(EPSILON))
        .withTargetSteps(recipe.get(TARGET_STEPS))
        .withHalting(recipe.get(HALTING))
        .withLosses(recipe.get(LOCAL_LOSS).toArray(LocalLoss[]::new))
        .withFeedbackDeviation(recipe.single(FEEDBACK_STD))
        .withFeedback(recipe.get(FEEDBACK))
        .withNormalization(recipe.get(NORMALIZE))
        .withSubgraphDepth(recipe.get(SUBGRAPH_DEPTH));
  }

  static DtpSettings dtp(Recipe recipe) {
    return new DtpSettings(
        recipe.single(DTP_STEP),
        recipe.get(DTP_INVERSE_RATE),
        recipe.single(DTP_NOISE),
        recipe.single(DTP_NOISE_DECAY),
        usualDtp(recipe).inverseInitializer());
  }

  static DtpSettings usualDtp(Recipe recipe) {
    return Layers.areRandom(recipe) ? DtpSettings.STOCHASTIC : DtpSettings.DETERMINISTIC;
  }

  private static Setting<Double> dtp(
      String name, Form<Double> form, String what, ToDoubleFunction<DtpSettings> value) {
    return Setting.of(
        name,
        form,
        "dtp: %s. Default: %s, and under the gate bernoulli %s."
            .formatted(
                what,
                Numbers.text(value.applyAsDouble(DtpSettings.DETERMINISTIC)),
                Numbers.text(value.applyAsDouble(DtpSettings.STOCHASTIC))));
  }
}
