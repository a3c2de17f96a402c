package dev.lra.tools.train;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Head;
import dev.lra.network.Initializer;
import dev.lra.network.Layer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.tools.settings.Setting;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.settings.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The settings that describe a network, and the way from them to its layers and back. */
public final class Architecture {
  private static final List<String> ACTIVATIONS =
      Activation.builtIn().stream().map(Activation::name).toList();
  private static final List<String> GATES =
      Gate.builtIn().stream().map(gate -> gate.name().replaceFirst(":.*", "")).toList();
  private static final List<String> INITS =
      List.of("zero", "normal:STD", "uniform-fan-in", "glorot", "orthogonal");

  /** The hidden layers. */
  public static final Setting HIDDEN =
      Setting.of(
              "hidden",
              "LAYERS",
              HiddenLayers::spell,
              "The hidden layers, as 8x128, 256,128,64 or none. A layer is a width, conv:FILTERS[:SIZE[:STRIDE]], rnn:WIDTH or gru:WIDTH, then any of +batchnorm or +layernorm, +skip, +pool[:K], +avgpool[:K|:all] and +dropout:P.")
          .orElse("8x128");

  /** The paper's f. */
  public static final Setting ACTIVATION =
      Setting.of(
              "activation",
              "F[,F...]",
              Values.listOf(Architecture::spellActivation),
              "The paper's f, for all hidden layers or for each: "
                  + String.join(", ", ACTIVATIONS)
                  + ". Default: tanh, and sigmoid under the gate bernoulli.")
          .offering(ACTIVATIONS);

  /** The paper's g. */
  public static final Setting GATE =
      Setting.of(
              "gate",
              "G[,G...]",
              Values.listOf(Architecture::spellGate),
              "The paper's g, for all hidden layers or for each: " + String.join(", ", GATES) + ".")
          .offering(GATES)
          .orElse("none");

  /** How many units compete. */
  public static final Setting BLOCK_SIZE =
      Setting.of("block-size", "N", Values.wholeFrom(1), "The units that compete in (soft-)lwta.")
          .orElse(Integer.toString(Gate.DEFAULT_BLOCK));

  /** The starting weights: a name for {@link Initializer#named}. */
  public static final Setting INIT =
      Setting.of(
              "init",
              "NAME",
              Architecture::spellInit,
              "The starting weights: " + String.join(", ", INITS) + ".")
          .offering(INITS)
          .orElse("glorot");

  /** What the top layer gives. */
  public static final Setting TASK =
      Setting.choice(
              "task", List.of("classify", "regress"), "Whether to predict a class or numbers")
          .orElse("classify")
          .unrecordedMeans("classify");

  private Architecture() {}

  /** Returns the head that the task needs. */
  public static Head head(Settings settings) {
    return settings.find(TASK).orElse("classify").equals("regress") ? Head.LINEAR : Head.SOFTMAX;
  }

  /** Returns the hidden layers that resolved settings describe. */
  public static List<LayerPlan> layers(Settings settings) {
    List<LayerPlan> layers = new ArrayList<>(HiddenLayers.parse(settings.text(HIDDEN)));
    List<String> activations = perLayer(settings, ACTIVATION);
    List<String> gates = perLayer(settings, GATE);
    for (int i = 0; i < layers.size(); i++) {
      String block = gates.get(i).endsWith("lwta") ? ":" + settings.text(BLOCK_SIZE) : "";
      Gate gate = Gate.named(gates.get(i) + block);
      layers.set(i, layers.get(i).withUnits(Activation.named(activations.get(i)), gate));
    }
    return List.copyOf(layers);
  }

  /** Returns the settings that describe a network. */
  static Settings of(Network network) {
    Settings task =
        Settings.NONE.with(TASK, network.head() == Head.LINEAR ? "regress" : "classify");
    if (network.hiddenLayers().isEmpty()) {
      return task.with(HIDDEN, "none");
    }
    Settings settings =
        task.with(HIDDEN, join(network, layer -> layer.plan().toString()))
            .with(ACTIVATION, join(network, layer -> layer.activation().name()));
    String gates = join(network, layer -> layer.gate().name());
    List<Integer> blocks =
        network.hiddenLayers().stream()
            .map(Layer::gate)
            .filter(gate -> gate.name().contains("lwta"))
            .map(Gate::blockSize)
            .distinct()
            .toList();
    return blocks.size() == 1
        ? settings.with(GATE, gates.replaceAll(":[0-9]+", "")).with(BLOCK_SIZE, blocks.get(0))
        : settings.with(GATE, gates);
  }

  /** Returns the activations that go with the gates when the user names none. */
  static String usualActivation(Settings settings) {
    return Stream.of(settings.text(GATE).split(",", -1))
        .map(gate -> gate.equals(Gate.BERNOULLI.name()) ? "sigmoid" : "tanh")
        .collect(Collectors.joining(","));
  }

  static boolean isRecurrent(Settings settings) {
    return HiddenLayers.parse(settings.text(HIDDEN)).stream().anyMatch(LayerPlan::isRecurrent);
  }

  static boolean isStochastic(Settings settings) {
    return settings.text(GATE).contains(Gate.BERNOULLI.name());
  }

  /** Returns a value for each hidden layer, from a list of that length or of one. */
  static List<String> perLayer(Settings settings, Setting setting) {
    int layers = HiddenLayers.parse(settings.text(HIDDEN)).size();
    List<String> entries = List.of(settings.text(setting).split(",", -1));
    if (entries.size() != 1 && entries.size() != layers) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s has %d entries for %d hidden layers; give one for all, or one for each",
              setting.flag(),
              entries.size(),
              layers));
    }
    return entries.size() == 1 ? Collections.nCopies(layers, entries.get(0)) : entries;
  }

  /** A model that was annealed has activations such as {@code sigmoid:2.5}. */
  private static String spellActivation(String text) {
    return text.startsWith("sigmoid:")
        ? Activation.named(text).name()
        : Values.oneOf(ACTIVATIONS).apply(text);
  }

  private static String spellGate(String text) {
    return text.contains("lwta:") ? Gate.named(text).name() : Values.oneOf(GATES).apply(text);
  }

  private static String spellInit(String text) {
    return text.startsWith("normal:")
        ? "normal:" + Values.notNegative(text.substring("normal:".length()))
        : Values.oneOf(INITS).apply(text);
  }

  private static String join(Network network, Function<Layer, String> entry) {
    return network.hiddenLayers().stream().map(entry).collect(Collectors.joining(","));
  }
}
