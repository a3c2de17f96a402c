package dev.lra.onnx;

import dev.lra.numeric.Extent;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A value inside a network. A flat one is N × size. A picture is N × channels × height × width, as
 * ONNX's convolutions want it, although lra keeps the channels last.
 *
 * @param time is there if it has a row for each step
 */
record Signal(Node node, Extent extent, Optional<Timeline> time) {
  Signal {
    extent = extent.withSteps(0);
  }

  /** Returns rows or pictures that have no steps. A picture may have only one position left. */
  static Signal of(Node node, Extent extent) {
    return new Signal(extent.isFlat() ? node.rows(extent.size()) : node, extent, Optional.empty());
  }

  /** Returns the steps of a value of N × T × size. */
  static Signal of(Node steps, int size, Timeline time) {
    return new Signal(steps.rows(size), Extent.flat(size), Optional.of(time));
  }

  int size() {
    return extent.size();
  }

  /** Returns another value of this shape. */
  Signal with(Node other) {
    return new Signal(other, extent, time);
  }

  /** Returns as many rows of another size. */
  Signal with(Node other, int size) {
    return new Signal(other, Extent.flat(size), time);
  }

  /** Returns how its rows lie in time. A plain row is a sequence of one step. */
  Timeline timeline() {
    return time.orElseGet(() -> Timeline.of(node.rows(1, size())));
  }

  /** Returns it as N × T × size. */
  Node folded() {
    return timeline().fold(flat(), size());
  }

  /** Returns each sequence's steps at the {@link Timeline#nearest} places. */
  Node stepsAt(Node places) {
    return folded().apply("GatherND", timeline().nearest(places)).with("batch_dims", 1);
  }

  /** Returns it as N rows, in lra's order. */
  Node flat() {
    return extent.isFlat() ? node : node.transposed(0, 2, 3, 1).rows(size());
  }

  /** Returns the same rows of lra, read with another extent of the same size. */
  Signal as(Extent other) {
    if (other.withSteps(0).equals(extent)) {
      return this;
    } else if (other.isFlat()) {
      return with(flat(), size());
    }
    Node picture = flat().rows(other.height(), other.width(), other.channels());
    return new Signal(picture.transposed(0, 3, 1, 2), other, time);
  }

  /** Returns a picture mirrored from left to right. */
  Signal mirrored() {
    int width = extent.width();
    return with(
        node.at(IntStream.range(0, width).map(x -> width - 1 - x).toArray()).with("axis", 3));
  }
}
