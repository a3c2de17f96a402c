package dev.lra.onnx;

import dev.lra.numeric.Tensor;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An ONNX graph as it is built: a {@code GraphProto}. Each value is known by a name, which no other
 * value has.
 */
final class Graph {
  final List<Port> inputs = new ArrayList<>();
  final List<Port> outputs = new ArrayList<>();

  /** What the file says about its inputs and outputs. */
  final Map<String, String> metadata = new TreeMap<>();

  private final List<Message> constants = new ArrayList<>();
  private final Map<Number, Node> scalars = new HashMap<>();

  /** Where operators go: into the graph itself, or into the body of a loop. */
  private List<Message> operators = new ArrayList<>();

  /** The names in use, each with the last number that was put after it to make another. */
  private final Map<String, Integer> names = new HashMap<>();

  /** Takes a name, and returns whether it was still free. */
  boolean claim(String name) {
    return names.putIfAbsent(name, 1) == null;
  }

  /** Takes {@code wish}, or else the first that is free of wish_2, wish_3 and so on. */
  String newName(String wish) {
    String name = wish;
    while (!claim(name)) {
      name = wish + "_" + names.merge(wish, 1, Integer::sum);
    }
    return name;
  }

  Node input(String name, Type type, List<Integer> row, String meaning) {
    inputs.add(new Port(name, type, row, meaning));
    return named(name);
  }

  void output(String name, Type type, List<Integer> row, String meaning, Node value) {
    outputs.add(new Port(name, type, row, meaning));
    add("Identity", List.of(value), name);
  }

  /** Adds an operator. Each operand is what {@link #of} takes. */
  Node apply(String operator, List<?> operands) {
    return add(operator, operands, newName(operator));
  }

  /**
   * Returns a node as it is, and makes a constant of a number or an array. Its type is that of
   * Java, but an int becomes an int64.
   */
  Node of(Object operand) {
    if (operand instanceof Number number) {
      return scalars.computeIfAbsent(number, this::scalar);
    } else if (operand instanceof int[] values) {
      return wholes(List.of(values.length), values);
    } else if (operand instanceof double[] values) {
      return doubles(List.of(values.length), values);
    }
    return (Node) operand;
  }

  Node floats(String name, Tensor tensor) {
    int bytes = Math.multiplyExact(Float.BYTES, tensor.values().remaining());
    Message data = raw(bytes, out -> out.asFloatBuffer().put(tensor.values()));
    return constant(name, Type.FLOAT32, tensor.shape(), data);
  }

  /** Returns a number of each item, in float64. */
  <T> Node each(List<T> items, ToDoubleFunction<T> number) {
    return of(items.stream().mapToDouble(number).toArray());
  }

  Node texts(List<String> values) {
    Message data = new Message();
    values.forEach(value -> data.text(/* string_data */ 6, value));
    return constant("texts", Type.STRING, List.of(values.size()), data);
  }

  /** Returns the whole numbers from 0 to below {@code end}. */
  Node range(Object end) {
    return of(0).apply("Range", end, 1);
  }

  /** Returns values of N rows each, side by side. */
  Node join(List<Node> columns) {
    return apply("Concat", columns).with("axis", 1);
  }

  /**
   * Adds a loop.
   *
   * @param states what the first turn starts from
   * @param turn takes the turn's number and the states. It returns the next states, and then any
   *     values to collect.
   * @return the last states, and then each collected value with the turns as a new first axis
   */
  List<Node> loop(Object turns, List<Node> states, BiFunction<Node, List<Node>, List<Node>> turn) {
    List<Message> outer = operators;
    operators = new ArrayList<>();
    List<Node> given =
        Stream.generate(() -> named(newName("state"))).limit(states.size() + 2L).toList();
    List<Node> made = new ArrayList<>(turn.apply(given.get(0), given.subList(2, given.size())));
    // After its number, a turn is given whether to go on, and must hand that back first.
    made.add(0, given.get(1));
    made.replaceAll(value -> value.apply("Identity"));
    List<Message> taken = new ArrayList<>(given.stream().map(Node::port).toList());
    taken.set(0, Port.info(given.get(0).name(), Type.INT64, new Message()));
    taken.set(1, Port.info(given.get(1).name(), Type.BOOL, new Message()));
    Message body = body(taken, made.stream().map(Node::port).toList());
    operators = outer;
    Node loop =
        apply(
            "Loop", Stream.concat(Stream.of(turns, of(1).to(Type.BOOL)), states.stream()).toList());
    return Stream.iterate(loop.with("body", body), Node::nextResult)
        .limit(made.size() - 1L)
        .toList();
  }

  /** Completes it. */
  Message toMessage() {
    Message graph =
        body(
            inputs.stream().map(Port::toMessage).toList(),
            outputs.stream().map(Port::toMessage).toList());
    constants.forEach(tensor -> graph.nested(/* initializer */ 5, tensor));
    return graph;
  }

  private Message body(List<Message> taken, List<Message> given) {
    Message graph = new Message().text(/* name */ 2, newName("lra"));
    operators.forEach(operator -> graph.nested(/* node */ 1, operator));
    taken.forEach(port -> graph.nested(/* input */ 11, port));
    given.forEach(port -> graph.nested(/* output */ 12, port));
    return graph;
  }

  private Node add(String operator, List<?> operands, String result) {
    Message message = new Message().text(/* op_type */ 4, operator).text(/* name */ 3, result);
    operands.forEach(operand -> message.text(/* input */ 1, of(operand).name()));
    operators.add(message.text(/* output */ 2, result));
    return new Node(this, result, message);
  }

  private Node named(String name) {
    return new Node(this, name, new Message());
  }

  private Node scalar(Number number) {
    if (number instanceof Float single) {
      return floats("scalar", Tensor.of(List.of(), single));
    }
    return number instanceof Double wide
        ? doubles(List.of(), wide)
        : wholes(List.of(), number.intValue());
  }

  private Node doubles(List<Integer> shape, double... values) {
    Message data = raw(Double.BYTES * values.length, out -> out.asDoubleBuffer().put(values));
    return constant("numbers", Type.FLOAT64, shape, data);
  }

  private Node wholes(List<Integer> shape, int... values) {
    Message data =
        raw(Long.BYTES * values.length, out -> IntStream.of(values).forEach(out::putLong));
    return constant("indexes", Type.INT64, shape, data);
  }

  private static Message raw(int bytes, Consumer<ByteBuffer> writer) {
    return new Message().bytes(/* raw_data */ 9, Message.packed(bytes, writer));
  }

  /** Completes a {@code TensorProto} that has its data, and adds it. */
  private Node constant(String wish, Type type, List<Integer> shape, Message tensor) {
    String name = newName(wish);
    shape.forEach(size -> tensor.whole(/* dims */ 1, size));
    constants.add(tensor.whole(/* data_type */ 2, type.code).text(/* name */ 8, name));
    return named(name);
  }
}
