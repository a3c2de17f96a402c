package dev.lra.onnx;

import dev.lra.network.Layer;
import dev.lra.network.Operations;
import dev.lra.network.Parameter;
import dev.lra.numeric.Curve;
import dev.lra.numeric.Extent;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The operations of a network as nodes. */
final class NetworkNodes implements Operations<Signal> {
  private final Graph graph;
  private final StepNodes steps;
  private String layer = "input";

  NetworkNodes(Graph graph) {
    this.graph = graph;
    this.steps = new StepNodes(graph);
  }

  @Override
  public void enter(Layer next) {
    layer = next.toString();
  }

  @Override
  public Signal dense(Signal x, Parameter weights, Parameter bias) {
    Node node = graph.node("Gemm", x.flat().name(), constant(weights), constant(bias));
    return x.with(node.with("transB", 1).add(), weights.shape().get(0));
  }

  @Override
  public Signal convolution(
      Signal x, Parameter weights, Parameter bias, int stride, Extent output) {
    Node node =
        graph
            .node("Conv", x.name(), constant(weights), constant(bias))
            .with("strides", List.of(stride, stride))
            .with("pads", Collections.nCopies(4, weights.shape().get(2) / 2));
    return Signal.ofPicture(graph, node.add(), output);
  }

  @Override
  public Signal batchNorm(
      Signal x, Parameter scale, Parameter shift, Parameter mean, Parameter variance, float eps) {
    Node node =
        graph.node(
            "BatchNormalization",
            x.name(),
            constant(scale),
            constant(shift),
            constant(mean),
            constant(variance));
    return x.with(node.with("epsilon", eps).add());
  }

  /** ONNX wants a scale and a shift for each value, and lra has them for each channel. */
  @Override
  public Signal layerNorm(Signal x, Parameter scale, Parameter shift, float epsilon) {
    String positions = graph.wholes(List.of(1), x.extent().positions());
    String scales = graph.apply("Tile", constant(scale), positions);
    String shifts = graph.apply("Tile", constant(shift), positions);
    Signal rows = x.flat();
    Node node = graph.node("LayerNormalization", rows.name(), scales, shifts);
    return rows.with(node.with("epsilon", epsilon).add()).as(x.extent());
  }

  @Override
  public Signal pool(Signal x, int height, int width, boolean largest, Extent output) {
    List<Integer> window = List.of(height, width);
    Node node = graph.node(largest ? "MaxPool" : "AveragePool", x.name());
    return Signal.ofPicture(
        graph, node.with("kernel_shape", window).with("strides", window).add(), output);
  }

  @Override
  public Signal curve(Signal x, Curve curve) {
    String h = x.name();
    return x.with(
        switch (curve) {
          case IDENTITY -> h;
          case EXP -> graph.apply("Exp", h);
          case LOG -> graph.apply("Log", h);
          case TANH -> graph.apply("Tanh", h);
          case SIGMOID -> graph.apply("Sigmoid", h);
          case SOFTSIGN -> graph.apply("Softsign", h);
          case SOFTPLUS -> graph.apply("Softplus", h);
          case GELU -> {
            String cube = graph.apply("Mul", h, graph.apply("Mul", h, h));
            String inner = graph.apply("Add", h, graph.apply("Mul", cube, graph.scalar(0.044715f)));
            String u = graph.apply("Mul", inner, graph.scalar((float) Math.sqrt(8 / Math.PI)));
            yield graph.apply("Mul", h, graph.apply("Sigmoid", u));
          }
          case RELU -> graph.apply("Relu", h);
          case RELU6 -> graph.apply("Clip", h, graph.scalar(0), graph.scalar(6));
          case HARD_TANH -> graph.apply("Clip", h, graph.scalar(-1), graph.scalar(1));
        });
  }

  @Override
  public Signal scale(Signal x, float factor) {
    return x.with(graph.apply("Mul", x.name(), graph.scalar(factor)));
  }

  @Override
  public Signal sign(Signal x) {
    return x.with(graph.apply("Sign", x.name()));
  }

  @Override
  public Signal step(Signal x) {
    String fromZeroUp = graph.apply("GreaterOrEqual", x.name(), graph.scalar(0));
    return x.with(graph.cast(fromZeroUp, Type.FLOAT32));
  }

  @Override
  public Signal softmax(Signal x, int blockSize) {
    return inBlocks("Softmax", x, blockSize);
  }

  @Override
  public Signal keepLargest(Signal x, int blockSize) {
    return x.with(graph.apply("Mul", x.name(), inBlocks("Hardmax", x, blockSize).name()));
  }

  @Override
  public Signal add(Signal x, Signal other) {
    return x.with(graph.apply("Add", x.name(), other.as(x.extent()).name()));
  }

  @Override
  public Signal recurrence(
      Signal x, Parameter weights, boolean gated, UnaryOperator<Signal> units) {
    return steps.recurrence(x, constant(weights), gated, units);
  }

  @Override
  public Signal attention(Signal queries, Signal keys, Signal values, int heads, boolean causal) {
    return steps.attention(queries, keys, values, heads, causal);
  }

  /** A model stores a matrix transposed. */
  @Override
  public Signal places(Signal x, Parameter table) {
    return steps.places(x, graph.transposed(constant(table), 1, 0), table.values().rows());
  }

  @Override
  public Signal patches(Signal x, int side, Extent picture) {
    return steps.patches(x.as(picture), side);
  }

  @Override
  public Signal overSteps(Signal x, boolean mean) {
    int size = x.extent().size();
    String rows = mean ? x.timeline().mean(x.name(), size) : x.timeline().last(x.name(), size);
    return new Signal(graph, rows, x.extent(), Optional.empty());
  }

  @Override
  public Signal maxOfSteps(Signal x) {
    String rows = x.timeline().largest(x.name(), x.extent().size());
    return new Signal(graph, rows, x.extent(), Optional.empty());
  }

  @Override
  public Signal window(Signal x, int size, int stride) {
    return steps.window(x, size, stride);
  }

  @Override
  public Signal slopes(Signal x) {
    return steps.slopes(x);
  }

  @Override
  public Signal poolSteps(Signal x, int size, boolean largest) {
    return steps.pool(x, size, largest);
  }

  @Override
  public Signal other(Signal x, String kind, String name) {
    throw OnnxModel.refusal("its " + layer + " has the " + kind + " " + name);
  }

  private Signal inBlocks(String operator, Signal x, int blockSize) {
    Signal rows = x.flat();
    String blocks = graph.apply(operator, graph.reshape(rows.name(), blockSize));
    return rows.with(graph.reshape(blocks, x.extent().size())).as(x.extent());
  }

  /** A model stores each parameter in the layout that ONNX has. */
  private String constant(Parameter parameter) {
    String name = parameter.name();
    return graph.floats(name, Parameter.save(List.of(parameter)).tensor(name));
  }
}
