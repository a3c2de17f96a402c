package dev.lra.onnx;

import dev.lra.numeric.Extent;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The operations that join the steps of a sequence, as nodes. */
record StepNodes(Graph graph) {
  /**
   * Returns a recurrent layer's h. It is a loop, as ONNX's own RNN and GRU take no gate and few
   * activations.
   *
   * @param weights V, with a row for each column of x
   */
  Signal recurrence(Signal x, String weights, boolean gated, UnaryOperator<Signal> units) {
    int width = x.extent().size() / (gated ? 3 : 1);
    Port state = port("state", width);
    Port product = port("product", x.extent().size());
    Port next = port("next_state", width);
    Port h = port("h", width);
    Runnable step =
        () -> {
          String recalled = graph.node("Gemm", state.name(), weights).with("transB", 1).add();
          Node sum =
              gated
                  ? gru(product.name(), recalled, state.name(), width)
                  : graph.node("Add", product.name(), recalled);
          String value = sum.add();
          Signal z = units.apply(new Signal(graph, value, Extent.flat(width), Optional.empty()));
          graph.node("Identity", value).addAs(h.name());
          graph.node("Identity", z.name()).addAs(next.name());
        };
    String steps = x.folded();
    String zeros = graph.apply("ConstantOfShape", graph.shape(graph.sizes(steps, 0, 1), width));
    Node loop =
        graph
            .node("Scan", zeros, graph.transposed(steps, 1, 0, 2))
            .with("num_scan_inputs", 1)
            .with("body", graph.body(List.of(state, product), List.of(next, h), step))
            .skipResult();
    return x.with(graph.reshape(graph.transposed(loop.add(), 1, 0, 2), width), width);
  }

  Signal attention(Signal queries, Signal keys, Signal values, int heads, boolean causal) {
    Timeline time = queries.timeline();
    int size = queries.extent().size() / heads;
    // N × heads × T × size, and the keys with their last two axes swapped
    String q = graph.transposed(time.fold(queries.name(), heads, size), 0, 2, 1, 3);
    String k = graph.transposed(time.fold(keys.name(), heads, size), 0, 2, 3, 1);
    String v = graph.transposed(time.fold(values.name(), heads, size), 0, 2, 1, 3);
    String scores =
        graph.apply(
            "Mul", graph.apply("MatMul", q, k), graph.scalar((float) (1 / Math.sqrt(size))));
    // The padding comes last, so a causal mask hides it too.
    String end =
        causal
            ? graph.apply("Add", graph.reshape(time.places(), 1), graph.whole(1))
            : graph.reshape(time.lengths(), 1, 1, 1);
    String seen = graph.apply("Less", time.places(), end);
    String masked = graph.apply("Where", seen, scores, graph.scalar(Float.NEGATIVE_INFINITY));
    String mixed = graph.apply("MatMul", graph.apply("Softmax", masked), v);
    return queries.with(graph.reshape(graph.transposed(mixed, 0, 2, 1, 3), heads * size));
  }

  /** Adds the rows of a table, of which there are {@code count}. */
  Signal places(Signal x, String table, int count) {
    String places = graph.apply("Min", x.timeline().places(), graph.whole(count - 1));
    String sum = graph.apply("Add", x.folded(), graph.apply("Gather", table, places));
    return x.with(graph.reshape(sum, x.extent().size()));
  }

  Signal patches(Signal picture, int side) {
    Extent extent = picture.extent();
    int down = (extent.height() - 1) / side + 1;
    int across = (extent.width() - 1) / side + 1;
    String pads =
        graph.wholes(
            List.of(8),
            0,
            0,
            0,
            0,
            0,
            0,
            down * side - extent.height(),
            across * side - extent.width());
    String cut =
        graph.reshape(
            graph.apply("Pad", picture.name(), pads), extent.channels(), down, side, across, side);
    int size = side * side * extent.channels();
    String steps = graph.reshape(graph.transposed(cut, 0, 2, 4, 3, 5, 1), down * across, size);
    return rows(steps, size, Timeline.of(graph, steps));
  }

  Signal window(Signal x, int size, int stride) {
    Timeline time = x.timeline().strided(stride);
    String wanted = windows(time, size, stride, -(size / 2));
    String nearest = nearest(x, wanted);
    String inside = graph.apply("Equal", wanted, nearest);
    return rows(
        graph.apply("Where", inside, stepsAt(x, nearest), graph.scalar(0)),
        size * x.extent().size(),
        time);
  }

  Signal slopes(Signal x) {
    int size = x.extent().size();
    String next = graph.reshape(stepsAt(x, nearest(x, windows(x.timeline(), 1, 1, 1))), size);
    return x.with(graph.join(List.of(x.name(), graph.apply("Sub", next, x.name()))), 2 * size);
  }

  Signal pool(Signal x, int size, boolean largest) {
    Timeline time = x.timeline().strided(size);
    String steps = stepsAt(x, nearest(x, windows(time, size, size, 0)));
    return rows(
        graph.apply(largest ? "ReduceMax" : "ReduceMean", steps, graph.wholes(List.of(1), 2)),
        x.extent().size(),
        time);
  }

  /** Returns the places that each of some windows reads, as windows × size × 1. */
  private String windows(Timeline windows, int size, int stride, int first) {
    String starts = graph.apply("Mul", graph.reshape(windows.places(), 1, 1), graph.whole(stride));
    int[] offsets = IntStream.range(first, first + size).toArray();
    return graph.apply("Add", starts, graph.wholes(List.of(size, 1), offsets));
  }

  /** Returns for each sequence those places, moved to where it has a step. */
  private String nearest(Signal x, String places) {
    String last =
        graph.apply("Sub", graph.reshape(x.timeline().lengths(), 1, 1, 1), graph.whole(1));
    return graph.apply("Max", graph.apply("Min", places, last), graph.whole(0));
  }

  private String stepsAt(Signal x, String places) {
    return graph.node("GatherND", x.folded(), places).with("batch_dims", 1).add();
  }

  private Signal rows(String steps, int size, Timeline time) {
    return new Signal(graph, graph.reshape(steps, size), Extent.flat(size), Optional.of(time));
  }

  /** Begins h = n + u ⊗ (s − n), from the blocks r, u and n of W·x + b and of V·s. */
  private Node gru(String product, String recalled, String state, int width) {
    String sum = graph.apply("Add", product, recalled);
    String reset = graph.apply("Sigmoid", block(sum, 0, width));
    String update = graph.apply("Sigmoid", block(sum, 1, width));
    String kept = graph.apply("Mul", reset, block(recalled, 2, width));
    String candidate = graph.apply("Tanh", graph.apply("Add", block(product, 2, width), kept));
    return graph.node(
        "Add", candidate, graph.apply("Mul", update, graph.apply("Sub", state, candidate)));
  }

  private String block(String rows, int index, int width) {
    List<Integer> one = List.of(1);
    return graph.apply(
        "Slice",
        rows,
        graph.wholes(one, index * width),
        graph.wholes(one, (index + 1) * width),
        graph.wholes(one, 1));
  }

  private Port port(String wish, int width) {
    return new Port(graph.newName(wish), Type.FLOAT32, List.of(width), "");
  }
}
