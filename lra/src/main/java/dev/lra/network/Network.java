package dev.lra.network;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.Extent;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.RandomStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A {@link Chain} of blocks under a dense top layer with a {@link Head}. {@link Activity} runs it.
 */
public final class Network {
  private final Assembly assembly;
  private final List<Layer> layers;
  private final Head head;
  private final boolean hasSteps;
  private boolean averagesMirrors;

  /** Makes a classifier of plain dense layers, whose weights are all zero. */
  public Network(int inputs, List<Units> hidden, int classes) {
    this(
        row(inputs, classes),
        hidden.stream().map(LayerPlan::dense).toList(),
        classes,
        Head.SOFTMAX);
  }

  /**
   * Makes any network, with weights that are all zero. It answers once for each sample or sequence.
   *
   * @param input the shape of one sample, or of one step. For attention on sequences, it says
   *     {@linkplain Extent#withSteps how many steps} they have at most.
   * @param outputs the number of classes, or of the numbers that a linear head gives
   * @throws IllegalArgumentException if a layer cannot take its input, with a sentence that names
   *     it
   */
  public Network(Extent input, List<LayerPlan> hidden, int outputs, Head head) {
    this(new Assembly(input, hidden, false).under(outputs, head), head);
  }

  Network(Assembly assembly, Head head) {
    this.assembly = assembly;
    this.layers = List.copyOf(assembly.layers);
    this.head = head;
    this.hasSteps = layers.stream().anyMatch(layer -> layer.shape().units().hasSteps());
    layers.forEach(layer -> initializeTransforms(layer, new RandomStream(0)));
    assembly.state.forEach(Parameter::values);
  }

  /** Makes a network that answers after every step, as one that predicts the next does. */
  public static Network answeringEachStep(
      Extent input, List<LayerPlan> hidden, int outputs, Head head) {
    return new Network(new Assembly(input, hidden, true).under(outputs, head), head);
  }

  /**
   * Rebuilds a network from {@link #toTensors}. Other tensors and metadata are ignored.
   *
   * @throws IllegalArgumentException if the tensors are no network, or one of a newer format
   */
  public static Network fromTensors(NamedTensors saved) {
    return fromTensors(saved, List.of(), List.of(), List.of());
  }

  /** As {@link #fromTensors(NamedTensors)}, with activations, gates or parts of your own. */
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

  /**
   * Returns a model or a checkpoint of any earlier format in today's. {@link #fromTensors} does
   * this itself, so only a reader of the other entries needs it.
   */
  public static NamedTensors upgrade(NamedTensors saved) {
    return OldFormats.upgrade(saved);
  }

  /** Returns a copy of the weights, with the architecture in the metadata. */
  public NamedTensors toTensors() {
    return NetworkFormat.write(this);
  }

  /** Tells {@code operations} all that a prediction computes, and returns the top layer's h. */
  public <V> V describe(Operations<V> operations, V input) {
    List<Block> all = blocks().blocks();
    return top()
        .describeBody(
            operations, new Chain(all.subList(0, all.size() - 1)).describe(operations, input));
  }

  /**
   * Draws new weights from {@code seed}, sets the biases to zero, gives each transform its own
   * starting values, and returns this network.
   */
  public Network initialize(Initializer initializer, long seed) {
    RandomStream random = new RandomStream(seed);
    for (Layer layer : layers) {
      for (Connection product : connectionsOf(layer)) {
        initializer.fill(streamFor(product.weights(), random), product.weights().values());
        product.bias().values().fill(0);
      }
      layer.recurrentWeights().ifPresent(v -> initializer.fill(streamFor(v, random), v.values()));
      initializeTransforms(layer, random.fork("transforms", layer.index()));
    }
    return this;
  }

  /** Returns the fork of {@code random} from which weights or their feedback start. */
  public RandomStream streamFor(Parameter matrix, RandomStream random) {
    return Draws.fork(this, matrix.name(), random);
  }

  /** Returns the tree, whose last block is the top layer. */
  public Chain blocks() {
    return assembly.chain();
  }

