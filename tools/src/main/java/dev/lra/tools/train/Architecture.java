package dev.lra.tools.train;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Initializer;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.network.Units;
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

/** The settings that describe a perceptron, and the way from them to its layers and back. */
public final class Architecture {
  private static final int MOST_LAYERS = 10_000;
  private static final List<String> ACTIVATIONS =
      Activation.builtIn().stream().map(Activation::name).toList();
  private static final List<String> GATES =
      Gate.builtIn().stream().map(gate -> gate.name().replaceFirst(":.*", "")).toList();
  private static final List<String> INITS =
      List.of("zero", "normal:STD", "uniform-fan-in", "glorot", "orthogonal");

  /** The widths of the hidden layers. */
  public static final Setting HIDDEN =
      Setting.of(
              "hidden",
              "WIDTHS",
              Architecture::spellWidths,
              "The hidden layers, as 8x128 or 256,128,64, or none.")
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

  private Architecture() {}

  /** Returns the hidden layers that resolved settings describe. */
  public static List<Units> units(Settings settings) {
    List<Integer> widths = widths(settings.text(HIDDEN));
    List<String> activations = perLayer(settings, ACTIVATION);
    List<String> gates = perLayer(settings, GATE);
    List<Units> units = new ArrayList<>();
    for (int i = 0; i < widths.size(); i++) {
      String block = gates.get(i).endsWith("lwta") ? ":" + settings.text(BLOCK_SIZE) : "";
      Gate gate = Gate.named(gates.get(i) + block);
      units.add(new Units(widths.get(i), Activation.named(activations.get(i)), gate));
    }
    return List.copyOf(units);
  }

  /** Returns the settings that describe a network. */
  static Settings of(Network network) {
    if (network.hiddenLayers().isEmpty()) {
      return Settings.NONE.with(HIDDEN, "none");
    }
    Settings settings =
        Settings.NONE
            .with(HIDDEN, join(network, layer -> Integer.toString(layer.width())))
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

  static boolean isStochastic(Settings settings) {
    return settings.text(GATE).contains(Gate.BERNOULLI.name());
  }

  /** Returns a value for each hidden layer, from a list of that length or of one. */
  static List<String> perLayer(Settings settings, Setting setting) {
    int layers = widths(settings.text(HIDDEN)).size();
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

  private static List<Integer> widths(String text) {
    if (text.equals("none")) {
      return List.of();
    }
    List<Integer> widths = new ArrayList<>();
    for (String part : text.split(",", -1)) {
      Values.require(
          part.matches("\\s*([1-9][0-9]{0,8}[xX×])?[1-9][0-9]{0,8}\\s*"),
          "give layers x width as in 8x128, or widths as in 256,128,64");
      String[] numbers = part.strip().split("[xX×]", -1);
      int layers = numbers.length == 1 ? 1 : Integer.parseInt(numbers[0]);
      Values.require(
          widths.size() + layers <= MOST_LAYERS, "give at most " + MOST_LAYERS + " layers");
      widths.addAll(Collections.nCopies(layers, Integer.valueOf(numbers[numbers.length - 1])));
    }
    return widths;
  }

  private static String spellWidths(String text) {
    List<Integer> widths = widths(text);
    if (widths.stream().distinct().count() == 1) {
      return widths.size() + "x" + widths.get(0);
    }
    return widths.isEmpty()
        ? text
        : widths.stream().map(String::valueOf).collect(Collectors.joining(","));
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
