package dev.lra.onnx;

import dev.lra.numeric.Tensor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * An ONNX graph as it is built: a {@code GraphProto}. Each value is known by a name, which no other
 * value has.
 */
final class Graph {
  private final Message message = new Message().text(/* name */ 2, "lra");

  /** Where nodes go: into the graph itself, or into the body of a loop. */
  private Message nodes = message;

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

  void add(Message node) {
    nodes.nested(/* node */ 1, node);
  }

  /** Returns the body of a loop, with the nodes that {@code work} adds. It shares the constants. */
  Message body(List<Port> inputs, List<Port> outputs, Runnable work) {
    Message outer = nodes;
    Message body = new Message().text(/* name */ 2, newName("body"));
    nodes = body;
    work.run();
    nodes = outer;
    return withPorts(body, inputs, outputs);
  }

  /** Begins an operator that has attributes. */
  Node node(String operator, String... inputs) {
    return new Node(this, operator, List.of(inputs));
  }

  /** Adds an operator without attributes, and returns its result. */
  String apply(String operator, String... inputs) {
    return node(operator, inputs).add();
  }

  String cast(String value, Type type) {
    return node("Cast", value).with("to", type.code).add();
  }

  /** Returns values of N rows each, side by side. */
  String join(List<String> columns) {
    return new Node(this, "Concat", columns).with("axis", 1).add();
  }

  /** Returns the sum of each row, as N × 1. */
  String rowSums(String value) {
    return apply("ReduceSum", value, wholes(List.of(1), 1));
  }

  /** Returns 0 for each row, or NaN if it holds a value that is not finite. */
  String zeroOrNan(String rows) {
    return rowSums(apply("Sub", rows, rows));
  }

  String transposed(String value, Integer... axes) {
    return node("Transpose", value).with("perm", List.of(axes)).add();
  }

  /** Returns the sizes of a value's axes, from one to before another. */
  String sizes(String value, int from, int to) {
    return node("Shape", value).with("start", from).with("end", to).add();
  }

  /** Returns some sizes that are computed, and then some that are known. */
  String shape(String first, int... rest) {
    return node("Concat", first, wholes(List.of(rest.length), rest)).with("axis", 0).add();
  }

  /** Returns the same elements, as however many rows of that shape they fill. */
  String reshape(String value, int... row) {
    int[] shape = IntStream.concat(IntStream.of(-1), IntStream.of(row)).toArray();
    return apply("Reshape", value, wholes(List.of(shape.length), shape));
  }

  String whole(int value) {
    return wholes(List.of(), value);
  }

  String scalar(float value) {
    return floats("scalar", Tensor.of(List.of(), value));
  }

  String floats(String name, Tensor tensor) {
    byte[] bytes =
        Message.packed(
            tensor.values().remaining(),
            Float.BYTES,
            out -> out.asFloatBuffer().put(tensor.values()));
    return constant(name, Type.FLOAT32, tensor.shape(), raw(bytes));
  }

  String doubles(String name, double... values) {
    byte[] bytes =
        Message.packed(values.length, Double.BYTES, out -> out.asDoubleBuffer().put(values));
    return constant(name, Type.FLOAT64, List.of(values.length), raw(bytes));
  }

  String wholes(List<Integer> shape, int... values) {
    byte[] bytes =
        Message.packed(
            values.length, Long.BYTES, out -> IntStream.of(values).forEach(out::putLong));
    return constant("indexes", Type.INT64, shape, raw(bytes));
  }

  String truths(String name, List<Boolean> values) {
    byte[] bytes =
        Message.packed(
            values.size(), 1, out -> values.forEach(value -> out.put((byte) (value ? 1 : 0))));
    return constant(name, Type.BOOL, List.of(values.size()), raw(bytes));
  }

  String texts(String name, List<String> values) {
    Message data = new Message();
    values.forEach(value -> data.text(/* string_data */ 6, value));
    return constant(name, Type.STRING, List.of(values.size()), data);
  }

  /** Completes it. */
  Message toMessage(Signature signature) {
    return withPorts(message, signature.inputs(), signature.outputs());
  }

  private static Message withPorts(Message graph, List<Port> inputs, List<Port> outputs) {
    inputs.forEach(port -> graph.nested(/* input */ 11, port.toMessage()));
    outputs.forEach(port -> graph.nested(/* output */ 12, port.toMessage()));
    return graph;
  }

  private static Message raw(byte[] bytes) {
    return new Message().bytes(/* raw_data */ 9, bytes);
  }

  /** Completes a {@code TensorProto} that has its data, and adds it. */
  private String constant(String wish, Type type, List<Integer> shape, Message tensor) {
    String name = newName(wish);
    shape.forEach(size -> tensor.whole(/* dims */ 1, size));
    tensor.whole(/* data_type */ 2, type.code).text(/* name */ 8, name);
    message.nested(/* initializer */ 5, tensor);
    return name;
  }
}
