package dev.lra.onnx;

import dev.lra.data.Encoding;
import dev.lra.data.Goal;
import dev.lra.model.Model;
import dev.lra.model.Readout;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The outputs of a graph, and the way to them from the top h of the networks. */
final class Outputs {
  private static final String CLASS = "class";
  private static final String PROBABILITIES = "probabilities";
  private static final String VALUE = "value";
  private static final String LOW = "low";
  private static final String HIGH = "high";

  private final Graph graph;
  private final Encoding encoding;
  private final Model model;
  private final List<Port> ports = new ArrayList<>();

  /** Declares the outputs. No input can have their names afterwards. */
  Outputs(Graph graph, Model model) {
    this.graph = graph;
    this.encoding = model.encoding();
    this.model = model;
    List<Integer> row = List.of(encoding.outputs());
    if (encoding.task() == Goal.CLASSIFY) {
      ports.add(new Port(CLASS, Type.STRING, List.of(), "the likeliest class"));
      ports.add(new Port(PROBABILITIES, Type.FLOAT32, row, Port.list(encoding.classes())));
    } else {
      ports.add(new Port(VALUE, Type.FLOAT64, row, targets(encoding)));
    }
    if (model.hasBounds()) {
      ports.add(new Port(LOW, Type.FLOAT64, row, "the lower " + Readout.COVERAGE + "% bound"));
      ports.add(new Port(HIGH, Type.FLOAT64, row, "the upper one"));
    }
    ports.forEach(port -> graph.claim(port.name()));
  }

  List<Port> ports() {
    return ports;
  }

  /**
   * Computes the outputs from the top h for some rows. A graph cannot refuse a row that is not
   * finite, and a gate or a relu could hide it. So its outputs are made NaN, and its class "".
   */
  void set(Signal rows, String h) {
    String answer = encoding.task() == Goal.CLASSIFY ? graph.apply("Softmax", h) : h;
    String ofRows = graph.zeroOrNan(rows.name());
    String zeroOrNan = rows.time().map(time -> time.mean(ofRows, 1)).orElse(ofRows);
    Node checked = graph.node("Add", answer, zeroOrNan);
    if (encoding.task() == Goal.CLASSIFY) {
      checked.addAs(PROBABILITIES);
      setClass();
    } else {
      String output = graph.cast(checked.add(), Type.FLOAT64);
      setValue(VALUE, output);
      if (model.hasBounds()) {
        String margins = each("margin", Readout::margin);
        setValue(LOW, graph.apply("Sub", output, margins));
        setValue(HIGH, graph.apply("Add", output, margins));
      }
    }
  }

  /** Does what {@link Readout#value} does. A comparison with NaN is false, so NaN is kept. */
  private void setValue(String name, String h) {
    String means = each("mean", readout -> readout.target().mean());
    String scaled = graph.apply("Mul", h, each("deviation", r -> r.target().deviation()));
    Node value = graph.node("Add", scaled, means);
    if (model.readouts().stream().anyMatch(readout -> readout.kind() != Readout.Kind.PLAIN)) {
      List<Boolean> logs =
          model.readouts().stream().map(r -> r.kind() == Readout.Kind.LOG).toList();
      String grown = graph.apply("Mul", graph.apply("Exp", h), means);
      String free = graph.apply("Where", graph.truths("target_is_log", logs), grown, value.add());
      String floor = each("floor", Readout::floor);
      String ceiling = each("ceiling", Readout::ceiling);
      String raised = graph.apply("Where", graph.apply("Less", free, floor), floor, free);
      value = graph.node("Where", graph.apply("Greater", free, ceiling), ceiling, raised);
    }
    value.addAs(name);
  }

  private void setClass() {
    List<String> names = Stream.concat(encoding.classes().stream(), Stream.of("")).toList();
    String likeliest = graph.node("ArgMax", PROBABILITIES).with("axis", 1).add();
    String failed = graph.apply("IsNaN", graph.rowSums(PROBABILITIES));
    String none = graph.whole(names.size() - 1);
    String index = graph.reshape(graph.apply("Where", failed, none, likeliest));
    graph.node("Gather", graph.texts("classes", names), index).addAs(CLASS);
  }

  private String each(String name, ToDoubleFunction<Readout> value) {
    return graph.doubles("target_" + name, model.readouts().stream().mapToDouble(value).toArray());
  }

  private static String targets(Encoding encoding) {
    List<String> headings = encoding.targets().stream().map(t -> t.column().heading()).toList();
    return (headings.contains("") ? "the target" : Port.list(headings))
        + ", in the units of the training data";
  }
}
