package dev.lra.recurrent;

import dev.lra.network.Activity;
import dev.lra.network.Steps;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Reductions;

/**
 * The network unrolled over a window of time steps, for several streams side by side: an {@link
 * Activity} under the names of Equations 12 and 13. It starts each window from the last state of
 * the one before.
 */
public final class Unrolled {
  private final ElmanNetwork network;
  private final Activity activity;
  private final int streams;
  private final Steps window = new Steps();
  private final RandomStream random = new RandomStream(0);
  private final Timeline input; // features wide, as are the next three
  private final Timeline targets;
  private final Timeline prediction;
  private final Timeline outputError;
  private final Timeline previous; // hidden wide, as are the next two
  private final Timeline preActivation;
  private final Timeline postActivation;
  private final Matrix losses = new Matrix(0, 1);
  private boolean continues;
  private int steps;

  /** Makes a pass that starts from the null state, z¹₀ = 0. */
  public Unrolled(ElmanNetwork network, int streams) {
    this(network, streams, new Activity(network.network()));
  }

  /** Makes a view of an activity of the network. */
  Unrolled(ElmanNetwork network, int streams, Activity activity) {
    if (streams < 1) {
      throw new IllegalArgumentException("A pass needs at least 1 stream, not " + streams);
    }
    this.network = network;
    this.activity = activity;
    this.streams = streams;
    this.input = new Timeline(network.features());
    this.targets = new Timeline(network.features());
    this.prediction = new Timeline(activity.probabilities());
    this.outputError = new Timeline(network.features());
    this.previous = new Timeline(activity.layer(0).cell().previous().all());
    this.preActivation = new Timeline(activity.layer(0).preActivation());
    this.postActivation = new Timeline(activity.layer(0).postActivation());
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
    aimAt(targets);
    activity.losses(targets, losses);
    return Reductions.sum(losses);
  }

  /** Goes back to the null state. */
  public void reset() {
    continues = false;
  }

  /** Returns the pass itself. */
  public Activity activity() {
    return activity;
  }

  /** Returns y²_t. */
  public Timeline targets() {
    return targets;
  }

  /** Returns the network that this runs. */
  public ElmanNetwork network() {
    return network;
  }

  /** Returns the number of streams. */
  public int streams() {
    return streams;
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

  /** Equation 12. */
  void predict(Matrix inputs) {
    if (inputs.rows() == 0 || inputs.rows() % streams != 0) {
      throw new IllegalArgumentException(
          inputs.rows() + " rows are no whole number of steps for " + streams + " streams");
    }
    input.all().resize(inputs.rows()).copyFrom(inputs);
    window.set(streams, inputs.rows() / streams).setContinues(continues);
    activity.forward(input.all(), window, random);
    continues = true;
    follow();
  }

  /** Shows the window that the activity has last run. */
  Unrolled follow() {
    steps = activity.steps().count();
    input.resizeFor(this).all().copyFrom(activity.layer(0).input());
    prediction.resizeFor(this);
    previous.resizeFor(this);
    preActivation.resizeFor(this);
    postActivation.resizeFor(this);
    return this;
  }

  Unrolled aimAt(Matrix newTargets) {
    targets.resizeFor(this).all().copyFrom(newTargets);
    // e²_t = z²_t − y²_t  (Equation 13)
    activity.outputError(newTargets, outputError.resizeFor(this).all());
    return this;
  }
}
