package dev.lra.network;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.Extent;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a hidden layer is made of, before the shape of its input is known. Immutable.
 *
 * <pre>{@code
 * LayerPlan.dense(new Units(64, Activation.TANH)).with(Part.dropout(0.2f))
 * LayerPlan.parse("conv:32+batchnorm+pool").withUnits(Activation.RELU, Gate.NONE)
 * }</pre>
 */
public final class LayerPlan {
  /** How its text begins, such as {@code conv:32}. */
  final String word;

  final LayerKind kind;

  /** The number of layers that its skip goes round, and 0 if it has none. */
  final int skip;

  private final Units units;
  private final List<Part> parts;

  LayerPlan(String word, LayerKind kind, Units units) {
    this(word, kind, units, List.of(), kind.isResidual() ? 1 : 0);
  }

  private LayerPlan(String word, LayerKind kind, Units units, List<Part> parts, int skip) {
    this.word = word;
    this.kind = kind;
    this.units = units;
    this.parts = parts;
    this.skip = skip;
  }

  /** Returns a layer whose units each read all of its input. */
  public static LayerPlan dense(Units units) {
    return new LayerPlan(Integer.toString(units.width()), Dense.KIND, units);
  }

  /** Returns the recurrent layer of Appendix B, whose units also read their own last g(z). */
  public static LayerPlan recurrent(Units units) {
    return new LayerPlan("rnn:" + units.width(), Recurrence.ELMAN, units);
  }

  /** Returns gated recurrent units. They have functions of their own, so their f is linear. */
  public static LayerPlan gru(int width) {
    return new LayerPlan("gru:" + width, Recurrence.GRU, new Units(width, Activation.LINEAR));
  }

  /**
   * Reads what {@link #toString} writes, such as {@code conv:64:5+batchnorm+skip+pool}. The units
   * are linear and have no gate, until {@link #withUnits} says otherwise.
   *
   * @param own parts of your own that the text may name
   * @throws IllegalArgumentException with what is wrong
   */
  public static LayerPlan parse(String text, Part... own) {
    return parse(text, name -> Names.ownOr(name, List.of(own), Part::name, Part::named));
  }

  /** As {@link #parse(String, Part...)}, with a function that knows every part by its name. */
  public static LayerPlan parse(String text, Function<String, Part> parts) {
    return Notation.read(text, parts);
  }

  /**
   * Returns the sizes that hidden layers would have, without making their weights.
   *
   * @throws IllegalArgumentException if one cannot take its input, with a sentence that names it
   */
  public static List<LayerShape> shapesOn(Extent input, List<LayerPlan> hidden) {
    return new Assembly(input, hidden, false).layers.stream().map(Layer::shape).toList();
  }

  /** Returns this layer with more parts. Those of the body, and of the tail, act in order. */
  public LayerPlan with(Part... more) {
    List<Part> all = Stream.concat(parts.stream(), Stream.of(more)).toList();
    return new LayerPlan(word, kind, units, all, skip);
  }

  /** Returns this layer with a path round it and the layers before it, so many in all. */
  LayerPlan withSkip(int layers) {
    require(layers >= 1, "A skip goes round at least 1 layer, not %s", layers);
    return new LayerPlan(word, kind, units, parts, layers);
  }

  /** Returns this layer with another f and g. GRUs and transformers keep their linear f. */
  public LayerPlan withUnits(Activation activation, Gate gate) {
    Activation f = kind.hasOwnFunctions() ? Activation.LINEAR : activation;
    return new LayerPlan(word, kind, new Units(units.width(), f, gate), parts, skip);
  }

  /** Returns the units. Of a convolution, they are those at one position. */
  public Units units() {
    return units;
  }

  /** Returns the parts, without the skip. */
  public List<Part> parts() {
    return parts;
  }

  /** Returns whether a skip ends with this layer. */
  public boolean hasSkip() {
    return skip > 0;
  }

  /** Returns whether it has a batch norm or a layer norm. */
  public boolean hasNorm() {
    return parts.contains(Part.BATCH_NORM) || parts.contains(Part.LAYER_NORM);
  }

  /** Returns whether it is a convolution, of pictures or along steps. */
  public boolean convolves() {
    return kind instanceof Convolutional.Kind;
  }

  /** Returns whether its input must be a picture, unless it is a convolution along steps. */
  public boolean readsPictures() {
    return kind.readsPictures();
  }

  /** Returns whether it works on steps, as recurrent layers and attention do. */
  public boolean readsSteps() {
    return kind.readsSteps();
  }

  /** Returns whether it has functions of its own in place of f, as GRUs and transformers do. */
  public boolean hasOwnFunctions() {
    return kind.hasOwnFunctions();
  }

  /** Returns whether it is a part of a transformer: attention, or what goes below or above it. */
  public boolean isOfTransformer() {
    return kind instanceof Transformer;
  }

  /** Returns this layer's g, parts and skip with another kind of body. */
  LayerPlan as(String otherWord, LayerKind other) {
    return new LayerPlan(otherWord, other, units, parts, skip);
  }

  /** Returns whether this is a layer of the paper's experiments: dense, with no part or skip. */
  public boolean isPlain() {
    return kind.equals(Dense.KIND) && parts.isEmpty() && !hasSkip();
  }

  /** Returns the layer as the command line and a model write it, without f and g. */
  @Override
  public String toString() {
    return Notation.write(this);
  }
}
