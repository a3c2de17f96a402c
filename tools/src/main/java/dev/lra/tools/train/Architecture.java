package dev.lra.tools.train;

import dev.lra.data.Goal;
import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Head;
import dev.lra.network.Initializer;
import dev.lra.network.Layer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Part;
import dev.lra.tools.settings.Catalogue;
import dev.lra.tools.settings.Plugins;
import dev.lra.tools.settings.Setting;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.settings.Use;
import dev.lra.tools.settings.Value;
import dev.lra.tools.settings.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The settings that describe a network, and the way from them to its layers and back. */
public final class Architecture {
  private static final List<String> ACTIVATIONS = Catalogue.ACTIVATIONS.names(Plugins.NONE);
  private static final List<String> GATES = Catalogue.GATES.names(Plugins.NONE);
  private static final List<String> INITS =
      List.of("zero", "normal:STD", "uniform-fan-in", "glorot", "orthogonal");

  /** The hidden layers. */
  public static final Setting<List<LayerPlan>> HIDDEN =
      Setting.ofNames(
              "hidden",
              "LAYERS",
              HiddenLayers::read,
              "The hidden layers, as 8x128, 256,128,64 or none. A layer is a width, conv:FILTERS[:SIZE[:STRIDE]], rnn:WIDTH or gru:WIDTH, then parts, with at most one norm: +"
                  + String.join(", +", Part.usages())
                  + ".")
          .orElse("8x128");

  /** The paper's f. */
  public static final Setting<List<Use<Activation>>> ACTIVATION =
      Setting.ofNames(
              "activation",
              "F[,F...]",
              (text, plugins) -> units(text, Catalogue.ACTIVATIONS, Activation::name, plugins),
              "The paper's f, for all hidden layers or for each: "
                  + String.join(", ", ACTIVATIONS)
                  + ". Default: tanh, and sigmoid under the gate bernoulli.")
          .offering(ACTIVATIONS);

  /** The paper's g. */
  public static final Setting<List<Use<Gate>>> GATE =
      Setting.ofNames(
              "gate",
              "G[,G...]",
              (text, plugins) -> units(text, Catalogue.GATES, Gate::name, plugins),
              "The paper's g, for all hidden layers or for each: " + String.join(", ", GATES) + ".")
          .offering(GATES)
          .orElse("none");

  /** The starting weights. */
  public static final Setting<Initializer> INIT =
      Setting.of(
              "init",
              "NAME",
              Architecture::readInit,
              "The starting weights: " + String.join(", ", INITS) + ".")
          .offering(INITS)
          .orElse("glorot");

  /** What the top layer gives. */
  public static final Setting<Goal> TASK =
      Setting.choice("task", Goal.class, "Whether to predict a class or numbers")
          .orElse("classify")
          .unrecordedMeans("classify");

  private Architecture() {}

  /** Returns the head that the task needs. */
  public static Head head(Settings settings) {
    return settings.is(TASK, Goal.REGRESS) ? Head.LINEAR : Head.SOFTMAX;
  }

  /** Returns the hidden layers that resolved settings describe. */
  public static List<LayerPlan> layers(Settings settings) {
    List<LayerPlan> layers = new ArrayList<>(settings.get(HIDDEN));
    List<Use<Activation>> activations = perLayer(settings, ACTIVATION);
    List<Use<Gate>> gates = perLayer(settings, GATE);
    for (int i = 0; i < layers.size(); i++) {
      LayerPlan layer = HiddenLayers.withValues(layers.get(i), settings);
      layers.set(
          i, layer.withUnits(activations.get(i).make(settings), gates.get(i).make(settings)));
    }
    return List.copyOf(layers);
  }

