package dev.lra.network;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;

/** One layer: h = input·W + b, z = f(h), and the output g(z). */
public final class Layer {
  private final int index;
  private final Parameter weights;
  private final Parameter bias;
  private final Gate gate;
  private Activation activation;

  /**
   * Makes a layer with zero weights, named {@code group.index.weight} and {@code group.index.bias}.
   * A network makes its own; a rule needs this only for layers that it learns on the side.
   */
  public Layer(String group, int index, int inputs, Units units) {
    this.index = index;
    this.weights = Parameter.matrix(group + "." + index + ".weight", inputs, units.width());
    this.bias = Parameter.vector(group + "." + index + ".bias", units.width());
    this.activation = units.activation();
    this.gate = units.gate();
  }

  /** Sets h to input·W + b and z to f(h), resizing both to the rows of the input. */
  public void activate(Matrix input, Matrix h, Matrix z) {
    Products.affine(input, weights.values(), bias.values(), h.resize(input.rows()));
    activation.apply(h, z.resize(input.rows()));
  }

  /** Returns the place of this layer, from 0. The paper's ℓ is one more. */
  public int index() {
    return index;
  }

  /** Returns the number of inputs. */
  public int inputs() {
    return weights.values().rows();
  }

  /** Returns the number of units. */
  public int width() {
    return weights.values().columns();
  }

  /** Returns W, inputs × width. */
  public Parameter weights() {
    return weights;
  }

  /** Returns b, one row. */
  public Parameter bias() {
    return bias;
  }

  /** Returns f. */
  public Activation activation() {
    return activation;
  }

  /** Replaces f, as slope annealing does. The network is saved with the new one. */
  public void setActivation(Activation activation) {
    this.activation = activation;
  }

  /** Returns g. */
  public Gate gate() {
    return gate;
  }
}
