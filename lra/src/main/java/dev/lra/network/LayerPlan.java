package dev.lra.network;

import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Convolution;
import dev.lra.numeric.Extent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a hidden layer is made of, before the shape of its input is known. Immutable.
 *
 * <pre>{@code
 * LayerPlan.convolution(new Units(32, Activation.RELU), 3, 1).with(Part.BATCH_NORM, Part.maxPool(2))
 * LayerPlan.parse("conv:32+batchnorm+pool").withUnits(Activation.RELU, Gate.NONE)
 * }</pre>
 */
public final class LayerPlan {
  final LayerKind kind;
  private final Units units;

  /** The side of a convolution's filters, and 0 for any other layer. */
  final int size;

  final int stride;
  private final List<Part> parts;
  private final boolean skip;

  private LayerPlan(
      LayerKind kind, Units units, int size, int stride, List<Part> parts, boolean skip) {
    this.kind = kind;
    this.units = units;
    this.size = size;
    this.stride = stride;
    this.parts = parts;
    this.skip = skip;
  }

  /** Returns a layer whose units each read all of its input. */
  public static LayerPlan dense(Units units) {
    return new LayerPlan(LayerKind.DENSE, units, 0, 1, List.of(), false);
  }

  /**
   * Returns a convolution, padded with {@code size / 2} zeros on each side.
   *
   * @param units the units at one position: their width is the number of filters
   * @param size the side of a filter, which is odd
   */
  public static LayerPlan convolution(Units units, int size, int stride) {
    if (size < 1 || size % 2 == 0 || stride < 1) {
      throw new BadInputException(
          "A convolution needs an odd size and a stride of at least 1, not %s and %s"
              .formatted(size, stride));
    }
    return new LayerPlan(LayerKind.CONVOLUTION, units, size, stride, List.of(), false);
  }

  /** Returns the recurrent layer of Appendix B, whose units also read their own last g(z). */
  public static LayerPlan recurrent(Units units) {
    return new LayerPlan(LayerKind.ELMAN, units, 0, 1, List.of(), false);
  }

  /** Returns gated recurrent units. They have functions of their own, so their f is linear. */
  public static LayerPlan gru(int width) {
    return new LayerPlan(
        LayerKind.GRU, new Units(width, Activation.LINEAR), 0, 1, List.of(), false);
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
    List<LayerShape> shapes = new ArrayList<>();
    for (LayerPlan plan : hidden) {
      shapes.add(
          plan.shapeOn(
              shapes.isEmpty() ? input : shapes.get(shapes.size() - 1).output(), shapes.size()));
    }
    return shapes;
  }

  /**
   * Returns this layer with more parts. Those of the body act in order, as do those of the tail.
   */
  public LayerPlan with(Part... more) {
    List<Part> all = Stream.concat(parts.stream(), Stream.of(more)).toList();
    return new LayerPlan(kind, units, size, stride, all, skip);
  }

  /** Returns this layer with its input added to g(z). */
  public LayerPlan withSkip() {
    return new LayerPlan(kind, units, size, stride, parts, true);
  }

  /** Returns this layer with another f and g. Gated recurrent units keep their linear f. */
  public LayerPlan withUnits(Activation activation, Gate gate) {
    Activation f = kind == LayerKind.GRU ? Activation.LINEAR : activation;
    return new LayerPlan(kind, new Units(units.width(), f, gate), size, stride, parts, skip);
  }

  /** Returns the units. Of a convolution, they are those at one position. */
  public Units units() {
    return units;
  }

  /** Returns the parts, without the skip. */
  public List<Part> parts() {
    return parts;
  }

  /** Returns whether the layer's input is added to g(z). */
  public boolean hasSkip() {
    return skip;
  }

  /** Returns whether it has a batch norm or a layer norm. */
  public boolean hasNorm() {
    return parts.contains(Part.BATCH_NORM) || parts.contains(Part.LAYER_NORM);
  }

  /** Returns whether its input must be a picture, as a convolution's must. */
  public boolean readsPictures() {
    return kind == LayerKind.CONVOLUTION;
  }

  /** Returns whether its input must be a sequence, as a recurrent layer's must. */
  public boolean readsSteps() {
    return kind.isRecurrent();
  }

  /** Returns whether it reads its own last output, and so takes sequences. */
  public boolean isRecurrent() {
    return kind.isRecurrent();
  }

  /** Returns whether this is a layer of the paper's experiments: dense, with no part or skip. */
  public boolean isPlain() {
    return kind == LayerKind.DENSE && parts.isEmpty() && !skip;
  }

  /**
   * Returns the sizes that the layer would have, without making its weights.
   *
   * @param index its place in the network, from 0
   * @throws IllegalArgumentException if it cannot take that input, with a sentence that names it
   */
  public LayerShape shapeOn(Extent input, int index) {
    return new Assembly(this, "", index, input).shape;
  }

  /** Returns the layer as the command line and a model write it, without f and g. */
  @Override
  public String toString() {
    return Notation.write(this);
  }

  /** Returns the shape of h, unless the body changes it. */
  Extent unitsOn(Extent input) {
    if (size > 0 && input.isFlat()) {
      throw new BadInputException(
          "a convolution needs a picture, and gets a row of "
              + input
              + " numbers; use a dense layer here");
    }
    return size == 0
        ? Extent.flat(units.width())
        : new Convolution(input, units.width(), size, stride).output();
  }

  List<Integer> weightShapeOn(Extent input) {
    return size == 0
        ? List.of(products(), input.size())
        : List.of(units.width(), input.channels(), size, size);
  }

  /** Returns the columns of W. */
  int products() {
    return (int) Math.min(Integer.MAX_VALUE, (long) kind.products * units.width());
  }

  Connection connect(TensorNames names, Extent input) {
    return size == 0
        ? new Dense(names, input.size(), products())
        : new Convolutional(names, input, units.width(), size, stride);
  }
}
