package dev.lra.onnx;

import java.util.List;

/** One operator of a {@link Graph}, while it is given its attributes: a {@code NodeProto}. */
final class Node {
  // AttributeProto.AttributeType
  private static final int FLOAT = 1;
  private static final int INT = 2;
  private static final int STRING = 3;
  private static final int GRAPH = 5;
  private static final int INTS = 7;

  private final Graph graph;
  private final String operator;
  private final Message message = new Message();

  Node(Graph graph, String operator, List<String> inputs) {
    this.graph = graph;
    this.operator = operator;
    inputs.forEach(input -> message.text(/* input */ 1, input));
    message.text(/* op_type */ 4, operator);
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

  /** Gives it a result that nothing reads, before the one that counts. */
  Node skipResult() {
    message.text(/* output */ 2, graph.newName("unused"));
    return this;
  }

  private Node with(String attribute, int type, Message value) {
    message.nested(
        /* attribute */ 5, value.text(/* name */ 1, attribute).whole(/* type */ 20, type));
    return this;
  }

  /** Adds it to the graph, and returns the name of its result. */
  String add() {
    return addAs(graph.newName(operator));
  }

  /** As {@link #add}, for a result that has its name already. */
  String addAs(String result) {
    graph.add(message.text(/* output */ 2, result).text(/* name */ 3, result));
    return result;
  }
}
