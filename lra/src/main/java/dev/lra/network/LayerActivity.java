package dev.lra.network;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;

/** What one layer did in a forward pass. Each matrix has a row for each sample. */
public final class LayerActivity {
  private final Layer layer;
  private final Matrix preActivation;
  private final Matrix postActivation;
  private final Matrix output;
  private Matrix input;

  LayerActivity(Layer layer) {
    this.layer = layer;
    this.input = new Matrix(0, layer.inputs());
    this.preActivation = new Matrix(0, layer.width());
    this.postActivation = new Matrix(0, layer.width());
    this.output = isGated() ? new Matrix(0, layer.width()) : postActivation;
  }

  /** Returns the layer. */
  public Layer layer() {
    return layer;
  }

  /** Returns what the layer received: the data, or the output of the layer below. */
  public Matrix input() {
    return input;
  }

  /** Returns h. */
  public Matrix preActivation() {
    return preActivation;
  }

  /** Returns z = f(h). */
  public Matrix postActivation() {
    return postActivation;
  }

  /** Returns z* = g(z), which is z itself where there is no gate. */
  public Matrix output() {
    return output;
  }

  /** Multiplies {@code error} by f′(h), which turns a gradient for z into one for h. */
  public void multiplyBySlope(Matrix error) {
    layer.activation().multiplyBySlope(preActivation, postActivation, error);
  }

  /** Turns {@code error}, a gradient for the output, into one for h: back through g, then f. */
  public void backward(Matrix error) {
    layer.gate().backward(postActivation, output, error);
    multiplyBySlope(error);
  }

  void forward(Matrix newInput, RandomStream random) {
    input = newInput;
    layer.activate(input, preActivation, postActivation);
    applyGate(random);
  }

  void applyGate(RandomStream random) {
    if (isGated()) {
      layer.gate().apply(postActivation, random, output.resize(input.rows()));
    }
  }

  private boolean isGated() {
    return !layer.gate().equals(Gate.NONE);
  }
}
