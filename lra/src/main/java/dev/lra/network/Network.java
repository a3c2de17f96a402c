package dev.lra.network;

import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Extent;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A stack of hidden layers under a dense top layer with a {@link Head}. {@link Activity} runs it.
 */
public final class Network {
  private final List<Layer> layers;
  private final Head head;
  private final boolean recurrent;
  private final boolean eachStep;
  private final boolean elman;

  /** Makes a classifier of plain dense layers, whose weights are all zero. */
  public Network(int inputs, List<Units> hidden, int classes) {
    this(
        row(inputs, classes),
        hidden.stream().map(LayerPlan::dense).toList(),
        classes,
        Head.SOFTMAX);
  }

  /**
   * Makes any network, with weights that are all zero. A recurrent one answers once for each
   * sequence, after its last step.
   *
   * @param input the shape of one sample, or of one step
   * @param outputs the number of classes, or of the numbers that a linear head gives
   * @throws IllegalArgumentException if a layer cannot take its input, with a sentence that names
   *     it
   */
  public Network(Extent input, List<LayerPlan> hidden, int outputs, Head head) {
    this(input, hidden, outputs, head, false);
  }

  private Network(Extent input, List<LayerPlan> hidden, int outputs, Head head, boolean eachStep) {
    if (outputs < (head == Head.SOFTMAX && !eachStep ? 2 : 1)) {
      throw new BadInputException(
          "A network needs at least 2 classes, or 1 number to predict, not " + outputs);
    }
    this.head = head;
    this.eachStep = eachStep;
    this.recurrent = eachStep || hidden.stream().anyMatch(LayerPlan::isRecurrent);
    this.elman = eachStep && outputs == input.size() && isOneElmanLayer(hidden);
    if (recurrent && (hidden.isEmpty() || !hidden.stream().allMatch(LayerPlan::isRecurrent))) {
      throw new BadInputException(
          "A network that reads sequences needs hidden layers that are all recurrent, not "
              + hidden);
    }

    List<Layer> all = new ArrayList<>();
    Extent below = input;
    for (LayerPlan plan : hidden) {
      TensorNames names = elman ? TensorNames.ELMAN_HIDDEN : TensorNames.of("layers", all.size());
      Layer layer = new Layer(names, all.size(), below, plan);
      all.add(layer);
      below = layer.shape().output();
    }
    TensorNames names = elman ? TensorNames.ELMAN_OUTPUT : TensorNames.of("layers", all.size());
    all.add(
        new Layer(
            names, all.size(), below, LayerPlan.dense(new Units(outputs, head.activation()))));
    this.layers = List.copyOf(all);
  }

  /**
   * Makes a recurrent network that answers after every step, as one that predicts the next does.
   */
  public static Network answeringEachStep(
      Extent input, List<LayerPlan> hidden, int outputs, Head head) {
    return new Network(input, hidden, outputs, head, true);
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
    return fromTensors(saved, activations, gates, List.of());
  }

  /** As {@link #fromTensors(NamedTensors, List, List)}, with parts of your own too. */
  public static Network fromTensors(
      NamedTensors saved, List<Activation> activations, List<Gate> gates, List<Part> parts) {
    return fromTensors(
        saved,
        name -> Names.ownOr(name, activations, Activation::name, Activation::named),
        name -> Names.ownOr(name, gates, Gate::name, Gate::named),
        name -> Names.ownOr(name, parts, Part::name, Part::named));
  }

  /**
   * As {@link #fromTensors(NamedTensors)}, with functions that know every name that it may hold.
   */
  public static Network fromTensors(
      NamedTensors saved,
      Function<String, Activation> activations,
      Function<String, Gate> gates,
      Function<String, Part> parts) {
    return NetworkFormat.read(saved, activations, gates, parts);
  }

  /** Returns a copy of the weights, with the architecture in the metadata. */
  public NamedTensors toTensors() {
    return NetworkFormat.write(this);
  }

