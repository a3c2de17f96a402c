package dev.lra.recurrent;

import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import dev.lra.numeric.Reductions;

/**
 * The network unrolled over a window of time steps, for several streams side by side: Equations 12
 * and 13. It keeps what a rule needs, and starts each window from the last state of the one before.
 */
public final class Unrolled {
  private final ElmanNetwork network;
  private final Matrix state; // streams × hidden
  private final Timeline input; // features wide
  private final Timeline previous; // hidden wide, as are the next two
  private final Timeline preActivation;
  private final Timeline postActivation;
  private final Timeline readOut; // features wide, as are the next two
  private final Timeline prediction;
  private final Timeline outputError;
  private final Matrix losses = new Matrix(0, 1);
  private int steps;

  /** Makes a pass that starts from the null state, z¹₀ = 0. */
  public Unrolled(ElmanNetwork network, int streams) {
    if (streams < 1) {
      throw new IllegalArgumentException("A pass needs at least 1 stream, not " + streams);
    }
    this.network = network;
    this.state = new Matrix(streams, network.hidden());
    this.input = new Timeline(network.features());
    this.previous = new Timeline(network.hidden());
    this.preActivation = new Timeline(network.hidden());
    this.postActivation = new Timeline(network.hidden());
    this.readOut = new Timeline(network.features());
    this.prediction = new Timeline(network.features());
    this.outputError = new Timeline(network.features());
  }

  /**
   * Runs a window, and returns the sum of its losses. In both matrices, row t · streams + s is
   * stream s at step t.
   *
   * @param inputs x_t
   * @param targets y²_t, which is x_{t+1} when the task is to predict the next step
   */
  public double forward(Matrix inputs, Matrix targets) {
    predict(inputs);
    // e²_t = z²_t − y²_t  (Equation 13)
    Elementwise.subtract(prediction.all(), targets, outputError.resizeFor(this).all());
    network
        .output()
        .head
        .losses(readOut.all(), prediction.all(), targets, losses.resize(inputs.rows()));
    return Reductions.sum(losses);
  }

  /** Equation 12. Only V·z¹ has to wait for the step before: the rest takes the whole window. */
  void predict(Matrix inputs) {
    resizeFor(inputs);
    input.all().copyFrom(inputs);
    Matrix recurrentWeights = network.recurrentWeights().values();

    // h¹_t = W·x_t + b + V·z¹_{t−1},  z¹_t = φ(h¹_t)
    Products.affine(
        inputs,
        network.inputWeights().values(),
        network.hiddenBias().values(),
        preActivation.all());
    for (int t = 0; t < steps; t++) {
      previous.at(t).copyFrom(t == 0 ? state : postActivation.at(t - 1));
      Products.accumulate(previous.at(t), recurrentWeights, preActivation.at(t));
      network.activation().apply(preActivation.at(t), postActivation.at(t));
    }
    state.copyFrom(postActivation.at(steps - 1));

    // h²_t = U·z¹_t + c
    Products.affine(
        postActivation.all(),
        network.outputWeights().values(),
        network.outputBias().values(),
        readOut.all());
    network.output().head.activation().apply(readOut.all(), prediction.all());
  }

  /** Goes back to the null state. */
  public void reset() {
    state.fill(0);
  }

  /** Returns the network that this runs. */
  public ElmanNetwork network() {
    return network;
  }

  /** Returns the number of streams. */
  public int streams() {
    return state.rows();
  }

  /** Returns T, the number of steps in the last window. */
  public int steps() {
    return steps;
  }

  /** Returns x_t. */
  public Timeline input() {
    return input;
  }

  /** Returns z¹_{t−1}. At the first step, that is the state which was carried over. */
  public Timeline previous() {
    return previous;
  }

  /** Returns h¹_t. */
  public Timeline preActivation() {
    return preActivation;
  }

  /** Returns z¹_t. */
  public Timeline postActivation() {
    return postActivation;
  }

  /** Returns z²_t. */
  public Timeline prediction() {
    return prediction;
  }

  /** Returns e²_t. */
  public Timeline outputError() {
    return outputError;
  }

  /** Multiplies {@code error}, the rows of step t, by φ′(h¹_t). */
  void multiplyBySlope(int t, Matrix error) {
    network.activation().multiplyBySlope(preActivation.at(t), postActivation.at(t), error);
  }

  private void resizeFor(Matrix inputs) {
    if (inputs.rows() == 0 || inputs.rows() % streams() != 0) {
      throw new IllegalArgumentException(
          inputs.rows() + " rows are no whole number of steps for " + streams() + " streams");
    }
    steps = inputs.rows() / streams();
    input.resizeFor(this);
    previous.resizeFor(this);
    preActivation.resizeFor(this);
    postActivation.resizeFor(this);
    readOut.resizeFor(this);
    prediction.resizeFor(this);
  }
}
