package dev.lra.network;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import dev.lra.numeric.RandomStream;
import java.util.function.Function;

/**
 * A recurrent layer at work. At each step it makes h from the product of the input, W·x + b, and
 * the layer's own last g(z), its state s, which it reads through the weights V. Only this, f and g
 * have to wait for the step before.
 */
abstract sealed class Cell permits ElmanCell, GruCell {
  final Parameter weights;
  final Stepwise product;

  /** The state that each step read: the g(z) of the step before, or zero at the start. */
  final Stepwise previous;

  /** The errors at W·x + b and at V·s. */
  final Stepwise ofInput;

  final Stepwise ofState;

  private final Layer layer;

  /** The g(z) of the last step of the last batch. */
  private final Matrix state;

  private Steps steps = new Steps();

  /** Vᵀ, or what stands in for it. */
  private Matrix feedback;

  Cell(Layer layer, Matrix product, boolean errorsDiffer) {
    this.layer = layer;
    this.weights = layer.recurrentWeights().orElseThrow();
    this.product = new Stepwise(product);
    this.previous = new Stepwise(layer.width());
    this.ofInput = new Stepwise(product.columns());
    this.ofState = errorsDiffer ? new Stepwise(product.columns()) : ofInput;
    this.state = new Matrix(0, layer.width());
    this.feedback = state;
  }

  abstract Stepwise preActivation();

  /** Computes the h of one step. */
  abstract void forward(int step);

  /** Takes δ, the error at the h of one step, back to the two products. */
  abstract void backToProducts(int step, Matrix delta);

  /** Adds to {@code errorOfState} the part of δ that reaches s without passing through V. */
  void addDirectError(int step, Matrix delta, Matrix errorOfState) {}

  /** Returns one sample's h from W·x + b, V·s and s, in float64. */
  abstract double[] stepInFloat64(double[] fromInput, double[] fromState, double[] s);

  void resizeFor(Steps batch) {
    product.resizeFor(batch);
    previous.resizeFor(batch);
    ofInput.resizeFor(batch);
    ofState.resizeFor(batch);
  }

  /** Runs all steps. Without a gate, {@code gated} is z itself. */
  final void unroll(Steps batch, RandomStream random, Stepwise z, Stepwise gated) {
    steps = batch;
    if (!steps.continues() || state.rows() == 0) {
      state.resize(steps.samples()).fill(0);
    } else if (state.rows() != steps.samples()) {
      throw new IllegalArgumentException(
          steps.samples() + " samples cannot go on from the states of " + state.rows());
    }
    resizeFor(steps);
    z.resizeFor(steps);
    gated.resizeFor(steps);
    for (int t = 0; t < steps.count(); t++) {
      previous.at(t).copyFrom(t == 0 ? state : gated.at(t - 1));
      if (t > 0) {
        steps.silencePadding(t - 1, previous.at(t));
      }
      forward(t);
      // z_t = φ(h_t)  (Equation 12)
      layer.activation().apply(preActivation().at(t), z.at(t));
      if (!gated.equals(z)) {
        layer.gate().apply(z.at(t), random, gated.at(t));
      }
    }
    state.copyFrom(gated.at(steps.count() - 1));
  }

  /** See {@link LayerActivity#backToBody}. */
  final Matrix backward(
      int step,
      Matrix delta,
      Carrier route,
      Stepwise errors,
      Function<Parameter, Direction> directions) {
    backToProducts(step, delta);
    if (step == 0) {
      // ΔV = Σ δ_t·(z_{t−1})ᵀ, as one product over all steps  (Equation 16)
      directions.apply(weights).setProduct(previous.all(), ofState.all());
    } else if (route.crossesTime()) {
      feedback = step == steps.count() - 1 ? route.feedbackFor(weights) : feedback;
      // The error at z_{t−1} gains Vᵀ·δ_t
      Matrix before = errors.at(step - 1);
      Products.accumulate(ofState.at(step), feedback, before);
      addDirectError(step, delta, before);
      steps.silencePadding(step - 1, before);
    }
    return ofInput.all();
  }

  /** Returns h from W·x + b. Unless {@code throughTime}, the states are those of the last pass. */
  final double[][] inFloat64(
      double[][] products, Function<Parameter, double[][]> values, boolean throughTime) {
    double[][] states = previous.all().toFloat64();
    double[][] h = new double[products.length][];
    for (int row = 0, samples = steps.samples(); row < h.length; row++) {
      double[] s = states[row];
      if (throughTime && row >= samples && !steps.isPadding(row - samples)) {
        s = layer.gate().inFloat64(layer.activation().inFloat64(h[row - samples]));
      }
      double[] fromState = Dense.affine(s, values.apply(weights), new double[products[row].length]);
      h[row] = stepInFloat64(products[row], fromState, s);
    }
    return h;
  }
}