  /** Returns the settings that describe a network. */
  static Settings of(Network network, Plugins plugins) {
    Settings task =
        Settings.NONE
            .with(plugins)
            .with(TASK, network.head() == Head.LINEAR ? "regress" : "classify");
    return network.hiddenLayers().isEmpty()
        ? task.with(HIDDEN, "none")
        : withValuesAsFlags(
            task.with(HIDDEN, join(network, layer -> layer.plan().toString()))
                .with(ACTIVATION, join(network, layer -> layer.activation().name()))
                .with(GATE, join(network, layer -> layer.gate().name())));
  }

  /** Returns the activations, gates and parts that the settings name. */
  static List<Use<?>> uses(Settings settings) {
    List<Use<?>> uses = new ArrayList<>(settings.find(ACTIVATION).orElse(List.of()));
    uses.addAll(settings.find(GATE).orElse(List.of()));
    for (LayerPlan layer : settings.find(HIDDEN).orElse(List.of())) {
      layer
          .parts()
          .forEach(part -> uses.add(Catalogue.PARTS.read(part.name(), settings.plugins())));
    }
    return uses;
  }

  /** Returns the activations that go with the gates when the user names none. */
  static String usualActivation(Settings settings) {
    return settings.get(GATE).stream()
        .map(gate -> gate.text().equals(Gate.BERNOULLI.name()) ? "sigmoid" : "tanh")
        .collect(Collectors.joining(","));
  }

  static boolean isRecurrent(Settings settings) {
    return settings.get(HIDDEN).stream().anyMatch(LayerPlan::isRecurrent);
  }

  static boolean isStochastic(Settings settings) {
    return settings.get(GATE).stream().anyMatch(gate -> gate.make(settings).isRandom());
  }

  /** Returns a value for each hidden layer, from a list of that length or of one. */
  static <T> List<T> perLayer(Settings settings, Setting<List<T>> setting) {
    int layers = settings.get(HIDDEN).size();
    List<T> entries = settings.get(setting);
    Values.require(
        entries.size() == 1 || entries.size() == layers,
        "%s has %s entries for %s hidden layers; give one for all, or one for each"
            .formatted(setting.flag(), entries.size(), layers));
    return entries.size() == 1 ? Collections.nCopies(layers, entries.get(0)) : entries;
  }

  /**
   * Turns lwta:2 into lwta with --block-size 2 if all layers agree, so that a flag can change it.
   */
  private static Settings withValuesAsFlags(Settings stored) {
    List<Use<?>> uses = uses(stored);
    Settings settings = stored;
    for (Use<?> use : uses) {
      Settings values = use.inName();
      boolean agreed =
          use.offer().own().stream()
              .allMatch(
                  own ->
                      uses.stream()
                          .map(Use::inName)
                          .allMatch(other -> !other.has(own) || other.agree(values, own)));
      if (agreed && !use.offer().own().isEmpty()) {
        String word = "(?<![^,+])" + Pattern.quote(use.text()) + "(?![^,+])";
        for (Setting<?> list : List.of(HIDDEN, ACTIVATION, GATE)) {
          settings = settings.with(list, settings.text(list).replaceAll(word, use.offer().name()));
        }
        settings = settings.with(values);
      }
    }
    return settings;
  }

  /** Values after a name are spelled by the thing itself, as in the sigmoid:2.5 of annealing. */
  private static <T> Value<List<Use<T>>> units(
      String text, Catalogue<T> catalogue, Function<T, String> nameOf, Plugins plugins) {
    return Values.list(
        text,
        word -> {
          Use<T> use = catalogue.read(word, plugins);
          return new Value<>(
              word.contains(":") ? nameOf.apply(use.makeAsWritten()) : use.text(), use);
        });
  }

  private static Value<Initializer> readInit(String text) {
    String name =
        text.startsWith("normal:")
            ? "normal:" + Values.notNegative(text.substring("normal:".length())).text()
            : Values.oneOf(INITS, word -> word).apply(text).text();
    return new Value<>(name, Initializer.named(name));
  }

  private static String join(Network network, Function<Layer, String> entry) {
    return network.hiddenLayers().stream().map(entry).collect(Collectors.joining(","));
  }
}
