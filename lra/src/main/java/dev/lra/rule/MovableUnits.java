package dev.lra.rule;

import dev.lra.network.Gate;
import dev.lra.network.Layer;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * The h̄, z̄ and g(z̄) of one layer within a subgraph. Until they are moved they are the values of
 * the forward pass, copied only if the ε test has dropped samples, and only when asked for.
 */
final class MovableUnits {
  /** A subgraph with a random gate takes a single step, so it never draws a number. */
  private final RandomStream unused = new RandomStream(0);

  private final Layer layer;
  private final Survivors survivors;
  private final Matrix ownPreActivation;
  private final Matrix ownPostActivation;
  private final Matrix output;
  private @Nullable Matrix preActivation;
  private @Nullable Matrix postActivation;
  private boolean moved;

  MovableUnits(Layer layer, Survivors survivors) {
    this.layer = layer;
    this.survivors = survivors;
    this.ownPreActivation = new Matrix(0, layer.width());
    this.ownPostActivation = new Matrix(0, layer.width());
    this.output = new Matrix(0, layer.width());
  }

  /** Goes back to the values of the forward pass. */
  void reset() {
    preActivation = null;
    postActivation = null;
    moved = false;
  }

  Layer layer() {
    return layer;
  }

  boolean hasMoved() {
    return moved;
  }

  Matrix preActivation() {
    if (preActivation == null) {
      preActivation =
          survivors.rowsOf(survivors.activityOf(layer).preActivation(), ownPreActivation);
    }
    return preActivation;
  }

  Matrix postActivation() {
    if (postActivation == null) {
      postActivation =
          survivors.rowsOf(survivors.activityOf(layer).postActivation(), ownPostActivation);
    }
    return postActivation;
  }

  /** Returns g(z̄). */
  Matrix output() {
    Matrix z = postActivation();
    if (layer.gate().equals(Gate.NONE)) {
      return z;
    }
    layer.gate().apply(z, unused, output.resize(z.rows()));
    return output;
  }

  /** h̄ ← h̄ + step · direction, and z̄ ← f(h̄). */
  void move(float step, Matrix direction) {
    int rows = direction.rows();
    Elementwise.addScaled(preActivation(), step, direction, ownPreActivation.resize(rows));
    layer.activation().apply(ownPreActivation, ownPostActivation.resize(rows));
    markMoved();
  }

  /** h̄ ← input·W + b, and z̄ ← f(h̄). */
  void recomputeFrom(Matrix input) {
    layer.activate(input, ownPreActivation, ownPostActivation);
    markMoved();
  }

  void multiplyBySlope(Matrix error) {
    layer.activation().multiplyBySlope(preActivation(), postActivation(), error);
  }

  void backwardThroughGate(Matrix error) {
    layer.gate().backward(postActivation(), output(), error);
  }

  private void markMoved() {
    preActivation = ownPreActivation;
    postActivation = ownPostActivation;
    moved = true;
  }
}
