package dev.lra.onnx;

import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.network.Operations;
import dev.lra.network.Parameter;
import dev.lra.numeric.Curve;
import dev.lra.numeric.Extent;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The operations of a network as nodes. */
final class NetworkNodes implements Operations<Signal> {
  private final Graph graph;
  private String layer = "input";

  private NetworkNodes(Graph graph) {
    this.graph = graph;
  }

  /** Returns a network's top h. */
  static Node of(Network network, Signal input) {
    return network.describe(new NetworkNodes(input.node().graph()), input).node();
  }

  @Override
  public void enter(Layer next) {
    layer = next.toString();
  }

  @Override
  public Signal dense(Signal x, Parameter weights, Parameter bias) {
    Node h = x.flat().apply("Gemm", constant(weights), constant(bias)).with("transB", 1);
    return x.with(h, weights.shape().get(0));
  }

  @Override
  public Signal convolution(
      Signal x, Parameter weights, Parameter bias, int stride, Extent output) {
    Node h = x.node().apply("Conv", constant(weights), constant(bias));
    List<Integer> pads = Collections.nCopies(4, weights.shape().get(2) / 2);
    return Signal.of(h.with("strides", List.of(stride, stride)).with("pads", pads), output);
  }

  @Override
  public Signal batchNorm(
      Signal x, Parameter scale, Parameter shift, Parameter mean, Parameter variance, float eps) {
    Object[] constants = Stream.of(scale, shift, mean, variance).map(this::constant).toArray();
    return x.with(x.node().apply("BatchNormalization", constants).with("epsilon", eps));
  }

  /** ONNX wants a scale and a shift for each value, and lra has them for each channel. */
  @Override
  public Signal layerNorm(Signal x, Parameter scale, Parameter shift, float epsilon) {
    Node positions = graph.of(new int[] {x.extent().positions()});
    Node scales = constant(scale).apply("Tile", positions);
    Node shifts = constant(shift).apply("Tile", positions);
    Node h = x.flat().apply("LayerNormalization", scales, shifts).with("epsilon", epsilon);
    return x.with(h, x.size()).as(x.extent());
  }

  @Override
  public Signal pool(Signal x, int height, int width, boolean largest, Extent output) {
    List<Integer> window = List.of(height, width);
    Node z = x.node().apply(largest ? "MaxPool" : "AveragePool");
    return Signal.of(z.with("kernel_shape", window).with("strides", window), output);
  }

  @Override
  public Signal curve(Signal x, Curve curve) {
    Node h = x.node();
    return x.with(
        switch (curve) {
          case IDENTITY -> h;
          case EXP -> h.apply("Exp");
          case LOG -> h.apply("Log");
          case TANH -> h.apply("Tanh");
          case SIGMOID -> h.apply("Sigmoid");
          case SOFTSIGN -> h.apply("Softsign");
          case SOFTPLUS -> h.apply("Softplus");
          case GELU -> h.apply("Gelu").with("approximate", "tanh");
          case RELU -> h.apply("Relu");
          case RELU6 -> h.apply("Clip", 0f, 6f);
          case HARD_TANH -> h.apply("Clip", -1f, 1f);
        });
  }

  @Override
  public Signal scale(Signal x, float factor) {
    return x.with(x.node().times(factor));
  }

  @Override
  public Signal sign(Signal x) {
    return x.with(x.node().apply("Sign"));
  }

  @Override
  public Signal step(Signal x) {
    return x.with(x.node().apply("GreaterOrEqual", 0f).to(Type.FLOAT32));
  }

  @Override
  public Signal softmax(Signal x, int blockSize) {
    return inBlocks("Softmax", x, blockSize);
  }

  @Override
  public Signal keepLargest(Signal x, int blockSize) {
    return x.with(x.node().times(inBlocks("Hardmax", x, blockSize).node()));
  }

  @Override
  public Signal add(Signal x, Signal other) {
    return x.with(x.node().plus(other.as(x.extent()).node()));
  }

  /** It is a loop, as ONNX's own RNN and GRU take no gate and few activations. */
  @Override
  public Signal recurrence(
      Signal x, Parameter weights, boolean gated, UnaryOperator<Signal> units) {
    int width = x.size() / (gated ? 3 : 1);
    Node steps = x.folded();
    Node zeros = steps.sizes(0, 1).then(new int[] {width}).apply("ConstantOfShape");
    List<Node> results =
        graph.loop(
            x.timeline().shape().at(1),
            List.of(zeros),
            (t, state) -> {
              Node product = steps.at(t).with("axis", 1);
              Node recalled = state.get(0).apply("Gemm", constant(weights)).with("transB", 1);
              Node h = gated ? gru(product, recalled, state.get(0), width) : product.plus(recalled);
              return List.of(units.apply(Signal.of(h, Extent.flat(width))).node(), h);
            });
    return x.with(results.get(1).transposed(1, 0, 2).rows(width), width);
  }

