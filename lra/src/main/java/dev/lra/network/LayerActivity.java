package dev.lra.network;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What one layer did in a forward pass, and what led on to the next: the sum that ends a residual
 * block, and the tail. Each matrix has a row for each sample, or for each step of each sample.
 *
 * <p>A rule visits a layer in <em>stages</em>, from the last to the first. A recurrent layer has
 * one for each step, and any other layer has one with all its rows.
 */
public final class LayerActivity {
  private final Layer layer;
  private final Passes body;
  private final @Nullable Cell cell;
  private final Matrix preActivation;
  private final Stepwise postActivation;
  private final Stepwise gated;
  private final int firstSkipped;
  private final Passes path;
  private final Matrix sum;
  private final Passes tail;
  private final List<LayerActivity> atStages = new ArrayList<>();

  /** The random numbers as they stood before the body and before the gate, to draw them again. */
  private final RandomStream beforeBody = new RandomStream(0);

  private final RandomStream beforeGate = new RandomStream(0);
  private final RandomStream replayed = new RandomStream(0);

  /** How the rows lie in time: those of the input, of the skip's input, and of h. */
  private Steps inputSteps = new Steps();

  private Steps skippedSteps = inputSteps;

  private Steps steps = inputSteps;

  /** Makes the buffers for one layer. A rule makes its own to replay a training pass. */
  public LayerActivity(Network network, Layer layer, Mode mode) {
    Optional<Residual> residual = network.residualEndingWith(layer);
    this.layer = layer;
    this.body = new Passes(layer.body(), mode);
    this.cell =
        layer.plan().kind instanceof Recurrence kind ? kind.newCell(layer, body.output()) : null;
    this.preActivation = cell == null ? body.output() : cell.preActivation().all();
    this.postActivation = new Stepwise(layer.width());
    this.gated = isGated() ? new Stepwise(layer.width()) : postActivation;
    this.firstSkipped = residual.map(Residual::first).orElse(layer.index());
    this.path = new Passes(network.pathOf(layer), mode);
    this.sum = new Matrix(0, layer.width());
    this.tail = new Passes(network.tailOf(layer), mode);
  }

  private LayerActivity(LayerActivity whole, Cell cell, int step) {
    this.layer = whole.layer;
    this.body = whole.body;
    this.cell = null;
    this.preActivation = cell.preActivation().at(step);
    this.postActivation = new Stepwise(whole.postActivation.at(step));
    this.gated = new Stepwise(whole.gated.at(step));
    this.firstSkipped = whole.firstSkipped;
    this.path = whole.path;
    this.sum = whole.sum;
    this.tail = whole.tail;
  }

  /** Returns the layer. */
  public Layer layer() {
    return layer;
  }

  /** Returns what the layer received: the data, or the output of the layer below. */
  public Matrix input() {
    return body.input();
  }

  /** Returns the passes of its body. */
  public Passes body() {
    return body;
  }

  /** Returns h. */
  public Matrix preActivation() {
    return preActivation;
  }

  /** Returns z = f(h). */
  public Matrix postActivation() {
    return postActivation.all();
  }

  /** Returns z* = g(z), which is z itself where there is no gate. */
  public Matrix gated() {
    return gated.all();
  }

  /** Returns the index of the first layer that a skip to here goes round, or else of this layer. */
  public int firstSkipped() {
    return firstSkipped;
  }

  /** Returns the passes on the path of that skip. */
  public Passes path() {
    return path;
  }

  /** Returns the passes between the skip and the output. */
  public Passes tail() {
    return tail;
  }

  /** Returns what the next layer receives. Without a skip and a tail, that is g(z). */
  public Matrix output() {
    return tail.output();
  }

  /** Returns how the rows of h lie in time. */
  public Steps steps() {
    return steps;
  }

  /** Returns the number of stages in the last pass. */
  public int stages() {
    return cell == null ? 1 : steps.count();
  }

  /** Returns a view in which h, z and g(z) are those of one stage. */
  public LayerActivity at(int stage) {
    if (cell == null || stages() == 1) {
      return this;
    }
    // The views of a batch of another shape are of no use.
    if (!atStages.isEmpty() && !atStages.get(0).postActivation().equals(postActivation.at(0))) {
      atStages.clear();
    }
    while (atStages.size() <= stage) {
      atStages.add(new LayerActivity(this, cell, atStages.size()));
    }
    return atStages.get(stage);
  }

