package dev.lra.tools.explain;

import dev.lra.network.Gate;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.network.Operations;
import dev.lra.network.Parameter;
import dev.lra.numeric.Extent;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes what a network computes as formulas, in the symbols of docs/guide.md. */
final class Symbols implements Operations<String> {
  private static final Pattern OF_LAYER =
      Pattern.compile("layers\\.([0-9]+)\\.((?:(?:query|key|value|out|up|down)\\.)?)(.*)");

  /** Letters for the values inside a body, which have no other meaning. */
  private static final String INNER = "amnqrsu";

  private final Network network;

  private String lastState = "";

  Symbols(Network network) {
    this.network = network;
  }

  /** Returns the symbol of a matrix, such as W₁, or the end of its name if it has no letter. */
  static String of(Parameter parameter) {
    Matcher name = OF_LAYER.matcher(parameter.name());
    return name.matches()
        ? name.group(2) + letter(name.group(3)) + down(Integer.parseInt(name.group(1)) + 1)
        : parameter.name();
  }

  /** Puts a layer's number, which counts from 1, for _, and that of the layer above for ↑. */
  static String fill(String pattern, Layer layer) {
    return pattern.replace("_", down(layer.index() + 1)).replace("↑", down(layer.index() + 2));
  }

  private static String letter(String name) {
    return switch (name) {
      case "weight" -> "W";
      case "bias" -> "b";
      case "feedback" -> "E";
      case "recurrent.weight" -> "V";
      case "recurrent.feedback" -> "Eᵥ";
      case "skip.weight" -> "P";
      case "skip.bias" -> "bₚ";
      case "skip.feedback" -> "Eₚ";
      default -> name;
    };
  }

  private static String down(int number) {
    return (number < 10 ? "" : down(number / 10)) + (char) ('₀' + number % 10);
  }

  /** Returns the symbol of what the layer of that index reads. */
  String inputOf(int index) {
    if (index == 0) {
      return "x";
    }
    Layer below = network.layers().get(index - 1);
    return fill(passesOnGated(below) ? gatedOf(below) : "o_", below);
  }

  /** Returns the symbol of what a part of a layer's body reads. */
  String inputOf(Layer layer, int part) {
    return part == 0
        ? inputOf(layer.index())
        : fill(INNER.charAt((part - 1) % INNER.length()) + "_", layer);
  }

  /** Returns the formula of what a layer passes on, from its z or z*. */
  String outputOf(Layer layer) {
    String gated = fill(gatedOf(layer), layer);
    String sum =
        network
            .residualEndingWith(layer)
            .map(block -> add(gated, block.path().describe(this, inputOf(block.first()))))
            .orElse(gated);
    return network.tailOf(layer).describe(this, sum);
  }

  /** Returns whether no skip and no tail follow a layer. */
  boolean passesOnGated(Layer layer) {
    return !layer.plan().hasSkip() && network.tailOf(layer).isEmpty();
  }

  /** Returns the symbol of a layer's g(z) at the step before. */
  String lastStateOf(Layer layer) {
    return fill(gatedOf(layer), layer) + "(before)";
  }

  @Override
  public void enter(Layer layer) {
    lastState = lastStateOf(layer);
  }

  @Override
  public String dense(String x, Parameter weights, Parameter bias) {
    return of(weights) + "·" + x + " + " + of(bias);
  }

  @Override
  public String convolution(
      String x, Parameter weights, Parameter bias, int stride, Extent output) {
    return of(weights) + " ∗ " + x + " + " + of(bias);
  }

  @Override
  public String recurrence(
      String x, Parameter weights, boolean gated, UnaryOperator<String> units) {
    String ofState = of(weights) + "·" + lastState;
    return gated ? call("gru", x + ", " + ofState + ", " + lastState) : add(x, ofState);
  }

  @Override
  public String attention(String queries, String keys, String values, int heads, boolean causal) {
    return "the values of %s, mixed by the shares softmax(query·key / √(the numbers in a key)) in %s head(s)"
        .formatted(causal ? "this step and earlier ones" : "all steps", heads);
  }

  @Override
  public String places(String x, Parameter table) {
    return add(x, "this step's row of " + of(table));
  }

  @Override
  public String window(String x, int size, int stride) {
    return "the %s steps of %s around each, side by side".formatted(size, x);
  }

  @Override
  public String slopes(String x) {
    return x + " beside its change to the next step";
  }

  @Override
  public String dropout(String x, float probability) {
    return call("dropout", x);
  }

  @Override
  public String add(String x, String other) {
    return x + " + " + other;
  }

  @Override
  public String other(String x, String kind, String name) {
    return call(name, x);
  }

  private static String gatedOf(Layer layer) {
    return layer.gate().equals(Gate.NONE) ? "z_" : "z*_";
  }

  private static String call(String function, String x) {
    return function + "(" + x + ")";
  }
}
