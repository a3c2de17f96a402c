package dev.lra.onnx;

import dev.lra.data.Encoding;
import dev.lra.data.Feature;
import dev.lra.data.Goal;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The outputs of a graph, and the way to them from the top h of the networks. */
final class Outputs {
  private static final String CLASS = "class";
  private static final String PROBABILITIES = "probabilities";
  private static final String VALUE = "value";

  private final Graph graph;
  private final Encoding encoding;
  private final List<Port> ports;

  /** Declares the outputs. No input can have their names afterwards. */
  Outputs(Graph graph, Encoding encoding) {
    this.graph = graph;
    this.encoding = encoding;
    List<Integer> row = List.of(encoding.outputs());
    this.ports =
        encoding.task() == Goal.CLASSIFY
            ? List.of(
                new Port(CLASS, Type.STRING, List.of(), "the likeliest class"),
                new Port(PROBABILITIES, Type.FLOAT32, row, Port.list(encoding.classes())))
            : List.of(new Port(VALUE, Type.FLOAT64, row, targets(encoding)));
    for (Port port : ports) {
      graph.claim(port.name());
      graph.addOutput(port);
    }
  }

  List<Port> ports() {
    return ports;
  }

  /**
   * Computes the outputs from the top h for some rows. A graph cannot refuse a row that is not
   * finite, and a gate or a relu could hide it. So its outputs are made NaN, and its class "".
   */
  void set(String rows, String h) {
    String answer = encoding.task() == Goal.CLASSIFY ? graph.apply("Softmax", h) : h;
    String zeroOrNan = graph.rowSums(graph.apply("Sub", rows, rows));
    Node checked = graph.node("Add", answer, zeroOrNan);
    if (encoding.task() == Goal.CLASSIFY) {
      checked.addAs(PROBABILITIES);
      setClass();
    } else {
      String standard = graph.cast(checked.add(), Type.FLOAT64);
      String scaled = graph.apply("Mul", standard, each("deviation", Feature.Numeric::deviation));
      graph.node("Add", scaled, each("mean", Feature.Numeric::mean)).addAs(VALUE);
    }
  }

  private void setClass() {
    List<String> names = Stream.concat(encoding.classes().stream(), Stream.of("")).toList();
    String likeliest = graph.node("ArgMax", PROBABILITIES).with("axis", 1).add();
    String failed = graph.apply("IsNaN", graph.rowSums(PROBABILITIES));
    String none = graph.wholes(List.of(), names.size() - 1);
    String index = graph.reshape(graph.apply("Where", failed, none, likeliest));
    graph.node("Gather", graph.texts("classes", names), index).addAs(CLASS);
  }

  private String each(String name, ToDoubleFunction<Feature.Numeric> value) {
    return graph.doubles(
        "target_" + name, encoding.targets().stream().mapToDouble(value).toArray());
  }

  private static String targets(Encoding encoding) {
    List<String> headings = encoding.targets().stream().map(t -> t.column().heading()).toList();
    return (headings.contains("") ? "the target" : Port.list(headings))
        + ", in the units of the training data";
  }
}
