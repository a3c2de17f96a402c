package dev.lra.recipe;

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
import static dev.lra.recipe.RuleSettings.GAMMA;
import static dev.lra.recipe.RuleSettings.HALTING;
import static dev.lra.recipe.RuleSettings.LOCAL_LOSS;
import static dev.lra.recipe.RuleSettings.MAX_SLOPE;
import static dev.lra.recipe.RuleSettings.NORMALIZE;
import static dev.lra.recipe.RuleSettings.PC_PREDICTIONS;
import static dev.lra.recipe.RuleSettings.PC_STEPS;
import static dev.lra.recipe.RuleSettings.PC_STEP_SIZE;
import static dev.lra.recipe.RuleSettings.SUBGRAPH_DEPTH;
import static dev.lra.recipe.RuleSettings.TARGET_STEPS;
import static dev.lra.recipe.RuleSettings.dtp;
import static dev.lra.recipe.RuleSettings.lra;

import dev.lra.network.Network;
import dev.lra.numeric.RandomStream;
import dev.lra.rule.Backprop;
import dev.lra.rule.DifferenceTargetPropagation;
import dev.lra.rule.DirectFeedbackAlignment;
import dev.lra.rule.Epoch;
import dev.lra.rule.FeedbackAlignment;
import dev.lra.rule.LearningRule;
import dev.lra.rule.LemmaTargets;
import dev.lra.rule.Lra;
import dev.lra.rule.LraE;
import dev.lra.rule.PredictiveCoding;
import dev.lra.rule.Reinforce;
import dev.lra.rule.StraightThrough;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The rules that are built in. To add one, add a constant with its own settings. */
public final class Rules {
  private static final List<Offer<Rule>> BUILT_IN = new ArrayList<>();

  private static final List<Setting<?>> OF_LRA =
      List.of(BETA, C1, C2, EPSILON, HALTING, TARGET_STEPS, LOCAL_LOSS, NORMALIZE, SUBGRAPH_DEPTH);

  /** LRA through feedback matrices. */
  public static final Rule LRA_FDBK =
      rule(
          "lra-fdbk",
          Stream.concat(OF_LRA.stream(), Stream.of(FEEDBACK_STD, FEEDBACK)).toList(),
          (net, r) -> Lra.fdbk(net, lra(r), seed(r)));

  /** LRA through the transposed weights. */
  public static final Rule LRA_DIFF = rule("lra-diff", OF_LRA, (net, r) -> Lra.diff(net, lra(r)));

  /** A later LRA, which needs no derivatives. */
  public static final Rule LRA_E =
      rule(
          "lra-e",
          List.of(BETA, FEEDBACK_STD, GAMMA),
          (net, r) ->
              new LraE(net, r.single(BETA), r.single(GAMMA), r.single(FEEDBACK_STD), seed(r)));

  /** Backprop. */
  public static final Rule BACKPROP = rule("backprop", List.of(), (net, r) -> new Backprop(net));

  /** The targets of Lemma 1, which give backprop's update. */
  public static final Rule LEMMA = rule("lemma", List.of(), (net, r) -> new LemmaTargets(net));

  /** Feedback alignment. */
  public static final Rule FA =
      rule(
          "fa",
          List.of(FEEDBACK),
          (net, r) -> new FeedbackAlignment(net, r.get(FEEDBACK), seed(r)));

  /** Direct feedback alignment. */
  public static final Rule DFA =
      rule("dfa", List.of(), (net, r) -> new DirectFeedbackAlignment(net, seed(r)));

  /** Difference target propagation. */
  public static final Rule DTP =
      rule(
          "dtp",
          List.of(DTP_STEP, DTP_INVERSE_RATE, DTP_NOISE, DTP_NOISE_DECAY),
          (net, r) -> new DifferenceTargetPropagation(net, dtp(r), seed(r)));

  /** Predictive coding. */
  public static final Rule PC =
      rule(
          "pc",
          List.of(PC_STEPS, PC_STEP_SIZE, PC_PREDICTIONS),
          (net, r) ->
              new PredictiveCoding(
                  net, r.get(PC_STEPS), r.single(PC_STEP_SIZE), r.get(PC_PREDICTIONS)));

  /** The straight-through estimator. */
  public static final Rule STE = rule("ste", List.of(), (net, r) -> StraightThrough.plain(net));

  /** The same with the slope of f. */
  public static final Rule STE_SIGMOID =
      rule("ste-sigmoid", List.of(), (net, r) -> StraightThrough.withSlope(net));

  /** The same with a sigmoid that steepens. */
  public static final Rule STE_ANNEALED =
      rule(
          "ste-annealed",
          List.of(MAX_SLOPE),
          (net, r) -> StraightThrough.annealed(net, r.single(MAX_SLOPE)));

  /** REINFORCE. */
  public static final Rule REINFORCE =
      rule("reinforce", List.of(), (net, r) -> Reinforce.plain(net));

  /** REINFORCE with a learned baseline. */
  public static final Rule REINFORCE_BASELINE =
      rule("reinforce-baseline", List.of(), (net, r) -> Reinforce.withBaseline(net));

  /** These rules, and those of plugins. */
  public static final Catalogue<Rule> ALL =
      new Catalogue<>("rule", List.copyOf(BUILT_IN), Rule::name);

  /** The settings that belong to any built-in rule. */
  public static final List<Setting<?>> SETTINGS = Offer.settingsOf(BUILT_IN);

  static final Form<Rule> FORM =
      ALL.form()
          .that(
              rule -> !rule.name().contains(":"),
              "give a rule's name alone, and its settings apart");

  private Rules() {}

  /**
   * Makes the rule of a complete recipe, or refuses the network. Through time, any rule is clipped.
   */
  public static LearningRule make(Recipe recipe, Network network) {
    LearningRule rule = recipe.get(Settings.RULE).maker().apply(network, recipe);
    return network.hasSteps() ? rule.clipped(recipe.single(C1)) : rule;
  }

  /** Makes it as a trainer has it at the first batch, for a caller that only looks at updates. */
  public static LearningRule started(Recipe recipe, Network network) {
    LearningRule rule = make(recipe, network);
    rule.startEpoch(dryEpoch(1, new RandomStream(seed(recipe)).fork("rule")));
    return rule;
  }

  /** Returns an epoch that has no data to pass through, so that nothing is learned in it. */
  public static Epoch dryEpoch(int number, RandomStream random) {
    return new Epoch(number, random, (rule, rate) -> {});
  }

  static long seed(Recipe recipe) {
    return recipe.get(Settings.SEED);
  }

  private static Rule rule(
      String name, List<Setting<?>> own, BiFunction<Network, Recipe, LearningRule> maker) {
    BUILT_IN.add(
        new Offer<>("rule", name, own, (full, any) -> new Rule(full, maker), Optional.empty()));
    return new Rule(name, maker);
  }
}
