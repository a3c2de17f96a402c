package dev.lra.onnx;

import dev.lra.data.Json;
import dev.lra.model.Alphabet;
import dev.lra.model.Readout;
import dev.lra.model.SeriesModel;
import dev.lra.network.Network;
import dev.lra.numeric.NamedTensors;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The graph of a model of a text or a series. It reads N sequences of T steps from the null state.
 * Where it answers after each step, no answer depends on a later one, so padding needs no lengths.
 */
record NextSteps(Graph graph, Network network) {
  void add(Alphabet alphabet) {
    int size = alphabet.size();
    List<String> characters =
        IntStream.range(0, size).map(alphabet::character).mapToObj(Character::toString).toList();
    graph.metadata.put("alphabet", Json.write(characters));
    Node symbols =
        graph.input(
            "symbols",
            Type.INT64,
            List.of(Port.T),
            "each character's place in the metadata 'alphabet'");
    Node hot = symbols.rows(1).is(graph.range(size)).to(Type.FLOAT32);
    // A number that is no symbol gives 0 / 0.
    Node next = topH(Timeline.of(symbols), hot.over(hot.rowSums())).apply("Softmax");
    graph.output(
        "probabilities",
        Type.FLOAT32,
        List.of(Port.T, size),
        "of the character after each" + limit(),
        next);
  }

  void add(SeriesModel model) {
    NamedTensors stored = model.toTensors();
    List<String> names = stored.metadata().getOrDefault("series.names", "").lines().toList();
    graph.metadata.put("columns", Json.write(names));
    String meaning = (Port.list(names) + " in the units of the training data").strip();
    int size = model.isRecurrent() ? network.inputs() : Port.C;
    List<Integer> steps = List.of(Port.T, size);
    if (model.isPlain()) {
      Node input = graph.input("input", Type.FLOAT32, steps, meaning);
      Node mean = graph.floats("mean", stored.tensor("series.mean"));
      Node deviation = graph.floats("deviation", stored.tensor("series.deviation"));
      Node h = topH(Timeline.of(input), input.minus(mean).over(deviation).rows(size));
      graph.output(
          "value",
          Type.FLOAT32,
          steps,
          "the row after each" + limit(),
          h.times(deviation).plus(mean));
      return;
    }
    Node input = graph.input("input", Type.FLOAT64, steps, meaning + ", or NaN for a gap");
    ForecastNodes.Maker simple = new ForecastNodes.Maker(model.periods(), model.horizon());
    if (model.isRecurrent()) {
      graph.output(
          "value", Type.FLOAT64, List.of(1, size), "the next row", continued(simple, input));
      return;
    }
    Node all =
        eachHistory(
            input,
            (i, history) -> simple.fit(history, fitted -> corrected(fitted, model.margin())));
    List<Integer> ahead = List.of(model.horizon(), size);
    IntFunction<Node> part = i -> all.at(i).with("axis", 1).rows(model.horizon());
    graph.output("value", Type.FLOAT64, ahead, "the next rows", asRows(part.apply(0), input));
    graph.output(
        "low",
        Type.FLOAT64,
        ahead,
        "the lower " + Readout.COVERAGE + "% bound",
        asRows(part.apply(1), input));
    graph.output("high", Type.FLOAT64, ahead, "the upper one", asRows(part.apply(2), input));
  }

  /** Returns the values that a dense network makes of a simple forecast, and both their bounds. */
  private Node corrected(ForecastNodes simple, double margin) {
    Node h = NetworkNodes.of(network, Signal.of(simple.features(), network.input()));
    return simple.values(
        h.to(Type.FLOAT64).plus(graph.of(new double[] {0, -margin, margin}).rows(1)));
  }

  /** Returns the next row, as a recurrent network corrects it after reading all misses so far. */
  private Node continued(ForecastNodes.Maker simple, Node input) {
    int seen = network.readsWindows() ? network.input().steps() : Integer.MAX_VALUE;
    Node misses =
        asRows(eachHistory(input, (i, history) -> simple.misses(history).last(seen)), input);
    Node h = topH(Timeline.of(misses), misses.to(Type.FLOAT32).rows(network.inputs()));
    Node corrections = h.at(-1).with("axis", 1).to(Type.FLOAT64).rows();
    Node values =
        eachHistory(
            input, (i, history) -> simple.fit(history, fitted -> fitted.values(corrections.at(i))));
    return asRows(values.at(new int[] {0}).with("axis", 1), input);
  }

  /** Stacks what becomes of each column of each sequence. One with an infinite value gets NaN. */
  private Node eachHistory(Node input, BiFunction<Node, Node, Node> work) {
    Node histories = input.transposed(0, 2, 1).apply("Flatten").with("axis", 2);
    return graph
        .loop(
            histories.sizes(0, 1).at(0),
            List.of(),
            (i, none) -> {
              Node zeroOrNan = histories.at(i).orElse(0.0).times(0.0).sum(0);
              return List.of(work.apply(i, histories.at(i).plus(zeroOrNan)));
            })
        .get(0);
  }

  /** Turns some steps for each history into N × steps × columns. */
  private static Node asRows(Node histories, Node input) {
    Node shape = input.sizes(0, 1).then(input.sizes(2, 3)).then(histories.sizes(1, 2));
    return histories.apply("Reshape", shape).transposed(0, 2, 1);
  }

  /** Returns N × T × outputs, with NaN from a step that is not finite on, and beyond a window. */
  private Node topH(Timeline time, Node rows) {
    Node zeroOrNan = rows.zeroOrNan();
    // Attention gives a later step the weight 0, which would not keep its NaN away.
    Node finite = zeroOrNan.isNan().choose(0f, rows);
    Node h = NetworkNodes.of(network, Signal.of(finite, network.inputs(), time));
    Node soFar = time.fold(zeroOrNan, 1).apply("CumSum", 1);
    if (network.readsWindows()) {
      soFar = time.places().below(network.input().steps()).rows(1).choose(soFar, Float.NaN);
    }
    return time.fold(h, network.outputs()).plus(soFar);
  }

  private String limit() {
    return network.readsWindows()
        ? "; NaN beyond the window of " + network.input().steps() + " steps"
        : "";
  }
}
