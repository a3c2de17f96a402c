package dev.lra.onnx;

import dev.lra.data.Encoding;
import dev.lra.data.Goal;
import dev.lra.model.Model;
import dev.lra.model.Readout;
import dev.lra.network.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The graph of a model of rows: from its {@link Inputs}, through its networks, to its answers. */
record RowNodes(Graph graph, Model model) {
  /** The metadata has the schema as the model's own file does. */
  void add() {
    Encoding encoding = model.encoding();
    boolean classes = encoding.task() == Goal.CLASSIFY;
    // No input can have the name of an output.
    Stream.of(classes ? new String[] {"class", "probabilities"} : new String[] {"value"})
        .forEach(graph::claim);
    Stream.of("low", "high").filter(bound -> model.hasBounds()).forEach(graph::claim);
    graph.metadata.putAll(encoding.toTensors().metadata());
    Signal rows = new Inputs(graph, encoding).encode();
    List<Node> each = new ArrayList<>();
    for (Network network : model.networks()) {
      Signal input = rows.as(network.input());
      each.add(NetworkNodes.of(network, input));
      if (network.averagesMirrors()) {
        each.add(NetworkNodes.of(network, input.mirrored()));
      }
    }
    Node h = each.size() == 1 ? each.get(0) : graph.apply("Mean", each);
    // A graph cannot refuse a row that is not finite, and a gate or a relu could hide it. So its
    // outputs are made NaN, and its class "".
    Node ofRows = rows.node().zeroOrNan();
    Node zeroOrNan = rows.time().map(time -> time.mean(ofRows, 1)).orElse(ofRows);
    if (classes) {
      addClasses(encoding.classes(), h.apply("Softmax").plus(zeroOrNan));
    } else {
      addValues(h.plus(zeroOrNan).to(Type.FLOAT64));
    }
  }

  private void addClasses(List<String> classes, Node probabilities) {
    Node likeliest = probabilities.apply("ArgMax").with("axis", 1);
    Node index = probabilities.rowSums().isNan().choose(classes.size(), likeliest).rows();
    Node name = graph.texts(classes).then(graph.texts(List.of(""))).at(index);
    graph.output("class", Type.STRING, List.of(), "the likeliest class", name);
    graph.output(
        "probabilities", Type.FLOAT32, List.of(classes.size()), Port.list(classes), probabilities);
  }

  private void addValues(Node h) {
    List<String> headings =
        model.encoding().targets().stream().map(t -> t.column().heading()).toList();
    String targets = headings.contains("") ? "the target" : Port.list(headings);
    addValue("value", targets + ", in the units of the training data", h);
    if (model.hasBounds()) {
      addValue("low", "the lower " + Readout.COVERAGE + "% bound", h.minus(each(Readout::margin)));
      addValue("high", "the upper one", h.plus(each(Readout::margin)));
    }
  }

  /** Does what {@link Readout#value} does. A comparison with NaN is false, so NaN is kept. */
  private void addValue(String name, String meaning, Node h) {
    Node means = each(readout -> readout.target().mean());
    Node plain = h.times(each(readout -> readout.target().deviation())).plus(means);
    Node isLog = each(readout -> readout.kind() == Readout.Kind.LOG ? 1 : 0).to(Type.BOOL);
    Node free = isLog.choose(h.apply("Exp").times(means), plain);
    Node floor = each(Readout::floor);
    Node ceiling = each(Readout::ceiling);
    Node value = free.above(ceiling).choose(ceiling, free.below(floor).choose(floor, free));
    graph.output(name, Type.FLOAT64, List.of(model.readouts().size()), meaning, value);
  }

  private Node each(ToDoubleFunction<Readout> number) {
    return graph.each(model.readouts(), number);
  }
}
