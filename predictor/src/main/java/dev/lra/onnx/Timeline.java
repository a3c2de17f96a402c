package dev.lra.onnx;

import java.util.List;

/**
 * How the rows of a value lie in time. Row n · T + t is step t of sequence n, so what works on rows
 * works on steps. Sequences are padded at their ends, as is usual in ONNX and unlike in lra.
 *
 * @param shape holds N and T
 * @param lengths the steps of each sequence, N × 1
 */
record Timeline(Graph graph, String shape, String lengths) {
  /** Returns the timeline of a value of N × T × anything, which has no padding. */
  static Timeline of(Graph graph, String value) {
    String shape = graph.sizes(value, 0, 2);
    String column = graph.shape(graph.sizes(value, 0, 1), 1);
    return new Timeline(graph, shape, graph.apply("Expand", graph.sizes(value, 1, 2), column));
  }

  /** Returns these sequences cut to some lengths. One that is too long gets no step at all. */
  Timeline cutTo(String others) {
    String column = graph.reshape(others, 1);
    String fits = graph.apply("LessOrEqual", column, lengths);
    return new Timeline(graph, shape, graph.apply("Where", fits, column, graph.whole(0)));
  }

  /** Returns the timeline of every {@code stride}-th step, from the first. */
  Timeline strided(int stride) {
    String strides = graph.wholes(List.of(2), 1, stride);
    return new Timeline(graph, ceiling(shape, strides), ceiling(lengths, graph.whole(stride)));
  }

  /** Returns the numbers from 0 to below T. */
  String places() {
    String count = graph.apply("Gather", shape, graph.whole(1));
    return graph.apply("Range", graph.whole(0), count, graph.whole(1));
  }

  /** Returns whether each step is no padding, as N × T. */
  String present() {
    return graph.apply("Less", places(), lengths);
  }

  /** Returns rows as N × T × those sizes. */
  String fold(String rows, int... sizes) {
    return graph.apply("Reshape", rows, graph.shape(shape, sizes));
  }

  /** Returns the rows with zeros for the padding, whatever that held. */
  String silenced(String rows) {
    return graph.apply("Where", graph.reshape(present(), 1), rows, graph.scalar(0));
  }

  /** Returns the mean row of each sequence, or NaN if it has no step. */
  String mean(String rows, int size) {
    return meanOf(present(), rows, size);
  }

  /** Returns the largest value of each sequence in each column. */
  String largest(String rows, int size) {
    String least = graph.scalar(Float.NEGATIVE_INFINITY);
    String kept = graph.apply("Where", fold(present(), 1), fold(rows, size), least);
    return graph.reshape(graph.apply("ReduceMax", kept, graph.wholes(List.of(1), 1)), size);
  }

  /** Returns the last row of each sequence. */
  String last(String rows, int size) {
    return meanOf(
        graph.apply("Equal", places(), graph.apply("Sub", lengths, graph.whole(1))), rows, size);
  }

  private String meanOf(String chosen, String rows, int size) {
    String kept = graph.apply("Where", fold(chosen, 1), fold(rows, size), graph.scalar(0));
    String sums = graph.reshape(graph.rowSums(kept), size);
    return graph.apply("Div", sums, graph.rowSums(graph.cast(chosen, Type.FLOAT32)));
  }

  private String ceiling(String dividend, String divisor) {
    String almost = graph.apply("Sub", divisor, graph.whole(1));
    return graph.apply("Div", graph.apply("Add", dividend, almost), divisor);
  }
}
