package dev.lra.network;

import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;

/** What one layer did in a forward pass. Each matrix has a row for each sample. */
public final class LayerActivity {
  private final Layer layer;
  private final Passes body;
  private final Matrix postActivation;
  private final Matrix gated;
  private final Passes tail;

  /** The random numbers as they stood before the body and before the gate, to draw them again. */
  private final RandomStream beforeBody = new RandomStream(0);

  private final RandomStream beforeGate = new RandomStream(0);
  private final RandomStream replayed = new RandomStream(0);
  private Matrix input;

  LayerActivity(Layer layer, Mode mode) {
    this.layer = layer;
    this.input = new Matrix(0, layer.inputs());
    this.body = new Passes(new Matrix(0, layer.connection().output().size()), layer.body(), mode);
    this.postActivation = new Matrix(0, layer.width());
    this.gated = isGated() ? new Matrix(0, layer.width()) : postActivation;
    Matrix joined = layer.plan().hasSkip() ? new Matrix(0, layer.width()) : gated;
    this.tail = new Passes(joined, layer.tail(), mode);
  }

  /** Returns an empty activity in which a rule can replay the training passes of a layer. */
  public static LayerActivity forReplays(Layer layer) {
    return new LayerActivity(layer, Mode.TRAINING);
  }

  /** Returns the layer. */
  public Layer layer() {
    return layer;
  }

  /** Returns what the layer received: the data, or the output of the layer below. */
  public Matrix input() {
    return input;
  }

  /** Returns the passes between the product and h. */
  public Passes body() {
    return body;
  }

  /** Returns h. */
  public Matrix preActivation() {
    return body.output();
  }

  /** Returns z = f(h). */
  public Matrix postActivation() {
    return postActivation;
  }

  /** Returns z* = g(z), which is z itself where there is no gate. */
  public Matrix gated() {
    return gated;
  }

  /** Returns the passes between the skip and the output. */
  public Passes tail() {
    return tail;
  }

  /** Returns what the next layer receives. Without a skip and a tail, that is g(z). */
  public Matrix output() {
    return tail.output();
  }

  /** Multiplies {@code error} by f′(h), which turns a gradient for z into one for h. */
  public void multiplyBySlope(Matrix error) {
    layer.activation().multiplyBySlope(preActivation(), postActivation, error);
  }

  /** Turns {@code error}, a gradient for g(z), into one for h: back through g, then f. */
  public void backward(Matrix error) {
    layer.gate().backward(postActivation, gated, error);
    multiplyBySlope(error);
  }

  /** Runs the layer on another input, with the random draws that {@code original} had. */
  public void replay(LayerActivity original, Matrix otherInput) {
    replayed.copyFrom(original.beforeBody);
    forward(otherInput, replayed);
  }

  /** Runs g, the skip and the tail on another z, with the input and draws of {@code original}. */
  public void replayFromGate(LayerActivity original, Matrix z) {
    input = original.input;
    postActivation.resize(z.rows()).copyFrom(z);
    replayed.copyFrom(original.beforeGate);
    forwardFromGate(replayed);
  }

  void forward(Matrix newInput, RandomStream random) {
    input = newInput;
    beforeBody.copyFrom(random);
    layer.connection().forward(input, body.input().resize(input.rows()));
    body.forward(random);
    layer.activation().apply(preActivation(), postActivation.resize(input.rows()));
    forwardFromGate(random);
  }

  void forwardFromGate(RandomStream random) {
    int samples = postActivation.rows();
    beforeGate.copyFrom(random);
    if (isGated()) {
      layer.gate().apply(postActivation, random, gated.resize(samples));
    }
    if (layer.plan().hasSkip()) {
      Elementwise.add(gated, input, tail.input().resize(samples));
    }
    tail.forward(random);
  }

  private boolean isGated() {
    return !layer.gate().equals(Gate.NONE);
  }
}