  /** Returns all layers, from the first to the top. */
  public List<Layer> layers() {
    return layers;
  }

  /** Returns the layers below the top. */
  public List<Layer> hiddenLayers() {
    return layers.subList(0, layers.size() - 1);
  }

  /** Returns the residual block whose last layer this is, if there is one. */
  public Optional<Residual> residualEndingWith(Layer layer) {
    return assembly.residuals.get(layer.index());
  }

  /** Returns the projection of that block, which is empty if there is none. */
  public Transforms pathOf(Layer layer) {
    return residualEndingWith(layer)
        .map(Residual::path)
        .orElse(new Transforms(layer.shape().units()));
  }

  /** Returns the transforms, such as a pool, that follow a layer and any block that it ends. */
  public Transforms tailOf(Layer layer) {
    return assembly.tails.get(layer.index());
  }

  /** Returns the products in a layer's body, and then those in {@link #pathOf} it. */
  public List<Connection> connectionsOf(Layer layer) {
    return Stream.concat(layer.body().connections().stream(), pathOf(layer).connections().stream())
        .toList();
  }

  /**
   * Returns the parameters that a layer's update sets: its own, and those of {@link #pathOf} it.
   */
  public List<Parameter> parametersOf(Layer layer) {
    return Stream.concat(layer.parameters().stream(), pathOf(layer).parameters().stream()).toList();
  }

  /** Returns how the top layer answers. */
  public Head head() {
    return head;
  }

  /** Returns all that the optimiser moves, layer by layer. */
  public List<Parameter> parameters() {
    return layers.stream().flatMap(layer -> parametersOf(layer).stream()).toList();
  }

  /** Returns all that is saved: the parameters, and the transforms' statistics. */
  public List<Parameter> state() {
    return List.copyOf(assembly.state);
  }

  /** Returns the shape of one sample, or of one of its steps. */
  public Extent input() {
    return layers.get(0).shape().input();
  }

  /** Returns the number of features. */
  public int inputs() {
    return input().size();
  }

  /** Returns the number of values in an answer. */
  public int outputs() {
    return top().width();
  }

  /** Returns whether a prediction takes the mean top h of a picture and of its mirror image. */
  public boolean averagesMirrors() {
    return averagesMirrors;
  }

  /** Turns that on or off. It is saved, and a first epoch sets it to whether it flips pictures. */
  public void setAveragesMirrors(boolean averagesMirrors) {
    this.averagesMirrors = averagesMirrors;
  }

  /** Returns whether any gate is random. */
  public boolean isStochastic() {
    return layers.stream().anyMatch(layer -> layer.gate().isRandom());
  }

  /** Returns whether every layer is dense, with no part and no skip. */
  public boolean isPlain() {
    return layers.stream().allMatch(layer -> layer.plan().isPlain());
  }

  /** Returns whether a sample is a sequence, with a row for each of its steps. */
  public boolean readsSteps() {
    return input().hasSteps();
  }

  /** Returns whether any layer works on steps: those of a sequence, or the patches of a picture. */
  public boolean hasSteps() {
    return hasSteps;
  }

  /**
   * Returns whether it reads a sequence only in windows of {@code input().steps()}, as a
   * transformer does. A recurrent network carries its state along any length.
   */
  public boolean readsWindows() {
    return layers.stream().anyMatch(layer -> layer.plan().isOfTransformer());
  }

  /** Returns whether it answers after every step of a sequence, and not only after the last. */
  public boolean answersEachStep() {
    return top().shape().input().hasSteps();
  }

  private Layer top() {
    return layers.get(layers.size() - 1);
  }

  private void initializeTransforms(Layer layer, RandomStream random) {
    layer.body().list.forEach(transform -> transform.initialize(random));
    tailOf(layer).list.forEach(transform -> transform.initialize(random));
  }

  private static Extent row(int inputs, int classes) {
    require(
        inputs >= 1 && classes >= 2,
        "A network needs at least 1 feature and 2 classes, not %s and %s",
        inputs,
        classes);
    return Extent.flat(inputs);
  }
}
