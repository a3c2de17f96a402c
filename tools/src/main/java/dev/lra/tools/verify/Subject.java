package dev.lra.tools.verify;

import dev.lra.analysis.Discrepancy;
import dev.lra.analysis.GradientCheck;
import dev.lra.network.Activation;
import dev.lra.network.Activity;
import dev.lra.network.Connection;
import dev.lra.network.Gate;
import dev.lra.network.Head;
import dev.lra.network.Layer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.network.Steps;
import dev.lra.network.Units;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.recipe.Catalogue;
import dev.lra.recipe.Defaults;
import dev.lra.recipe.Form;
import dev.lra.recipe.Layers;
import dev.lra.recipe.Offer;
import dev.lra.recipe.Plugins;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Rules;
import dev.lra.recipe.Setting;
import dev.lra.recipe.Settings;
import dev.lra.rule.LearningRule;
import dev.lra.rule.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One kind of network on which the claims are tried, with one random batch. */
final class Subject {
  static final Setting<Integer> FEATURES =
      Setting.of(
              "features",
              Form.COUNT,
              "The size of the random inputs. A convolution gets a small picture.")
          .orElse(9);
  static final Setting<Integer> CLASSES =
      Setting.of("classes", Form.whole(2, Integer.MAX_VALUE), "The classes or targets.").orElse(5);
  static final Setting<Integer> STEPS =
      Setting.of(
              "steps",
              Form.COUNT.labelled("T"),
              "The time steps of the recurrent networks: those of --hidden, or its first two layers as rnn and as gru.")
          .orElse(5);

  /** Odd and uneven, so that a mix-up of sizes or a dropped remainder shows. */
  private static final Extent PICTURE = new Extent(7, 5, 2);

  /** Skips that nest, with and without a projection, round a pool and a stride. */
  private static final String RESIDUAL = "conv:4+pool,conv:4+skip,conv:4:3:2+skip:3,8,8+skip:2";

  private final Recipe recipe;

  private final boolean eachStep;
  private final Network network;
  private final Steps steps;
  private final Matrix input;
  private final Matrix labels;

  /**
   * A network that reads steps gives numbers at each of them, or else a class after sequences of
   * unequal length. Biases and norms are random, since zeros and ones would hide mistakes.
   */
  private Subject(Recipe recipe, List<LayerPlan> hidden, boolean eachStep) {
    this.recipe = recipe;

    this.eachStep = eachStep;
    Extent extent = Layers.smallInput(hidden, recipe.get(FEATURES), PICTURE);
    int outputs = recipe.get(CLASSES);
    network =
        eachStep
            ? Network.answeringEachStep(extent, hidden, outputs, Head.LINEAR)
            : new Network(extent, hidden, outputs, Layers.head(recipe));
    network.initialize(recipe.get(Settings.INIT), seed());
    RandomStream random = new RandomStream(seed()).fork("batch");
    for (Layer layer : network.layers()) {
      List<Parameter> others = new ArrayList<>(layer.body().parameters());
      for (Connection product : network.connectionsOf(layer)) {
        others.removeAll(product.parameters());
        random.fillNormal(0.1f, product.bias().values());
      }
      others.forEach(each -> random.fillUniform(0.5f, 1.5f, each.values()));
    }

    int samples = recipe.get(Settings.BATCH);
    steps = new Steps().set(samples, network.readsSteps() ? recipe.get(STEPS) : 1);
    input = new Matrix(samples * steps.count(), extent.size());
    labels = new Matrix(eachStep ? input.rows() : samples, outputs);
    random.fillNormal(1, input);
    for (int sample = 0; !eachStep && sample < samples; sample++) {
      steps.setLength(sample, steps.count() - sample % steps.count());
      labels.set(sample, random.nextInt(outputs), 1);
    }
    if (network.head() == Head.LINEAR) {
      random.fillNormal(1, labels);
    }
  }

