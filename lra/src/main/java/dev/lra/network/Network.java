package dev.lra.network;

import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A multilayer perceptron: hidden layers under a softmax layer. {@link Activity} runs it. */
public final class Network {
  private final List<Layer> layers;

  /** Makes a network whose weights are all zero. */
  public Network(int inputs, List<Units> hidden, int classes) {
    if (inputs < 1 || classes < 2) {
      throw new IllegalArgumentException(
          "A network needs at least 1 feature and 2 classes, not " + inputs + " and " + classes);
    }
    List<Layer> all = new ArrayList<>();
    int width = inputs;
    for (Units units : hidden) {
      all.add(new Layer("layers", all.size(), width, units));
      width = units.width();
    }
    all.add(new Layer("layers", all.size(), width, new Units(classes, new SoftmaxActivation())));
    this.layers = List.copyOf(all);
  }

  /**
   * Rebuilds a network from {@link #toTensors}. Other tensors and metadata are ignored.
   *
   * @throws IllegalArgumentException if the tensors are no network, or one of a newer format
   */
  public static Network fromTensors(NamedTensors saved) {
    return fromTensors(saved, List.of(), List.of());
  }

  /** As {@link #fromTensors(NamedTensors)}, for a network with activations or gates of your own. */
  public static Network fromTensors(
      NamedTensors saved, List<Activation> activations, List<Gate> gates) {
    return NetworkFormat.read(saved, activations, gates);
  }

  /** Returns a copy of the weights, with the architecture in the metadata. */
  public NamedTensors toTensors() {
    return NetworkFormat.write(this);
  }

  /** Draws new weights from {@code seed}, sets the biases to zero, and returns this network. */
  public Network initialize(Initializer initializer, long seed) {
    for (Layer layer : layers) {
      RandomStream random = new RandomStream(seed).fork("weights", layer.index());
      initializer.fill(random, layer.weights().values());
      layer.bias().values().fill(0);
    }
    return this;
  }

  /** Returns all layers, from the first to the softmax layer. */
  public List<Layer> layers() {
    return layers;
  }

  /** Returns the layers below the softmax layer. */
  public List<Layer> hiddenLayers() {
    return layers.subList(0, layers.size() - 1);
  }

  /** Returns the weights and the bias of each layer, in order. */
  public List<Parameter> parameters() {
    return layers.stream().flatMap(layer -> Stream.of(layer.weights(), layer.bias())).toList();
  }

  /** Returns the number of features. */
  public int inputs() {
    return layers.get(0).inputs();
  }

  /** Returns the number of classes. */
  public int classes() {
    return layers.get(layers.size() - 1).width();
  }

  /** Returns whether any gate is random. */
  public boolean isStochastic() {
    return layers.stream().anyMatch(layer -> layer.gate().isRandom());
  }
}
