package dev.lra.onnx;

import dev.lra.numeric.Extent;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A value inside a network. A flat one is N × size. A picture is N × channels × height × width, as
 * ONNX's convolutions want it, although lra keeps the channels last.
 *
 * @param time is there if it has a row for each step
 */
record Signal(Graph graph, String name, Extent extent, Optional<Timeline> time) {
  Signal {
    extent = extent.withSteps(0);
  }

  /** Returns what a convolution or a pool has made, which may have only one position left. */
  static Signal ofPicture(Graph graph, String name, Extent extent) {
    return new Signal(
        graph, extent.isFlat() ? graph.apply("Flatten", name) : name, extent, Optional.empty());
  }

  /** Returns another value of this shape. */
  Signal with(String other) {
    return new Signal(graph, other, extent, time);
  }

  /** Returns as many rows of another size. */
  Signal with(String other, int size) {
    return new Signal(graph, other, Extent.flat(size), time);
  }

  /** Returns how its rows lie in time. A plain row is a sequence of one step. */
  Timeline timeline() {
    return time.orElseGet(() -> Timeline.of(graph, graph.reshape(name, 1, extent.size())));
  }

  /** Returns it as N × T × size. */
  String folded() {
    return timeline().fold(flat().name(), extent.size());
  }

  /** Returns it as N rows, in lra's order. */
  Signal flat() {
    return as(Extent.flat(extent.size()));
  }

  /** Returns the same rows of lra, read with another extent of the same size. */
  Signal as(Extent other) {
    if (other.withSteps(0).equals(extent)) {
      return this;
    }
    String last = extent.isFlat() ? name : graph.transposed(name, 0, 2, 3, 1);
    if (other.isFlat()) {
      return with(graph.reshape(last, other.size()), other.size());
    }
    String picture = graph.reshape(last, other.height(), other.width(), other.channels());
    return new Signal(graph, graph.transposed(picture, 0, 3, 1, 2), other, time);
  }

  /** Returns a picture mirrored from left to right. */
  Signal mirrored() {
    int width = extent.width();
    int[] columns = IntStream.range(0, width).map(x -> width - 1 - x).toArray();
    return with(
        graph.node("Gather", name, graph.wholes(List.of(width), columns)).with("axis", 3).add());
  }
}