  /** Multiplies {@code error} by f′(h), which turns a gradient for z into one for h. */
  public void multiplyBySlope(Matrix error) {
    layer.activation().multiplyBySlope(preActivation, postActivation(), error);
  }

  /** Turns {@code error}, a gradient for g(z), into one for h: back through g, then f. */
  public void backward(Matrix error) {
    layer.gate().backward(postActivation(), gated(), error);
    multiplyBySlope(error);
  }

  /**
   * Takes δ, the error at the h of one stage, back to the output of the body, and returns the error
   * there. It has all its rows once the first stage is done.
   *
   * @param errors the errors at each stage's g(z), to which a stage adds its own for the one before
   */
  public Matrix backToBody(
      int stage,
      Matrix delta,
      Carrier route,
      Stepwise errors,
      Function<Parameter, Direction> directions) {
    return cell == null ? delta : cell.backward(stage, delta, route, errors, directions);
  }

  /**
   * Runs the layer on another input, with the random draws that {@code original} had.
   *
   * @param skipped the input of the layer {@link #firstSkipped}
   */
  public void replay(LayerActivity original, Matrix input, Matrix skipped) {
    replayed.copyFrom(original.beforeBody);
    forward(input, skipped, original.inputSteps, original.skippedSteps, replayed);
  }

  /** Runs g, the skip and the tail on another z, with the inputs and draws of {@code original}. */
  public void replayFromGate(LayerActivity original, Matrix z) {
    steps = original.steps;
    skippedSteps = original.skippedSteps;
    postActivation().resize(z.rows()).copyFrom(z);
    replayed.copyFrom(original.beforeGate);
    forwardFromGate(original.path.input(), replayed);
  }

  /**
   * Returns h in float64, with the draws of the last pass: see {@link Pass#inFloat64}.
   *
   * @param acrossStages whether a stage reads the one before anew, or what it read in the last pass
   */
  public double[][] preActivationInFloat64(
      double[][] input, Function<Parameter, double[][]> values, boolean acrossStages) {
    double[][] ofBody = body.inFloat64(input, values);
    return cell == null ? ofBody : cell.inFloat64(ofBody, values, acrossStages);
  }

  /** Returns the output that follows from h, likewise. */
  public double[][] outputInFloat64(
      double[][] h, double[][] skipped, Function<Parameter, double[][]> values) {
    double[][] rows = new double[h.length][];
    Arrays.setAll(rows, row -> layer.gate().inFloat64(layer.activation().inFloat64(h[row])));
    if (layer.plan().hasSkip()) {
      double[][] round = path.inFloat64(skipped, values);
      for (int row = 0; row < rows.length; row++) {
        for (int i = 0; i < rows[row].length; i++) {
          rows[row][i] += round[row][i];
        }
      }
    }
    return tail.inFloat64(rows, values);
  }

  void forward(Matrix input, Matrix skipped, Steps batch, Steps ofSkipped, RandomStream random) {
    inputSteps = batch;
    skippedSteps = ofSkipped;
    beforeBody.copyFrom(random);
    Matrix h = body.forward(input, batch, random);
    steps = body.steps();
    if (cell != null) {
      cell.unroll(steps, random, postActivation, gated);
      forwardFromSum(skipped, random);
    } else if (isGated() || layer.plan().hasSkip()) {
      layer.activation().apply(h, postActivation().resize(h.rows()));
      forwardFromGate(skipped, random);
    } else {
      // z goes straight into the tail.
      beforeGate.copyFrom(random);
      tail.forward(layer.activation(), h, postActivation().resize(h.rows()), steps, random);
    }
  }

  void forwardFromGate(Matrix skipped, RandomStream random) {
    beforeGate.copyFrom(random);
    if (isGated()) {
      layer.gate().apply(postActivation(), random, gated().resize(postActivation().rows()));
    }
    forwardFromSum(skipped, random);
  }

  private void forwardFromSum(Matrix skipped, RandomStream random) {
    if (layer.plan().hasSkip()) {
      // branch(x) + path(x)
      Elementwise.add(
          gated(), path.forward(skipped, skippedSteps, random), sum.resize(gated().rows()));
    }
    tail.forward(layer.plan().hasSkip() ? sum : gated(), steps, random);
  }

  private boolean isGated() {
    return !layer.gate().equals(Gate.NONE);
  }
}
