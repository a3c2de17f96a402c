package dev.lra.onnx;

import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * An input or an output of a graph.
 *
 * @param row the shape of one of its N rows
 * @param meaning a few words for whoever runs the graph
 */
record Port(String name, Type type, List<Integer> row, String meaning) {
  /** Stands in a row's shape for the number of steps, which is free. */
  static final int T = -1;

  /** The same for a number of columns. */
  static final int C = -2;

  private static final int MOST_LISTED = 5;
  private static final int MOST_LINES = 40;

  /** Returns the first few of some names, for a meaning. */
  static String list(List<String> names) {
    return Sentence.first(MOST_LISTED, names);
  }

  /** Returns a title, and a line for each of the first ports. */
  static List<String> table(String title, List<Port> ports) {
    List<Port> listed = ports.stream().limit(MOST_LINES).toList();
    int width = listed.stream().mapToInt(port -> port.name.length()).max().orElseThrow();
    int shapes = listed.stream().mapToInt(port -> port.shape().length()).max().orElseThrow();
    List<String> lines = new ArrayList<>(List.of(title));
    for (Port port : listed) {
      String line =
          ("  %-" + width + "s  %-7s  %-" + shapes + "s  %s")
              .formatted(port.name, port.type, port.shape(), port.meaning);
      lines.add(line.replaceAll("\\p{Cc}", " "));
    }
    if (ports.size() > listed.size()) {
      lines.add("  and " + (ports.size() - listed.size()) + " more");
    }
    return lines;
  }

  /** Returns it as a {@code ValueInfoProto}. */
  Message toMessage() {
    Message shape = new Message().nested(/* dim */ 1, new Message().text(/* dim_param */ 2, "N"));
    for (int size : row) {
      shape.nested(
          /* dim */ 1,
          size < 0
              ? new Message().text(/* dim_param */ 2, letter(size))
              : new Message().whole(/* dim_value */ 1, size));
    }
    return info(name, type, shape).text(/* doc_string */ 3, meaning);
  }

  /** Returns the {@code ValueInfoProto} of a tensor. A scalar's shape is an empty message. */
  static Message info(String name, Type type, Message shape) {
    Message tensor = new Message().whole(/* elem_type */ 1, type.code).nested(/* shape */ 2, shape);
    return new Message()
        .text(/* name */ 1, name)
        .nested(/* type */ 2, new Message().nested(/* tensor_type */ 1, tensor));
  }

  private static String letter(int size) {
    return size == T ? "T" : "C";
  }

  private String shape() {
    return row.stream()
        .map(size -> " x " + (size < 0 ? letter(size) : size))
        .collect(Collectors.joining("", "N", ""));
  }
}
