package dev.lra.network;

import dev.lra.numeric.Matrix;

/**
 * The body of a recurrent layer at work: at each step it makes h from the product of the input, W·x
 * + b, and the layer's own last state s, which it reads through the weights V.
 */
public abstract sealed class Cell permits ElmanCell, GruCell {
  final Parameter weights;
  final Stepwise product;
  final Stepwise previous;

  Cell(Parameter weights, Matrix product) {
    this.weights = weights;
    this.product = new Stepwise(product);
    this.previous = new Stepwise(weights.values().rows());
  }

  /** Returns the state that each step read: the g(z) of the step before, or zero at the start. */
  public final Stepwise previous() {
    return previous;
  }

  /** Returns the error at W·x + b, for the steps that {@link #backward} has been through. */
  public abstract Stepwise errorOfInputProduct();

  /** Returns the error at V·s, likewise. */
  public abstract Stepwise errorOfStateProduct();

  /** Takes δ, the error at the h of one step, back to the two products. */
  public abstract void backward(int step, Matrix delta);

  /** Adds to {@code errorOfState} the part of δ that reaches s without passing through V. */
  public abstract void addDirectError(int step, Matrix delta, Matrix errorOfState);

  /** Returns one sample's h from W·x + b, V·s and s, in float64, for the gradient checker. */
  public abstract double[] inFloat64(double[] ofInput, double[] ofState, double[] state);

  abstract Stepwise preActivation();

  abstract void forward(int step);

  void resizeFor(Steps steps) {
    product.resizeFor(steps);
    previous.resizeFor(steps);
  }
}
