package dev.lra.recipe;

import static dev.lra.recipe.DataSettings.VALIDATION;
import static dev.lra.recipe.RuleSettings.BETA;
import static dev.lra.recipe.RuleSettings.C1;
import static dev.lra.recipe.RuleSettings.C2;
import static dev.lra.recipe.RuleSettings.EPSILON;
import static dev.lra.recipe.RuleSettings.FEEDBACK;
import static dev.lra.recipe.RuleSettings.FEEDBACK_STD;
import static dev.lra.recipe.RuleSettings.HALTING;
import static dev.lra.recipe.RuleSettings.LOCAL_LOSS;
import static dev.lra.recipe.RuleSettings.NORMALIZE;
import static dev.lra.recipe.RuleSettings.SUBGRAPH_DEPTH;
import static dev.lra.recipe.RuleSettings.TARGET_STEPS;
import static dev.lra.recipe.Settings.ACTIVATION;
import static dev.lra.recipe.Settings.ADAM_RATE;
import static dev.lra.recipe.Settings.BLOCK_SIZE;
import static dev.lra.recipe.Settings.EVAL_SAMPLES;
import static dev.lra.recipe.Settings.FROM;
import static dev.lra.recipe.Settings.GATE;
import static dev.lra.recipe.Settings.HIDDEN;
import static dev.lra.recipe.Settings.INIT;
import static dev.lra.recipe.Settings.KEEP;
import static dev.lra.recipe.Settings.MOMENTUM;
import static dev.lra.recipe.Settings.OPTIMIZER;
import static dev.lra.recipe.Settings.SMOOTHING;

import dev.lra.network.Head;
import dev.lra.network.LayerPlan;
import dev.lra.rule.FeedbackKind;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What follows from the rule, the activations, the gates and the parts that a recipe names. */
public final class Uses {
  private final Recipe recipe;
  private final Set<Setting<?>> own = new HashSet<>();
  private final Map<String, Plugins.Jar> jars = new TreeMap<>();

  private Uses(Recipe recipe) {
    this.recipe = recipe;
  }

  /** Looks at a recipe that has its activations. */
  public static Uses of(Recipe recipe) {
    Uses uses = new Uses(recipe);
    uses.add(Rules.ALL, List.of(recipe.get(Settings.RULE)));
    uses.add(Catalogue.ACTIVATIONS, recipe.get(Settings.ACTIVATION));
    uses.add(Catalogue.GATES, recipe.get(Settings.GATE));
    recipe.get(Settings.HIDDEN).forEach(layer -> uses.add(Catalogue.PARTS, layer.parts()));
    return uses;
  }

  /** Returns the jars whose code it uses, in the order of their hashes. */
  public List<Plugins.Jar> jars() {
    return List.copyOf(jars.values());
  }

  /** Returns those of some settings, and of the plugins' settings, that a run records. */
  List<Setting<?>> recorded(List<Setting<?>> settings) {
    List<Setting<?>> plugins = recipe.plugins().settings();
    List<Setting<?>> ofOthers = Settings.join(Rules.SETTINGS, List.of(BLOCK_SIZE), plugins);
    boolean sign = own.contains(FEEDBACK) && recipe.is(FEEDBACK, FeedbackKind.SIGN);
    Map<Setting<?>, Boolean> bears =
        Map.of(
            C1, own.contains(C1) || Layers.readSequences(recipe) || Layers.attend(recipe),
            EVAL_SAMPLES, Layers.areRandom(recipe),
            FEEDBACK_STD, own.contains(FEEDBACK_STD) && !sign,
            MOMENTUM, !recipe.is(OPTIMIZER, OptimizerKind.RMSPROP),
            ADAM_RATE, recipe.is(OPTIMIZER, OptimizerKind.MUON),
            INIT, !recipe.has(FROM));
    return Settings.join(settings, plugins).stream()
        .filter(one -> bears.getOrDefault(one, own.contains(one) || !ofOthers.contains(one)))
        .toList();
  }

  /** Returns a complete recipe without the settings that it records, but that have no effect. */
  public static Recipe effective(Recipe complete) {
    List<LayerPlan> hidden = complete.get(HIDDEN);
    Recipe rest =
        hidden.stream().allMatch(LayerPlan::hasOwnFunctions)
            ? complete.without(ACTIVATION)
            : complete;
    if (hidden.isEmpty()) {
      // Only the top layer is left, which needs no target and no feedback.
      rest =
          rest.without(
              GATE,
              BLOCK_SIZE,
              BETA,
              C2,
              TARGET_STEPS,
              LOCAL_LOSS,
              NORMALIZE,
              SUBGRAPH_DEPTH,
              FEEDBACK,
              FEEDBACK_STD);
    }
    rest = Layers.head(complete) == Head.SOFTMAX ? rest : rest.without(SMOOTHING);
    rest = rest.find(EPSILON).orElse(0.0) > 0 ? rest : rest.without(HALTING);
    return complete.is(VALIDATION, 0) ? rest.without(KEEP) : rest;
  }

  private <T> void add(Catalogue<T> catalogue, List<T> things) {
    for (T thing : things) {
      own.addAll(catalogue.open(thing, recipe));
      catalogue
          .offerOf(thing, recipe)
          .flatMap(Offer::jar)
          .ifPresent(jar -> jars.put(jar.sha256(), jar));
    }
  }
}
