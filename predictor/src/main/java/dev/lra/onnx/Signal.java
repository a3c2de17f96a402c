package dev.lra.onnx;

import dev.lra.numeric.Extent;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A value inside a network. A flat one is N × size. A picture is N × channels × height × width, as
 * ONNX's convolutions want it, although lra keeps the channels last.
 */
record Signal(Graph graph, String name, Extent extent) {
  /** Returns what a convolution or a pool has made, which may have only one position left. */
  static Signal ofPicture(Graph graph, String name, Extent extent) {
    return new Signal(graph, extent.isFlat() ? graph.apply("Flatten", name) : name, extent);
  }

  /** Returns another value of this shape. */
  Signal with(String other) {
    return new Signal(graph, other, extent);
  }

  /** Returns it as N rows, in lra's order. */
  Signal flat() {
    return as(Extent.flat(extent.size()));
  }

  /** Returns the same rows of lra, read with another extent of the same size. */
  Signal as(Extent other) {
    if (other.equals(extent)) {
      return this;
    }
    String last = extent.isFlat() ? name : transposed(name, List.of(0, 2, 3, 1));
    if (other.isFlat()) {
      return new Signal(graph, graph.reshape(last, other.size()), other);
    }
    String picture = graph.reshape(last, other.height(), other.width(), other.channels());
    return new Signal(graph, transposed(picture, List.of(0, 3, 1, 2)), other);
  }

  /** Returns a picture mirrored from left to right. */
  Signal mirrored() {
    int width = extent.width();
    int[] columns = IntStream.range(0, width).map(x -> width - 1 - x).toArray();
    return with(
        graph.node("Gather", name, graph.wholes(List.of(width), columns)).with("axis", 3).add());
  }

  private String transposed(String value, List<Integer> axes) {
    return graph.node("Transpose", value).with("perm", axes).add();
  }
}
