package dev.lra.onnx;

import dev.lra.data.Column;
import dev.lra.data.Encoding;
import dev.lra.data.Feature;
import dev.lra.numeric.Extent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The inputs of a graph, and the way from them to the rows that a network takes.
 *
 * <p>Each column that the model uses is an input of N × 1, named by its heading. It is named as in
 * {@code column_3}, after its place in the training file, if its heading is empty, repeats an
 * earlier one, or is the name of an output. The metadata {@code headings} maps each name to its
 * heading. Pictures are float32, N × height × width, and × 3 for colour. An array is N × features,
 * in float64 only if a column would lose digits in float32.
 *
 * <p>Of sequences, a column is N × T and an array N × T × features. One more input has the lengths.
 */
final class Inputs {
  private static final String WHOLE_ROWS = "input";

  private final Graph graph;
  private final Encoding encoding;
  private final boolean byColumn;
  private final Map<String, String> headings = new LinkedHashMap<>();
  private final List<Port> ports;
  private final Optional<Port> lengths;

  /** Declares an input for each column of a table, or one for all of a picture or an array. */
  Inputs(Graph graph, Encoding encoding) {
    this.graph = graph;
    this.encoding = encoding;
    this.byColumn =
        encoding.inputs().stream()
            .anyMatch(f -> !(f instanceof Feature.Numeric) || !f.column().heading().isEmpty());
    this.ports = byColumn ? columns(encoding.inputs()) : List.of(wholeRows());
    this.lengths =
        encoding.readsSequences()
            ? Optional.of(
                new Port(
                    graph.newName("lengths"),
                    Type.INT64,
                    List.of(),
                    "each sequence's steps, from 1 to T; the rest is ignored"))
            : Optional.empty();
  }

  List<Port> ports() {
    return Stream.concat(ports.stream(), lengths.stream()).toList();
  }

  /** Returns the heading of each column, by the name of its input. */
  Map<String, String> headings() {
    return headings;
  }

  /** Returns the rows that the encoding makes of the inputs, in float32. */
  Signal encode() {
    Optional<Timeline> time =
        lengths.map(port -> Timeline.of(graph, ports.get(0).name()).cutTo(port.name()));
    String rows = rows(time);
    return new Signal(
        graph,
        time.map(steps -> steps.silenced(rows)).orElse(rows),
        Extent.flat(encoding.features()),
        time);
  }

  private String rows(Optional<Timeline> time) {
    String input = ports.get(0).name();
    TableNodes table = new TableNodes(graph, encoding);
    if (byColumn) {
      return table.ofColumns(ports.stream().map(port -> graph.reshape(port.name(), 1)).toList());
    } else if (!encoding.inputs().isEmpty()) {
      return table.ofNumbers(
          graph.cast(graph.reshape(input, encoding.inputs().size()), Type.FLOAT64));
    }
    int size = encoding.features();
    String rows = graph.reshape(input, size);
    // The padding has no say in how bright a picture is.
    String examples = time.map(steps -> steps.fold(steps.silenced(rows), size)).orElse(rows);
    return graph.reshape(new ArrayNodes(graph, encoding).scaled(examples), size);
  }

  /** Every heading that can be a name is taken before a name is made up for any other column. */
  private List<Port> columns(List<Feature> features) {
    List<Boolean> keepsHeading = new ArrayList<>();
    for (Feature feature : features) {
      String heading = feature.column().heading();
      keepsHeading.add(!heading.isEmpty() && !heading.contains("\0") && graph.claim(heading));
    }
    List<Port> columns = new ArrayList<>();
    for (Feature feature : features) {
      Column column = feature.column();
      boolean kept = keepsHeading.get(columns.size());
      String name = kept ? column.heading() : graph.newName("column_" + column.number());
      String origin = kept || column.heading().isEmpty() ? "" : "'" + column.heading() + "': ";
      Type type = feature instanceof Feature.Categorical ? Type.STRING : Type.FLOAT64;
      headings.put(name, column.heading());
      columns.add(
          new Port(
              name,
              type,
              List.of(encoding.readsSequences() ? Port.T : 1),
              origin + meaning(feature)));
    }
    return columns;
  }

  private static String meaning(Feature feature) {
    if (feature instanceof Feature.Categorical words) {
      return Port.list(words.categories()) + "; anything else counts as missing";
    }
    if (feature instanceof Feature.Calendar) {
      return "a date as seconds since 1970 on its own clock, with no time zone, or NaN if it is missing";
    }
    return feature instanceof Feature.Numeric number && Double.isNaN(number.filler())
        ? "a number, which must not be missing"
        : "a number, or NaN if it is missing";
  }

  private Port wholeRows() {
    List<Feature> features = encoding.inputs();
    boolean precise =
        features.stream().anyMatch(f -> f instanceof Feature.Numeric n && n.precise());
    int size = features.isEmpty() ? encoding.features() : features.size();
    List<Integer> row =
        encoding
            .imageShape()
            .map(
                image ->
                    image.channels() == 1
                        ? List.of(image.height(), image.width())
                        : List.of(image.height(), image.width(), image.channels()))
            .orElse(encoding.readsSequences() ? List.of(Port.T, size) : List.of(size));
    return new Port(
        graph.newName(WHOLE_ROWS),
        precise ? Type.FLOAT64 : Type.FLOAT32,
        row,
        features.isEmpty()
            ? new ArrayNodes(graph, encoding).meaning()
            : "each " + meaning(features.get(0)));
  }
}
