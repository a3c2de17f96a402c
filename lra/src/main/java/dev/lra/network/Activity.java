package dev.lra.network;

import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.List;

/**
 * The forward pass of a network, and all that it computed. One instance serves batch after batch,
 * of any size; each thread needs its own.
 */
public final class Activity {
  private final Network network;
  private final List<LayerActivity> layers;
  private final Steps oneStep = new Steps();

  private Steps steps = oneStep;

  /** Makes the buffers for training passes of {@code network}. */
  public Activity(Network network) {
    this(network, Mode.TRAINING);
  }

  /** Makes the buffers for passes of either kind. */
  public Activity(Network network, Mode mode) {
    this.network = network;
    this.layers =
        network.layers().stream().map(layer -> new LayerActivity(network, layer, mode)).toList();
  }

  /**
   * Runs the network on the rows of {@code input}, which it keeps without copying, and returns this
   * activity. Only random gates and transforms draw from {@code random}.
   */
  public Activity forward(Matrix input, RandomStream random) {
    return forward(input, oneStep.set(input.rows(), 1), random);
  }

  /** As {@link #forward(Matrix, RandomStream)}, for sequences. It keeps {@code steps} too. */
  public Activity forward(Matrix input, Steps steps, RandomStream random) {
    if (input.rows() != (long) steps.samples() * steps.count()) {
      throw new IllegalArgumentException(
          input.rows()
              + " rows are not "
              + steps.count()
              + " steps of "
              + steps.samples()
              + " samples");
    }
    if (steps.count() > 1 && !network.readsSteps()) {
      throw new BadInputException(
          "Only a network of recurrent layers, attention or convolutions along steps can read sequences");
    }
    if (input.columns() != network.inputs()) {
      throw new BadInputException(
          "The network takes " + network.inputs() + " features, but the input is " + input);
    }
    this.steps = steps;
    forwardFrom(0, input, random);
    return this;
  }

  /** Draws the random gates again for the same input, skipping the layers below the first. */
  public void resample(RandomStream random) {
    if (network.hasSteps()) {
      forwardFrom(0, layer(0).input(), random);
      return;
    }
    for (int i = 0; i < layers.size(); i++) {
      if (layer(i).layer().gate().isRandom()) {
        layer(i).forwardFromGate(layer(i).path().input(), random);
        forwardFrom(i + 1, layer(i).output(), random);
        return;
      }
    }
  }

  /** Takes the last pass into the network's running statistics, if it keeps any. */
  public void updateStatistics() {
    for (int i = 0; i < layers.size(); i++) {
      layer(i).body().updateStatistics();
      layer(i).tail().updateStatistics();
    }
  }

  /** Returns the network. */
  public Network network() {
    return network;
  }

  /** Returns the number of samples in the last pass. */
  public int samples() {
    return steps.samples();
  }

  /** Returns what the layer of that index did. */
  public LayerActivity layer(int index) {
    return layers.get(index);
  }

  /** Returns what the top layer did. */
  public LayerActivity top() {
    return layers.get(layers.size() - 1);
  }

  /** Returns the top layer's z: a probability for each class, or the numbers of a linear head. */
  public Matrix probabilities() {
    return top().postActivation();
  }

  /** Resizes {@code out}, of one column, and sets it to each sample's loss. */
  public void losses(Matrix labels, Matrix out) {
    network
        .head()
        .losses(top().preActivation(), probabilities(), labels, out.resize(probabilities().rows()));
  }

  /** Resizes {@code out} and sets it to z − t, the gradient of the loss for the top h. */
  public void outputError(Matrix labels, Matrix out) {
    Elementwise.subtract(probabilities(), labels, out.resize(probabilities().rows()));
  }

  private void forwardFrom(int first, Matrix input, RandomStream random) {
    for (int i = first; i < layers.size(); i++) {
      Matrix below = i == first ? input : layer(i - 1).output();
      int skipped = layer(i).firstSkipped();
      layer(i)
          .forward(
              below,
              skipped == i ? below : layer(skipped).input(),
              stepsInto(i),
              stepsInto(skipped),
              random);
    }
  }

  private Steps stepsInto(int layer) {
    return layer == 0 ? steps : layer(layer - 1).tail().steps();
  }
}
