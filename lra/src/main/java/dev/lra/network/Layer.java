package dev.lra.network;

import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One layer, from its input to its output:
 *
 * <pre>
 *   input ─ W ─ body ─▶ h ─ f ─▶ z ─ g ─ skip ─ tail ─▶ output
 * </pre>
 *
 * <p>W is a {@link Connection}. The body and the tail are lists of {@link Transform}s, such as a
 * norm in the body and a pool in the tail. The layers of the paper's experiments have neither, and
 * no skip: h = input·W + b, z = f(h), and the output is g(z). The body of a recurrent layer is a
 * {@link Cell}, which also reads the g(z) of the step before.
 */
public final class Layer {
  private final int index;
  private final Connection connection;
  private final Optional<Parameter> recurrentWeights;
  private final List<Transform> body;
  private final List<Transform> tail;
  private final LayerShape shape;
  private final LayerPlan plan;
  private Activation activation;

  /**
   * Makes a dense layer with zero weights, named {@code group.index.weight} and {@code
   * group.index.bias}. A network makes its own; a rule needs this only for layers that it learns on
   * the side.
   */
  public Layer(String group, int index, int inputs, Units units) {
    this(TensorNames.of(group, index), index, Extent.flat(inputs), LayerPlan.dense(units));
  }

  Layer(TensorNames names, int index, Extent input, LayerPlan plan) {
    Assembly assembly = new Assembly(plan, names.prefix(), index, input);
    this.index = index;
    this.plan = plan;
    this.activation = plan.units().activation();
    this.connection = plan.connect(names, input);
    this.recurrentWeights =
        plan.isRecurrent()
            ? Optional.of(
                Parameter.matrix(names.recurrentWeights(), plan.units().width(), plan.products()))
            : Optional.empty();
    this.body = List.copyOf(assembly.body);
    this.tail = List.copyOf(assembly.tail);
    this.shape = assembly.shape;
    initializeTransforms(new RandomStream(0));
  }

  /**
   * Sets h to input·W + b and z to f(h), resizing both to the rows of the input. A layer with a
   * body can only be run by an {@link Activity}.
   */
  public void activate(Matrix input, Matrix h, Matrix z) {
    if (!body.isEmpty() || plan.isRecurrent()) {
      throw new IllegalStateException(this + " has a body: run it with an Activity");
    }
    connection.forward(input, h.resize(input.rows()));
    activation.apply(h, z.resize(input.rows()));
  }

  /** Returns the place of this layer, from 0. The paper's ℓ is one more. */
  public int index() {
    return index;
  }

  /** Returns what it was made from. */
  public LayerPlan plan() {
    return plan;
  }

  /** Returns its sizes. */
  public LayerShape shape() {
    return shape;
  }

  /** Returns the number of inputs. */
  public int inputs() {
    return shape.input().size();
  }

  /** Returns the number of units, which is the size of one sample's h. */
  public int width() {
    return shape.units().size();
  }

  /** Returns the product with which it begins. */
  public Connection connection() {
    return connection;
  }

  /** Returns W. In a dense layer it is inputs × width. */
  public Parameter weights() {
    return connection.weights();
  }

  /** Returns b, one row. */
  public Parameter bias() {
    return connection.bias();
  }

  /** Returns V, through which a recurrent layer reads its last state. */
  public Optional<Parameter> recurrentWeights() {
    return recurrentWeights;
  }

  /** Returns the transforms between the product and h. */
  public List<Transform> body() {
    return body;
  }

  /** Returns the transforms between the skip and the output. */
  public List<Transform> tail() {
    return tail;
  }

  /** Returns all that it learns: W, b, and then V or the parameters of its body. */
  public List<Parameter> parameters() {
    return Stream.of(
            Stream.of(weights(), bias()),
            recurrentWeights.stream(),
            body.stream().flatMap(each -> each.parameters().stream()))
        .flatMap(parameters -> parameters)
        .toList();
  }

  /** Returns f. */
  public Activation activation() {
    return activation;
  }

  /** Replaces f, as slope annealing does. The network is saved with the new one. */
  public void setActivation(Activation activation) {
    this.activation = activation;
  }

  /** Returns g. */
  public Gate gate() {
    return plan.units().gate();
  }

  /** Returns how a message names it, such as {@code layer 2 (conv:64+pool)}. It counts from 1. */
  @Override
  public String toString() {
    return "layer " + (index + 1) + " (" + plan + ")";
  }

  Stream<Transform> transforms() {
    return Stream.concat(body.stream(), tail.stream());
  }

  void initializeTransforms(RandomStream random) {
    transforms().forEach(transform -> transform.initialize(random));
  }
}
