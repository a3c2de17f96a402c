package dev.lra.onnx;

import dev.lra.data.Column;
import dev.lra.data.Encoding;
import dev.lra.data.Feature;
import dev.lra.data.Json;
import dev.lra.data.Scaling;
import dev.lra.data.White;
import dev.lra.numeric.Extent;
import dev.lra.numeric.NamedTensors;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The inputs of a model of rows, and the way from them to the rows that its networks take.
 *
 * <p>Each column that the model uses is an input of N × 1, named by its heading. It is named as in
 * {@code column_3}, after its place in the training file, if its heading is empty, repeats an
 * earlier one, or is the name of an output. The metadata {@code headings} maps each name to its
 * heading. Pictures are float32, N × height × width, and × 3 for colour. An array is N × features,
 * in float64 only if a column would lose digits in float32.
 *
 * <p>Of sequences, a column is N × T and an array N × T × features. One more input has the lengths.
 */
record Inputs(Graph graph, Encoding encoding) {
  private static final float WHITE = White.BYTE.value();

  /** Declares the inputs, and returns the rows that the encoding makes of them, in float32. */
  Signal encode() {
    List<Feature> features = encoding.inputs();
    boolean byColumn =
        features.stream()
            .anyMatch(f -> !(f instanceof Feature.Numeric) || !f.column().heading().isEmpty());
    Map<String, String> headings = new LinkedHashMap<>();
    List<Node> inputs = byColumn ? columns(features, headings) : List.of(wholeRows(features));
    graph.metadata.put("headings", Json.write(headings));
    Optional<Timeline> time =
        encoding.readsSequences() ? Optional.of(timeline(inputs.get(0))) : Optional.empty();
    TableNodes table = new TableNodes(graph, encoding);
    Node rows =
        byColumn
            ? table.ofColumns(inputs.stream().map(column -> column.rows(1)).toList())
            : features.isEmpty()
                ? scaled(inputs.get(0).rows(encoding.features()), time)
                : table.ofNumbers(inputs.get(0).rows(features.size()).to(Type.FLOAT64));
    return new Signal(
        time.map(steps -> steps.padded(rows, 0)).orElse(rows),
        Extent.flat(encoding.features()),
        time);
  }

  private Timeline timeline(Node input) {
    String meaning = "each sequence's steps, from 1 to T; the rest is ignored";
    Node lengths = graph.input(graph.newName("lengths"), Type.INT64, List.of(), meaning);
    return Timeline.of(input).cutTo(lengths);
  }

  /** Every heading that can be a name is taken before a name is made up for any other column. */
  private List<Node> columns(List<Feature> features, Map<String, String> headings) {
    List<Boolean> keepsHeading = new ArrayList<>();
    for (Feature feature : features) {
      String heading = feature.column().heading();
      keepsHeading.add(!heading.isEmpty() && !heading.contains("\0") && graph.claim(heading));
    }
    List<Integer> row = List.of(encoding.readsSequences() ? Port.T : 1);
    List<Node> columns = new ArrayList<>();
    for (Feature feature : features) {
      Column column = feature.column();
      boolean kept = keepsHeading.get(columns.size());
      String name = kept ? column.heading() : graph.newName("column_" + column.number());
      String origin = kept || column.heading().isEmpty() ? "" : "'" + column.heading() + "': ";
      Type type = feature instanceof Feature.Categorical ? Type.STRING : Type.FLOAT64;
      headings.put(name, column.heading());
      columns.add(graph.input(name, type, row, origin + meaning(feature)));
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

  private Node wholeRows(List<Feature> features) {
    boolean precise =
        features.stream().anyMatch(f -> f instanceof Feature.Numeric n && n.precise());
    int size = features.isEmpty() ? encoding.features() : features.size();
    List<Integer> row =
        encoding
            .imageShape()
            .map(image -> List.of(image.height(), image.width(), image.channels()))
            .map(sides -> sides.get(2) == 1 ? sides.subList(0, 2) : sides)
            .orElse(encoding.readsSequences() ? List.of(Port.T, size) : List.of(size));
    String ofArray =
        takesEitherScale()
            ? "pixels from 0 to 255, or from 0 to 1"
            : "values on the scale of the training data";
    String meaning = features.isEmpty() ? ofArray : "each " + meaning(features.get(0));
    return graph.input(graph.newName("input"), precise ? Type.FLOAT64 : Type.FLOAT32, row, meaning);
  }

  /** Scales the rows of pictures or a wide array, by the entries that the model stores. */
  private Node scaled(Node rows, Optional<Timeline> time) {
    if (encoding.scaling() == Scaling.STANDARDIZE) {
      NamedTensors stored = encoding.toTensors();
      return rows.minus(graph.floats("mean", stored.tensor("input.mean")))
          .over(graph.floats("deviation", stored.tensor("input.deviation")));
    } else if (takesEitherScale()) {
      // A picture runs from 0 to 1 unless it is brighter than that. Its padding has no say.
      Node pictures =
          time.map(t -> t.fold(t.padded(rows, 0), encoding.features()).apply("Flatten"))
              .orElse(rows);
      Node bright = pictures.reduce("Max", 1).rows(1).above(White.UNIT.ceiling());
      return pictures.over(bright.choose(WHITE, 1f)).rows(encoding.features());
    }
    return encoding.scaling() == Scaling.PIXELS ? rows.over(WHITE) : rows;
  }

  private boolean takesEitherScale() {
    return encoding.toTensors().metadata().containsKey("input.range");
  }
}