  /** Tells {@code operations} all that a prediction computes, and returns the top layer's h. */
  public <V> V describe(Operations<V> operations, V input) {
    V x = input;
    for (Layer layer : layers) {
      operations.enter(layer);
      V below = x;
      x =
          layer.plan().readsPictures()
              ? operations.convolution(
                  x,
                  layer.weights(),
                  layer.bias(),
                  layer.plan().stride,
                  layer.connection().output())
              : operations.dense(x, layer.weights(), layer.bias());
      x =
          layer.plan().isRecurrent()
              ? operations.other(x, "recurrence", layer.plan().toString())
              : x;
      int part = 0;
      for (Transform each : layer.body()) {
        x = each.describe(operations, x, layer.plan().parts().get(part++).name());
      }
      if (layer.index() < hiddenLayers().size()) {
        x = layer.gate().describe(operations, layer.activation().describe(operations, x));
      }
      x = layer.plan().hasSkip() ? operations.add(x, below) : x;
      for (Transform each : layer.tail()) {
        x = each.describe(operations, x, layer.plan().parts().get(part++).name());
      }
    }
    return x;
  }

  /**
   * Draws new weights from {@code seed}, sets the biases to zero, gives each transform its own
   * starting values, and returns this network.
   */
  public Network initialize(Initializer initializer, long seed) {
    RandomStream random = new RandomStream(seed);
    for (Layer layer : layers) {
      Parameter weights = layer.weights();
      initializer.fill(
          recurrent ? random.fork(weights.name()) : random.fork("weights", layer.index()),
          weights.values());
      layer.recurrentWeights().ifPresent(v -> initializer.fill(random.fork(v.name()), v.values()));
      layer.bias().values().fill(0);
      layer.initializeTransforms(random.fork("transforms", layer.index()));
    }
    return this;
  }

  /** Returns all layers, from the first to the top. */
  public List<Layer> layers() {
    return layers;
  }

  /** Returns the layers below the top. */
  public List<Layer> hiddenLayers() {
    return layers.subList(0, layers.size() - 1);
  }

  /** Returns how the top layer answers. */
  public Head head() {
    return head;
  }

  /** Returns all that the optimiser moves, layer by layer. */
  public List<Parameter> parameters() {
    return layers.stream().flatMap(layer -> layer.parameters().stream()).toList();
  }

  /** Returns all that is saved: the parameters, and then the transforms' statistics. */
  public List<Parameter> state() {
    Stream<Parameter> statistics =
        layers.stream().flatMap(Layer::transforms).flatMap(each -> each.statistics().stream());
    return Stream.concat(parameters().stream(), statistics).toList();
  }

  /** Returns the shape of one sample. A plain dense classifier is saved as taking a flat row. */
  public Extent input() {
    return layers.get(0).shape().input();
  }

  /** Returns the number of features. */
  public int inputs() {
    return input().size();
  }

  /** Returns the number of values in an answer. */
  public int outputs() {
    return layers.get(layers.size() - 1).width();
  }

  /** Returns the number of classes, which is {@link #outputs}. */
  public int classes() {
    return outputs();
  }

  /** Returns whether any gate is random. */
  public boolean isStochastic() {
    return layers.stream().anyMatch(layer -> layer.gate().isRandom());
  }

  /** Returns whether every layer is dense, with no part and no skip. */
  public boolean isPlain() {
    return layers.stream().allMatch(layer -> layer.plan().isPlain());
  }

  /** Returns whether its hidden layers are recurrent, so that a sample is a sequence. */
  public boolean isRecurrent() {
    return recurrent;
  }

  /** Returns whether a sample is a sequence, with a row for each of its steps. */
  public boolean readsSteps() {
    return recurrent;
  }

  /** Returns whether it answers after every step of a sequence, and not only after the last. */
  public boolean answersEachStep() {
    return eachStep;
  }

  /**
   * Returns whether it is just the network of Appendix B: one layer that predicts the next step.
   */
  public boolean isElman() {
    return elman;
  }

  private static boolean isOneElmanLayer(List<LayerPlan> hidden) {
    return hidden.size() == 1
        && hidden.get(0).kind == LayerKind.ELMAN
        && hidden.get(0).parts().isEmpty()
        && !hidden.get(0).hasSkip()
        && hidden.get(0).units().gate().equals(Gate.NONE);
  }

  private static Extent row(int inputs, int classes) {
    if (inputs < 1 || classes < 2) {
      throw new BadInputException(
          "A network needs at least 1 feature and 2 classes, not " + inputs + " and " + classes);
    }
    return Extent.flat(inputs);
  }
}
