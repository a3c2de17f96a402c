package dev.lra.network;

import dev.lra.numeric.Convolution;
import dev.lra.numeric.Extent;
import java.util.List;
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
  private final Units units;

  /** The side of a convolution's filters, and 0 for a dense layer. */
  final int size;

  final int stride;
  private final List<Part> parts;
  private final boolean skip;

  private LayerPlan(Units units, int size, int stride, List<Part> parts, boolean skip) {
    this.units = units;
    this.size = size;
    this.stride = stride;
    this.parts = parts;
    this.skip = skip;
  }

  /** Returns a layer whose units each read all of its input. */
  public static LayerPlan dense(Units units) {
    return new LayerPlan(units, 0, 1, List.of(), false);
  }

  /**
   * Returns a convolution, padded with {@code size / 2} zeros on each side.
   *
   * @param units the units at one position: their width is the number of filters
   * @param size the side of a filter, which is odd
   */
  public static LayerPlan convolution(Units units, int size, int stride) {
    if (size < 1 || size % 2 == 0 || stride < 1) {
      throw new IllegalArgumentException(
          "A convolution needs an odd size and a stride of at least 1, not %s and %s"
              .formatted(size, stride));
    }
    return new LayerPlan(units, size, stride, List.of(), false);
  }

  /**
   * Reads what {@link #toString} writes, such as {@code conv:64:5+batchnorm+skip+pool}. The units
   * are linear and have no gate, until {@link #withUnits} says otherwise.
   *
   * @param own parts of your own that the text may name
   * @throws IllegalArgumentException with what is wrong
   */
  public static LayerPlan parse(String text, Part... own) {
    return Notation.read(text, List.of(own));
  }

  /**
   * Returns this layer with more parts. Those of the body act in order, as do those of the tail.
   */
  public LayerPlan with(Part... more) {
    List<Part> all = Stream.concat(parts.stream(), Stream.of(more)).toList();
    return new LayerPlan(units, size, stride, all, skip);
  }

  /** Returns this layer with its input added to g(z). */
  public LayerPlan withSkip() {
    return new LayerPlan(units, size, stride, parts, true);
  }

  /** Returns this layer with another f and g. */
  public LayerPlan withUnits(Activation activation, Gate gate) {
    return new LayerPlan(new Units(units.width(), activation, gate), size, stride, parts, skip);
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

  /** Returns whether its input must be a picture, as a convolution's must. */
  public boolean readsPictures() {
    return size > 0;
  }

  /** Returns whether this is a layer of the paper's experiments: dense, with no part or skip. */
  public boolean isPlain() {
    return size == 0 && parts.isEmpty() && !skip;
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

  Extent productOn(Extent input) {
    if (size > 0 && input.isFlat()) {
      throw new IllegalArgumentException(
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
        ? List.of(units.width(), input.size())
        : List.of(units.width(), input.channels(), size, size);
  }

  Connection connect(String prefix, Extent input) {
    return size == 0
        ? new Dense(prefix, input.size(), units.width())
        : new Convolutional(prefix, input, units.width(), size, stride);
  }
}