  /** Returns the units that were chosen or, for what was left open, each choice that fits. */
  static List<Subject> all(Recipe chosen, boolean layersAreOpen) {
    List<Recipe> candidates = new ArrayList<>();
    Plugins plugins = chosen.plugins();
    if (chosen.has(Settings.ACTIVATION)) {
      candidates.add(chosen);
    } else {
      Catalogue.ACTIVATIONS
          .names(plugins)
          .forEach(f -> candidates.add(chosen.withText(Settings.ACTIVATION, f)));
    }
    if (!chosen.has(Settings.GATE)) {
      Catalogue.GATES.names(plugins).stream()
          .filter(g -> !g.equals(Gate.NONE.name()))
          .forEach(g -> candidates.add(chosen.withText(Settings.GATE, g)));
    }
    if (layersAreOpen) {
      Recipe smooth = Recipe.NONE.withActivation(Activation.TANH).with(chosen);
      Stream.of(RESIDUAL, "transformer:8:2").map(smooth::withHidden).forEach(candidates::add);
      for (Offer<?> part : Catalogue.PARTS.added(plugins).toList()) {
        candidates.add(smooth.withHidden("2x12+" + part.name()));
        candidates.add(smooth.withHidden("2xconv:3+" + part.name()));
      }
    }
    List<Subject> subjects = new ArrayList<>();
    List<BadInputException> refusals = new ArrayList<>();
    for (Recipe candidate : candidates) {
      try {
        Recipe complete = Defaults.forRows(candidate);
        subjects.add(
            new Subject(
                candidate.with(Settings.ACTIVATION, complete.get(Settings.ACTIVATION)),
                Layers.of(complete),
                false));
      } catch (BadInputException refusal) {
        refusals.add(refusal);
      }
    }
    if (subjects.isEmpty()) {
      throw refusals.get(0);
    }
    return subjects;
  }

  /** Returns this subject, and the networks that read sequences with its layers or its units. */
  Stream<Subject> withRelatives() {
    if (network.readsSteps() && hidden().stream().noneMatch(LayerPlan::convolves)) {
      return Stream.of(this, new Subject(recipe, hidden(), true));
    }
    List<Units> units =
        hidden().stream().limit(2).filter(LayerPlan::isPlain).map(LayerPlan::units).toList();
    List<List<LayerPlan>> stacks = new ArrayList<>();
    if (!units.isEmpty() && !network.readsSteps()) {
      stacks.add(units.stream().map(LayerPlan::recurrent).toList());
      // A GRU has its own functions, so once is enough.
      if (units.get(0).activation().equals(Activation.TANH)
          && units.get(0).gate().equals(Gate.NONE)) {
        stacks.add(units.stream().map(each -> LayerPlan.gru(each.width())).toList());
      }
    }
    return Stream.concat(
        Stream.of(this), stacks.stream().flatMap(stack -> with(stack).withRelatives()));
  }

  /** Returns a subject like this with other layers. */
  Subject with(List<LayerPlan> layers) {
    return new Subject(recipe.with(Settings.HIDDEN, layers), layers, eachStep);
  }

  /** Returns its units, and its layers unless they are the {@code usual} ones. */
  String name(String usual) {
    String gate = recipe.text(Settings.GATE);
    String layers = recipe.text(Settings.HIDDEN);
    return recipe.text(Settings.ACTIVATION)
        + (gate.equals(Gate.NONE.name()) ? "" : " under " + gate)
        + (layers.equals(usual) ? "" : " in " + layers);
  }

  Network network() {
    return network;
  }

  List<LayerPlan> hidden() {
    return network.hiddenLayers().stream().map(Layer::plan).toList();
  }

  long seed() {
    return recipe.get(Settings.SEED);
  }

  boolean isDifferentiable() {
    return hidden().stream().allMatch(layer -> layer.units().gate().isDifferentiable());
  }

  /** Returns how many times as large LRA's update is as the batch's mean. */
  int sumOverMean() {
    return network.hasSteps() ? 1 : steps.samples();
  }

  /** Makes a rule as {@code train} would, or refuses the network. */
  LearningRule rule(String name) {
    return Rules.started(Defaults.forRows(recipe.withText(Settings.RULE, name)), network);
  }

  GradientCheck check() {
    return new GradientCheck(network, input, steps, labels);
  }

  /** Compares the update of {@code rule} with {@code factor} times that of {@code other}. */
  Stream<Discrepancy> compare(LearningRule rule, int factor, LearningRule other) {
    Activity activity = new Activity(network).forward(input, steps, new RandomStream(seed()));
    Update actual = new Update();
    Update expected = new Update();
    rule.computeUpdate(activity, labels, actual);
    other.computeUpdate(activity, labels, expected);
    return Stream.of(Discrepancy.between(network.parameters(), actual, factor, expected));
  }
}
