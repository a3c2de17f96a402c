package dev.lra.network;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The part of a network that has one target:
 *
 * <pre>
 *   input ─ body ─▶ h ─ f ─▶ z ─ g ─▶ z* ─ skip ─ tail ─▶ o
 * </pre>
 *
 * <p>In the paper's experiments the body is one product, h = input·W + b. It may be any {@link
 * Transforms}, with several weights among them. A recurrent layer's h also reads the g(z) of the
 * step before. The network holds any skip and tail, which lead to the output o.
 */
public final class Layer implements Block {

  private final int index;
  private final LayerPlan plan;
  private final Transforms body;
  private final Connection connection;
  private final Optional<Parameter> recurrentWeights;
  private final LayerShape shape;
  private Activation activation;

  Layer(
      int index,
      LayerPlan plan,
      Transforms body,
      Optional<Parameter> recurrentWeights,
      LayerShape shape) {
    this.index = index;
    this.plan = plan;
    this.body = body;
    this.connection = body.connections().get(0);

    this.recurrentWeights = recurrentWeights;
    this.shape = shape;
    this.activation = plan.units().activation();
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

  /** Returns the number of units, which is the size of one row of h. */
  public int width() {
    return shape.units().size();
  }

  /** Returns the transforms between the input and h. */
  public Transforms body() {
    return body;
  }

  /** Returns the first product of its body. */
  public Connection connection() {
    return connection;
  }

  /** Returns the W of that product. In a dense layer it is inputs × width. */
  public Parameter weights() {
    return connection.weights();
  }

  /** Returns its b, one row. */
  public Parameter bias() {
    return connection.bias();
  }

  /** Returns V, through which a recurrent layer reads its last state. */
  public Optional<Parameter> recurrentWeights() {
    return recurrentWeights;
  }

  /** Returns all that its h depends on: the parameters of its body, and then any V. */
  public List<Parameter> parameters() {
    return Stream.concat(body.parameters().stream(), recurrentWeights().stream()).toList();
  }

  /** Returns whether h is just input·W + b. */
  public boolean isOneProduct() {
    return body.list.size() == 1 && body.leadingProduct().isPresent() && recurrentWeights.isEmpty();
  }

  /** Returns whether a rule may {@linkplain LayerActivity#replay run it again} on a moved input. */
  public boolean canReplay() {
    return recurrentWeights.isEmpty();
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

  @Override
  public List<Layer> layers() {
    return List.of(this);
  }

  @Override
  public <V> V describe(Operations<V> operations, V x) {
    return describeUnits(operations, describeBody(operations, x));
  }

  /** As {@link #describe}, as far as h. */
  public <V> V describeBody(Operations<V> operations, V x) {
    operations.enter(this);
    V h = body.describe(operations, x);
    boolean gru = plan.kind.equals(Recurrence.GRU);
    return recurrentWeights
        .map(v -> operations.recurrence(h, v, gru, each -> describeUnits(operations, each)))
        .orElse(h);
  }

  private <V> V describeUnits(Operations<V> operations, V h) {
    return gate().describe(operations, activation.describe(operations, h));
  }

  /** Returns how a message names it, such as {@code layer 2 (conv:64+pool)}. It counts from 1. */
  @Override
  public String toString() {
    return "layer " + (index + 1) + " (" + plan + ")";
  }
}