  @Override
  public Signal attention(Signal queries, Signal keys, Signal values, int heads, boolean causal) {
    Timeline time = queries.timeline();
    int size = queries.size() / heads;
    // N × heads × T × size, and the keys with their last two axes swapped
    Node q = time.fold(queries.node(), heads, size).transposed(0, 2, 1, 3);
    Node k = time.fold(keys.node(), heads, size).transposed(0, 2, 3, 1);
    Node v = time.fold(values.node(), heads, size).transposed(0, 2, 1, 3);
    Node scores = q.apply("MatMul", k).times((float) (1 / Math.sqrt(size)));
    // The padding comes last, so a causal mask hides it too.
    Node end = causal ? time.places().rows(1).plus(1) : time.lengths().rows(1, 1, 1);
    Node shares = time.places().below(end).choose(scores, Float.NEGATIVE_INFINITY).apply("Softmax");
    return queries.with(shares.apply("MatMul", v).transposed(0, 2, 1, 3).rows(heads * size));
  }

  /** A model stores a matrix transposed. */
  @Override
  public Signal places(Signal x, Parameter table) {
    Node places = x.timeline().places().atMost(table.values().rows() - 1);
    return x.with(x.folded().plus(constant(table).transposed(1, 0).at(places)).rows(x.size()));
  }

  @Override
  public Signal patches(Signal x, int side, Extent picture) {
    int down = (picture.height() - 1) / side + 1;
    int across = (picture.width() - 1) / side + 1;
    int[] pads = {
      0, 0, 0, 0, 0, 0, down * side - picture.height(), across * side - picture.width()
    };
    Node padded = x.as(picture).node().apply("Pad", graph.of(pads));
    Node cut = padded.rows(picture.channels(), down, side, across, side);
    int size = side * side * picture.channels();
    Node steps = cut.transposed(0, 2, 4, 3, 5, 1).rows(down * across, size);
    return Signal.of(steps, size, Timeline.of(steps));
  }

  @Override
  public Signal overSteps(Signal x, boolean mean) {
    Node last = graph.of(Integer.MAX_VALUE);
    return Signal.of(mean ? x.timeline().mean(x.node(), x.size()) : x.stepsAt(last), x.extent());
  }

  @Override
  public Signal maxOfSteps(Signal x) {
    Signal padded = x.with(x.timeline().padded(x.node(), Float.NEGATIVE_INFINITY));
    return Signal.of(padded.folded().reduce("Max", 1), x.extent());
  }

  @Override
  public Signal window(Signal x, int size, int stride) {
    Timeline time = x.timeline().strided(stride);
    Node wanted = time.windows(size, stride, -(size / 2));
    Node inside = wanted.is(x.timeline().nearest(wanted));
    return Signal.of(inside.choose(x.stepsAt(wanted), 0f), size * x.size(), time);
  }

  @Override
  public Signal slopes(Signal x) {
    Node next = x.stepsAt(x.timeline().windows(1, 1, 1)).rows(x.size());
    return x.with(graph.join(List.of(x.node(), next.minus(x.node()))), 2 * x.size());
  }

  @Override
  public Signal poolSteps(Signal x, int size, boolean largest) {
    Timeline time = x.timeline().strided(size);
    Node steps = x.stepsAt(time.windows(size, size, 0));
    return Signal.of(steps.reduce(largest ? "Max" : "Mean", 2), x.size(), time);
  }

  @Override
  public Signal other(Signal x, String kind, String name) {
    throw OnnxModel.refusal("its " + layer + " has the " + kind + " " + name);
  }

  /** Returns h = n + u ⊗ (s − n), from the blocks r, u and n of W·x + b and of V·s. */
  private static Node gru(Node product, Node recalled, Node state, int width) {
    BiFunction<Node, Integer, Node> block = (all, i) -> all.rows(3, width).at(i).with("axis", 1);
    Node gates = product.plus(recalled).apply("Sigmoid");
    Node kept = block.apply(gates, 0).times(block.apply(recalled, 2));
    Node candidate = block.apply(product, 2).plus(kept).apply("Tanh");
    return candidate.plus(block.apply(gates, 1).times(state.minus(candidate)));
  }

  private static Signal inBlocks(String operator, Signal x, int blockSize) {
    return x.with(x.flat().rows(blockSize).apply(operator).rows(x.size()), x.size()).as(x.extent());
  }

  /** A model stores each parameter in the layout that ONNX has. */
  private Node constant(Parameter parameter) {
    String name = parameter.name();
    return graph.floats(name, Parameter.save(List.of(parameter)).tensor(name));
  }
}
