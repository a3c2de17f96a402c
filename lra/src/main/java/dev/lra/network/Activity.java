package dev.lra.network;

import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Softmax;
import java.util.List;

/**
 * The forward pass of a network, and all that it computed. One instance serves batch after batch,
 * of any size; each thread needs its own.
 */
public final class Activity {
  private final Network network;
  private final List<LayerActivity> layers;

  /** Makes the buffers for {@code network}. */
  public Activity(Network network) {
    this.network = network;
    this.layers = network.layers().stream().map(LayerActivity::new).toList();
  }

  /**
   * Runs the network on the rows of {@code input}, which it keeps without copying, and returns this
   * activity. Only random gates draw from {@code random}.
   */
  public Activity forward(Matrix input, RandomStream random) {
    if (input.columns() != network.inputs()) {
      throw new IllegalArgumentException(
          "The network takes " + network.inputs() + " features, but the input is " + input);
    }
    forwardFrom(0, input, random);
    return this;
  }

  /** Draws the random gates again for the same input, skipping the layers below the first. */
  public void resample(RandomStream random) {
    for (int i = 0; i < layers.size(); i++) {
      if (layer(i).layer().gate().isRandom()) {
        layer(i).applyGate(random);
        forwardFrom(i + 1, layer(i).output(), random);
        return;
      }
    }
  }

  /** Returns the network. */
  public Network network() {
    return network;
  }

  /** Returns the number of samples in the last pass. */
  public int samples() {
    return probabilities().rows();
  }

  /** Returns what the layer of that index did. */
  public LayerActivity layer(int index) {
    return layers.get(index);
  }

  /** Returns what the softmax layer did. */
  public LayerActivity top() {
    return layers.get(layers.size() - 1);
  }

  /** Returns p: for each sample, the probability of each class. */
  public Matrix probabilities() {
    return top().postActivation();
  }

  /** Resizes {@code out}, of one column, and sets it to each sample's cross-entropy. */
  public void losses(Matrix labels, Matrix out) {
    Softmax.crossEntropy(top().preActivation(), probabilities(), labels, out.resize(samples()));
  }

  /** Resizes {@code out} and sets it to p − t, the gradient of the cross-entropy for the top h. */
  public void outputError(Matrix labels, Matrix out) {
    Elementwise.subtract(probabilities(), labels, out.resize(samples()));
  }

  private void forwardFrom(int first, Matrix input, RandomStream random) {
    for (int i = first; i < layers.size(); i++) {
      layer(i).forward(i == first ? input : layer(i - 1).output(), random);
    }
  }
}
