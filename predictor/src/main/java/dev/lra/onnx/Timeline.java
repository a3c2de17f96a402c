package dev.lra.onnx;

import java.util.stream.IntStream;

/**
 * How the rows of a value lie in time. Row n · T + t is step t of sequence n, so what works on rows
 * works on steps. Sequences are padded at their ends, as is usual in ONNX and unlike in lra.
 *
 * @param shape holds N and T
 * @param lengths the steps of each sequence, N × 1
 */
record Timeline(Node shape, Node lengths) {
  /** Returns the timeline of a value of N × T × anything, which has no padding. */
  static Timeline of(Node value) {
    Node column = value.sizes(0, 1).then(new int[] {1});
    return new Timeline(value.sizes(0, 2), value.sizes(1, 2).apply("Expand", column));
  }

  /** Returns these sequences cut to some lengths. One that is too long gets no step at all. */
  Timeline cutTo(Node others) {
    return new Timeline(shape, others.rows(1).above(lengths).choose(0, others.rows(1)));
  }

  /** Returns the timeline of every {@code stride}-th step, from the first. */
  Timeline strided(int stride) {
    return new Timeline(
        shape.plus(new int[] {0, stride - 1}).over(new int[] {1, stride}),
        lengths.plus(stride - 1).over(stride));
  }

  /** Returns the numbers from 0 to below T. */
  Node places() {
    return shape.graph().range(shape.at(1));
  }

  /** Returns the places that a window at each step reads, as T × size × 1. */
  Node windows(int size, int stride, int first) {
    Node offsets = shape.graph().of(IntStream.range(first, first + size).toArray()).rows(1);
    return places().rows(1, 1).times(stride).plus(offsets);
  }

  /** Returns for each sequence those places, moved to where it has a step. */
  Node nearest(Node places) {
    return places.atMost(lengths.rows(1, 1, 1).minus(1)).atLeast(0);
  }

  /** Returns rows as N × T × those sizes. */
  Node fold(Node rows, int... sizes) {
    return rows.apply("Reshape", shape.then(sizes));
  }

  /** Returns the rows with a constant for the padding, whatever that held. */
  Node padded(Node rows, float padding) {
    return places().below(lengths).rows(1).choose(rows, padding);
  }

  /** Returns the mean row of each sequence, or NaN if it has no step. */
  Node mean(Node rows, int size) {
    return fold(padded(rows, 0), size).sum(1).over(lengths.atLeast(0).to(Type.FLOAT32));
  }
}
