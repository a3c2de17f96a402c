package dev.lra.recipe;

import dev.lra.rule.FeedbackKind;
import java.util.ArrayList;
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

  /** Returns those of some settings, and of the plugins' settings, that have a bearing. */
  List<Setting<?>> bearing(List<Setting<?>> settings) {
    List<Setting<?>> plugins = recipe.plugins().settings();
    Set<Setting<?>> idle =
        new HashSet<>(Settings.join(Rules.SETTINGS, List.of(Settings.BLOCK_SIZE), plugins));
    idle.removeAll(own);
    if (Layers.readSequences(recipe) || Layers.attend(recipe)) {
      idle.remove(RuleSettings.C1);
    }
    if (!Layers.areRandom(recipe)) {
      idle.add(Settings.EVAL_SAMPLES);
    }
    if (own.contains(RuleSettings.FEEDBACK)
        && recipe.is(RuleSettings.FEEDBACK, FeedbackKind.SIGN)) {
      idle.add(RuleSettings.FEEDBACK_STD);
    }
    if (recipe.is(Settings.OPTIMIZER, OptimizerKind.RMSPROP)) {
      idle.add(Settings.MOMENTUM);
    }
    if (!recipe.is(Settings.OPTIMIZER, OptimizerKind.MUON)) {
      idle.add(Settings.ADAM_RATE);
    }
    if (recipe.has(Settings.FROM)) {
      idle.add(Settings.INIT);
    }
    List<Setting<?>> bearing = new ArrayList<>(Settings.join(settings, plugins));
    bearing.removeAll(idle);
    return bearing;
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
