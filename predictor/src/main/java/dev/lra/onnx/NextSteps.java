package dev.lra.onnx;

import dev.lra.data.Json;
import dev.lra.model.Alphabet;
import dev.lra.model.SeriesModel;
import dev.lra.model.TextModel;
import dev.lra.network.Network;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Extent;
import dev.lra.numeric.NamedTensors;
import dev.lra.recipe.DataSettings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The graph of a text or a series model. It reads N sequences of T steps from the null state, and
 * answers after each step. No answer depends on a later step, so padding needs no lengths.
 */
final class NextSteps {
  private NextSteps() {}

  static Signature of(Graph graph, TextModel model) {
    Alphabet alphabet = model.alphabet();
    int size = alphabet.size();
    Port symbols =
        new Port(
            "symbols",
            Type.INT64,
            List.of(Port.T),
            "each character's place in the metadata 'alphabet'");
    Port next =
        new Port(
            "probabilities",
            Type.FLOAT32,
            List.of(Port.T, size),
            "of the character after each" + limit(model.network()));
    String all = graph.wholes(List.of(size), IntStream.range(0, size).toArray());
    String hot =
        graph.cast(graph.apply("Equal", graph.reshape(symbols.name(), 1), all), Type.FLOAT32);
    // A number that is no symbol gives 0 / 0.
    String rows = graph.apply("Div", hot, graph.rowSums(hot));
    String h = topH(graph, model.network(), Timeline.of(graph, symbols.name()), rows);
    graph.node("Softmax", h).addAs(next.name());
    List<String> characters =
        IntStream.range(0, size).map(alphabet::character).mapToObj(Character::toString).toList();
    return new Signature(
        List.of(symbols), List.of(next), Map.of("alphabet", Json.write(characters)));
  }

  static Signature of(Graph graph, SeriesModel model) {
    BadInputException.require(
        model.isPlain(),
        "The model cannot be exported, because it fits a simple forecast to each history; predict with its own file, or train a recurrent one with %s",
        DataSettings.PLAIN_ROWS.mention("yes"));
    NamedTensors stored = model.toTensors();
    int size = model.network().inputs();
    List<String> names = stored.metadata().getOrDefault("series.names", "").lines().toList();
    List<Integer> steps = List.of(Port.T, size);
    Port input =
        new Port(
            "input",
            Type.FLOAT32,
            steps,
            (Port.list(names) + " in the units of the training data").strip());
    Port value =
        new Port("value", Type.FLOAT32, steps, "the row after each" + limit(model.network()));
    String mean = graph.floats("mean", stored.tensor("series.mean"));
    String deviation = graph.floats("deviation", stored.tensor("series.deviation"));
    String centred = graph.apply("Sub", graph.reshape(input.name(), size), mean);
    String rows = graph.apply("Div", centred, deviation);
    String h = topH(graph, model.network(), Timeline.of(graph, input.name()), rows);
    graph.node("Add", graph.apply("Mul", h, deviation), mean).addAs(value.name());
    return new Signature(List.of(input), List.of(value), Map.of("columns", Json.write(names)));
  }

  /** Returns N × T × outputs, with NaN from a step that is not finite on, and beyond a window. */
  private static String topH(Graph graph, Network network, Timeline time, String rows) {
    String zeroOrNan = graph.zeroOrNan(rows);
    // Attention gives a later step the weight 0, which would not keep its NaN away.
    String finite = graph.apply("Where", graph.apply("IsNaN", zeroOrNan), graph.scalar(0), rows);
    Signal input = new Signal(graph, finite, Extent.flat(network.inputs()), Optional.of(time));
    String h = network.describe(new NetworkNodes(graph), input).name();
    String soFar = graph.apply("CumSum", time.fold(zeroOrNan, 1), graph.whole(1));
    if (network.readsWindows()) {
      String within = graph.apply("Less", time.places(), graph.whole(network.input().steps()));
      soFar = graph.apply("Where", graph.reshape(within, 1), soFar, graph.scalar(Float.NaN));
    }
    return graph.apply("Add", time.fold(h, network.outputs()), soFar);
  }

  private static String limit(Network network) {
    return network.readsWindows()
        ? "; NaN beyond the window of " + network.input().steps() + " steps"
        : "";
  }
}
