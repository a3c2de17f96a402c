package dev.lra.onnx;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A tensor in a graph, whose methods add operators and broadcast as NumPy does. An operand is a
 * node or a constant, as {@link Graph#of} takes it, and must have this tensor's type.
 *
 * @param operator the {@code NodeProto} that computes it, which can still be given attributes
 */
record Node(Graph graph, String name, Message operator) {
  // AttributeProto.AttributeType
  private static final int FLOAT = 1;
  private static final int INT = 2;
  private static final int STRING = 3;
  private static final int GRAPH = 5;
  private static final int INTS = 7;

  /** Adds an operator, whose first operand is this. */
  Node apply(String kind, Object... others) {
    return graph.apply(kind, Stream.concat(Stream.of(this), Stream.of(others)).toList());
  }

  Node plus(Object other) {
    return apply("Add", other);
  }

  Node minus(Object other) {
    return apply("Sub", other);
  }

  Node times(Object other) {
    return apply("Mul", other);
  }

  Node over(Object other) {
    return apply("Div", other);
  }

  Node atLeast(Object other) {
    return apply("Max", other);
  }

  Node atMost(Object other) {
    return apply("Min", other);
  }

  Node below(Object other) {
    return apply("Less", other);
  }

  Node above(Object other) {
    return apply("Greater", other);
  }

  Node is(Object other) {
    return apply("Equal", other);
  }

  Node isNan() {
    return apply("IsNaN");
  }

  /** Returns 0 for each NaN and 1 for each number. */
  Node known(Type type) {
    return isNan().apply("Not").to(type);
  }

  /** Replaces each NaN. */
  Node orElse(Object other) {
    return isNan().choose(other, this);
  }

  Node choose(Object ifTrue, Object ifFalse) {
    return apply("Where", ifTrue, ifFalse);
  }

  Node to(Type type) {
    return apply("Cast").with("to", type.code);
  }

  /** Picks along the first axis, or along the attribute {@code axis}. */
  Node at(Object indexes) {
    return apply("Gather", indexes);
  }

  /** Returns a range of the first axis. An index below 0 counts from the end. */
  Node slice(Object from, Object to) {
    return apply("Slice", graph.of(from).rows(), graph.of(to).rows());
  }

  /** Returns the end of the first axis, or all of a shorter one. */
  Node last(int count) {
    return slice(-count, Integer.MAX_VALUE);
  }

  /** Appends along the first axis. */
  Node then(Object other) {
    return apply("Concat", other).with("axis", 0);
  }

  /** Returns the Sum, Mean, Max or Min along an axis, which is dropped. */
  Node reduce(String kind, int axis) {
    return apply("Reduce" + kind, new int[] {axis}).with("keepdims", 0);
  }

  Node sum(int axis) {
    return reduce("Sum", axis);
  }

  /** Returns the sum of each row, as N × 1. */
  Node rowSums() {
    return apply("ReduceSum", new int[] {1});
  }

  /** Returns 0 for each row, or NaN if it holds a value that is not finite. */
  Node zeroOrNan() {
    return minus(this).rowSums();
  }

  /** Returns the number of elements. */
  Node size() {
    return apply("Size");
  }

  /** Returns the sizes of the axes, from one to before another. */
  Node sizes(int from, int to) {
    return apply("Shape").with("start", from).with("end", to);
  }

  /** Returns the same elements, as however many rows of that shape they fill. */
  Node rows(int... row) {
    return apply("Reshape", IntStream.concat(IntStream.of(-1), IntStream.of(row)).toArray());
  }

  Node transposed(Integer... axes) {
    return apply("Transpose").with("perm", List.of(axes));
  }

  Node with(String attribute, int value) {
    return with(attribute, INT, new Message().whole(/* i */ 3, value));
  }

  Node with(String attribute, float value) {
    return with(attribute, FLOAT, new Message().real(/* f */ 2, value));
  }

  Node with(String attribute, String value) {
    return with(attribute, STRING, new Message().text(/* s */ 4, value));
  }

  Node with(String attribute, List<Integer> values) {
    Message list = new Message();
    values.forEach(value -> list.whole(/* ints */ 8, value));
    return with(attribute, INTS, list);
  }

  Node with(String attribute, Message body) {
    return with(attribute, GRAPH, new Message().nested(/* g */ 6, body));
  }

  private Node with(String attribute, int type, Message value) {
    operator.nested(
        /* attribute */ 5, value.text(/* name */ 1, attribute).whole(/* type */ 20, type));
    return this;
  }

  /** Gives its operator one more result. */
  Node nextResult() {
    String result = graph.newName("result");
    return new Node(graph, result, operator.text(/* output */ 2, result));
  }

  /** Returns it as a {@code ValueInfoProto} of a loop's body, which needs no type. */
  Message port() {
    return new Message().text(/* name */ 1, name);
  }
}
