package dev.lra.recurrent;

import dev.lra.network.Activation;
import dev.lra.network.Initializer;
import dev.lra.network.Parameter;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.RandomStream;
import java.util.List;

/**
 * The weights of Equation 12, with biases: one layer of hidden units that also read their own last
 * state, and as many outputs as inputs. {@link Unrolled} runs it.
 */
public final class ElmanNetwork {
  static final String INPUT_WEIGHTS = "input.weight";
  static final String RECURRENT_WEIGHTS = "recurrent.weight";

  private final Parameter inputWeights;
  private final Parameter recurrentWeights;
  private final Parameter hiddenBias;
  private final Parameter outputWeights;
  private final Parameter outputBias;
  private final Activation activation;
  private final Output output;

  /** Makes a network of zeros for steps of {@code features} numbers. */
  public ElmanNetwork(int features, int hidden, Activation activation, Output output) {
    if (features < 1 || hidden < 1) {
      throw new IllegalArgumentException(
          "A recurrent network needs at least 1 input and 1 hidden unit, not "
              + features
              + " and "
              + hidden);
    }
    this.inputWeights = Parameter.matrix(INPUT_WEIGHTS, features, hidden);
    this.recurrentWeights = Parameter.matrix(RECURRENT_WEIGHTS, hidden, hidden);
    this.hiddenBias = Parameter.vector("recurrent.bias", hidden);
    this.outputWeights = Parameter.matrix("output.weight", hidden, features);
    this.outputBias = Parameter.vector("output.bias", features);
    this.activation = activation;
    this.output = output;
  }

  /**
   * Reads what {@link #toTensors} wrote, for a network with a built-in activation.
   *
   * @throws IllegalArgumentException if the tensors are no such network, or of a newer format
   */
  public static ElmanNetwork fromTensors(NamedTensors saved) {
    return ElmanFormat.read(saved);
  }

  /** Returns whether {@code saved} says that it holds an Elman network. */
  public static boolean isIn(NamedTensors saved) {
    return ElmanFormat.isIn(saved);
  }

  /** Returns a copy of the weights, with the architecture in the metadata. */
  public NamedTensors toTensors() {
    return ElmanFormat.write(this);
  }

  /** Draws W, V and U, sets the biases to zero, and returns this network. */
  public ElmanNetwork initialize(Initializer initializer, long seed) {
    for (Parameter weights : List.of(inputWeights, recurrentWeights, outputWeights)) {
      initializer.fill(new RandomStream(seed).fork(weights.name()), weights.values());
    }
    hiddenBias.values().fill(0);
    outputBias.values().fill(0);
    return this;
  }

  /** Returns how many numbers a step has, going in and coming out. */
  public int features() {
    return inputWeights.values().rows();
  }

  /** Returns the number of hidden units. */
  public int hidden() {
    return inputWeights.values().columns();
  }

  /** Returns φ. */
  public Activation activation() {
    return activation;
  }

  /** Returns the kind of the output units. */
  public Output output() {
    return output;
  }

  /** Returns W, features × hidden. */
  public Parameter inputWeights() {
    return inputWeights;
  }

  /** Returns V, hidden × hidden. */
  public Parameter recurrentWeights() {
    return recurrentWeights;
  }

  /** Returns b, the bias of the hidden units. */
  public Parameter hiddenBias() {
    return hiddenBias;
  }

  /** Returns U, hidden × features. */
  public Parameter outputWeights() {
    return outputWeights;
  }

  /** Returns c, the bias of the output units. */
  public Parameter outputBias() {
    return outputBias;
  }

  /** Returns W, V, b, U and c. */
  public List<Parameter> parameters() {
    return List.of(inputWeights, recurrentWeights, hiddenBias, outputWeights, outputBias);
  }

  /** Refuses a sequence whose steps have another size, or that has fewer than {@code least}. */
  void requireFit(Sequence sequence, int least) {
    if (sequence.features() != features()) {
      throw new IllegalArgumentException(
          "The network takes steps of size " + features() + ", not " + sequence.features());
    }
    if (sequence.length() < least) {
      throw new IllegalArgumentException(
          "The sequence has a length of " + sequence.length() + " and needs at least " + least);
    }
  }
}
