package dev.lra.tools.verify;

import static dev.lra.tools.train.Architecture.ACTIVATION;
import static dev.lra.tools.train.Architecture.GATE;

import dev.lra.analysis.Discrepancy;
import dev.lra.analysis.GradientCheck;
import dev.lra.network.Activity;
import dev.lra.network.Head;
import dev.lra.network.Initializer;
import dev.lra.network.Layer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Part;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.rule.LearningRule;
import dev.lra.rule.Update;
import dev.lra.tools.run.RunFlags;
import dev.lra.tools.settings.Catalogue;
import dev.lra.tools.settings.Offer;
import dev.lra.tools.settings.Plugins;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.train.Architecture;
import dev.lra.tools.train.HiddenLayers;
import dev.lra.tools.train.TrainFlags;
import dev.lra.tools.train.TrainRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One kind of network on which the claims are tried, with one random batch. */
final class Subject {
  /** Odd and uneven, so that a mix-up of sizes or a dropped remainder shows. */
  private static final Extent PICTURE = new Extent(7, 5, 2);

  private final Settings settings;
  private final List<LayerPlan> hidden;
  private final Extent extent;
  private final Matrix input;
  private final Matrix labels;

  private Subject(Settings chosen) {
    TrainRequest train = new TrainRequest(onlyUnits(chosen));
    this.settings = chosen.with(ACTIVATION, train.resolved().text(ACTIVATION));
    this.hidden = train.layers();
    this.extent = HiddenLayers.smallInput(hidden, settings.get(VerifyFlags.FEATURES), PICTURE);
    // This refuses layers that do not fit together.
    new Network(extent, hidden, settings.get(VerifyFlags.CLASSES), Architecture.head(settings));
    RandomStream random = new RandomStream(seed()).fork("batch");
    this.input = new Matrix(samples(), extent.size());
    this.labels = new Matrix(samples(), settings.get(VerifyFlags.CLASSES));
    random.fillNormal(1, input);
    for (int sample = 0; sample < samples(); sample++) {
      labels.set(sample, random.nextInt(labels.columns()), 1);
    }
    if (Architecture.head(settings) == Head.LINEAR) {
      random.fillNormal(1, labels);
    }
  }

  /** Returns the units that were chosen or, for what was left open, each choice that fits. */
  static List<Subject> all(Settings settings, boolean layersAreOpen) {
    List<Settings> candidates = new ArrayList<>();
    Plugins plugins = settings.plugins();
    Settings gated = Settings.NONE.with(GATE, "none").with(settings);
    if (settings.has(ACTIVATION)) {
      candidates.add(gated);
    } else {
      Catalogue.ACTIVATIONS.names(plugins).forEach(f -> candidates.add(gated.with(ACTIVATION, f)));
    }
    if (!settings.has(GATE)) {
      Catalogue.GATES.names(plugins).stream()
          .filter(g -> !g.equals("none"))
          .forEach(g -> candidates.add(settings.with(GATE, g)));
    }
    if (layersAreOpen) {
      Settings smooth = Settings.NONE.with(ACTIVATION, "tanh").with(gated);
      for (Offer<Part> part : plugins.parts()) {
        candidates.add(smooth.with(Architecture.HIDDEN, "2x12+" + part.name()));
        candidates.add(smooth.with(Architecture.HIDDEN, "2xconv:3+" + part.name()));
      }
    }
    List<Subject> subjects = new ArrayList<>();
    List<BadInputException> refusals = new ArrayList<>();
    for (Settings candidate : candidates) {
      try {
        subjects.add(new Subject(candidate));
      } catch (BadInputException refusal) {
        refusals.add(refusal);
      }
    }
    if (subjects.isEmpty()) {
      throw refusals.get(0);
    }
    return subjects;
  }

  /** Returns its units, and its layers unless they are the {@code usual} ones. */
  String name(String usual) {
    String gate = settings.text(GATE);
    return settings.text(ACTIVATION)
        + (gate.equals("none") ? "" : " under " + gate)
        + (layers().equals(usual) ? "" : " in " + layers());
  }

  private String layers() {
    return settings.text(Architecture.HIDDEN);
  }

  /** Makes a rule as {@code train} would, or refuses the network. */
  LearningRule rule(String name, Network network) {
    return new TrainRequest(onlyUnits(settings).with(TrainFlags.RULE, name)).startedRule(network);
  }

  List<LayerPlan> hidden() {
    return hidden;
  }

  boolean isDifferentiable() {
    return hidden.stream().allMatch(layer -> layer.units().gate().isDifferentiable());
  }

  boolean isRecurrent() {
    return hidden.stream().anyMatch(LayerPlan::isRecurrent);
  }

  int samples() {
    return settings.get(VerifyFlags.BATCH);
  }

  int steps() {
    return settings.get(VerifyFlags.STEPS);
  }

  int classes() {
    return labels.columns();
  }

  long seed() {
    return settings.get(RunFlags.SEED);
  }

  Initializer initializer() {
    return settings.get(Architecture.INIT);
  }

  /**
   * Makes a network of these layers. Biases and norms are random: zeros and ones would hide
   * mistakes.
   */
  Network network(List<LayerPlan> layers) {
    return drawn(new Network(extent, layers, classes(), Architecture.head(settings)));
  }

  Network drawn(Network network) {
    network.initialize(initializer(), seed());
    RandomStream random = new RandomStream(seed()).fork("biases");
    network.layers().forEach(layer -> random.fillNormal(0.1f, layer.bias().values()));
    for (Layer layer : network.layers()) {
      layer.body().parameters().stream()
          .skip(2)
          .forEach(parameter -> random.fillUniform(0.5f, 1.5f, parameter.values()));
    }
    return network;
  }

  GradientCheck check(Network network) {
    return new GradientCheck(network, input, labels);
  }

  /** Compares the update of {@code rule} with {@code factor} times that of {@code other}. */
  Stream<Discrepancy> compare(Network network, LearningRule rule, int factor, LearningRule other) {
    Activity activity = new Activity(network).forward(input, new RandomStream(seed()));
    Update actual = new Update();
    Update expected = new Update();
    rule.computeUpdate(activity, labels, actual);
    other.computeUpdate(activity, labels, expected);
    return Stream.of(Discrepancy.between(network.parameters(), actual, factor, expected));
  }

  private static Settings onlyUnits(Settings settings) {
    return settings
        .without(VerifyFlags.FEATURES)
        .without(VerifyFlags.CLASSES)
        .without(VerifyFlags.STEPS)
        .without(VerifyFlags.TOLERANCE)
        .without(VerifyFlags.GRADIENT);
  }
}
