package dev.lra.onnx;

import dev.lra.data.Cycle;
import dev.lra.data.Encoding;
import dev.lra.data.Feature;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What each {@link Feature} of a table does to its cells, as nodes. All numbers are treated at
 * once, so that a wide table makes no long graph, and are put among the categories at the end.
 */
record TableNodes(Graph graph, Encoding encoding) {
  /** Returns the network's rows, given the N × 1 cells of each feature. */
  Node ofColumns(List<Node> columns) {
    List<Node> ofNumbers = new ArrayList<>();
    List<Node> blocks = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      if (encoding.inputs().get(i) instanceof Feature.Categorical words) {
        blocks.add(categories(words.categories(), columns.get(i)));
      } else if (encoding.inputs().get(i) instanceof Feature.Calendar dates) {
        blocks.add(waves(dates.waves(), columns.get(i)));
      } else {
        ofNumbers.add(columns.get(i));
      }
    }
    if (!ofNumbers.isEmpty()) {
      blocks.add(0, valuesAndFlags(graph.join(ofNumbers)));
    }
    return inOrder(graph.join(blocks));
  }

  /** Returns the network's rows, given rows of float64 that hold all features. */
  Node ofNumbers(Node rows) {
    return inOrder(valuesAndFlags(rows));
  }

  /** Returns the scaled value of every number, and then whether each was missing. */
  private Node valuesAndFlags(Node cells) {
    Node missing = cells.isNan();
    for (double mark : encoding.missingNumbers()) {
      missing = missing.apply("Or", cells.is(mark));
    }
    Node filled = missing.choose(each(Feature.Numeric::filler), cells);
    Node scaled = scaledIn(Type.FLOAT32, filled);
    if (numbers().stream().anyMatch(Feature.Numeric::precise)) {
      Node precise = each(number -> number.precise() ? 1 : 0).to(Type.BOOL);
      scaled = precise.choose(scaledIn(Type.FLOAT64, filled).to(Type.FLOAT32), scaled);
    }
    return graph.join(List.of(scaled, missing.to(Type.FLOAT32)));
  }

  private Node scaledIn(Type type, Node values) {
    Node centred = values.to(type).minus(each(Feature.Numeric::mean).to(type));
    return centred.over(each(Feature.Numeric::deviation).to(type));
  }

  private Node each(ToDoubleFunction<Feature.Numeric> value) {
    return graph.each(numbers(), value);
  }

  private List<Feature.Numeric> numbers() {
    return encoding.inputs().stream()
        .filter(Feature.Numeric.class::isInstance)
        .map(Feature.Numeric.class::cast)
        .toList();
  }

  /** Returns a 1 or a 0 for each category, and then whether the cell was none of them. */
  private Node categories(List<String> categories, Node cells) {
    Function<String, Node> matches = text -> cells.apply("RegexFullMatch").with("pattern", text);
    if (categories.isEmpty()) {
      return matches.apply("(?s).*").to(Type.FLOAT32);
    }
    Node hot =
        graph
            .join(categories.stream().map(CategoryPattern::of).map(matches).toList())
            .to(Type.FLOAT32);
    return graph.join(List.of(hot, graph.of(1f).minus(hot.rowSums())));
  }

  /** Returns the waves of a date, and then whether it was missing. */
  private Node waves(List<Cycle.Wave> waves, Node seconds) {
    Node flag = seconds.isNan().to(Type.FLOAT32);
    if (waves.isEmpty()) {
      return flag;
    }
    Node within = seconds.apply("Mod", graph.each(waves, Cycle.Wave::period)).with("fmod", 1);
    Node steps = within.over(graph.each(waves, Cycle.Wave::step)).to(Type.FLOAT32).apply("Floor");
    Node frequency = graph.each(waves, Cycle.Wave::frequency).to(Type.FLOAT32);
    Node angle = steps.times(frequency).plus(graph.each(waves, Cycle.Wave::phase).to(Type.FLOAT32));
    return graph.join(List.of(seconds.isNan().choose(0f, angle.apply("Sin")), flag));
  }

  /**
   * Takes from the blocks what the network reads: feature by feature, each with its flag if any.
   */
  private Node inOrder(Node blocks) {
    IntStream.Builder places = IntStream.builder();
    int numbers = numbers().size();
    int number = 0;
    int other = 2 * numbers;
    for (Feature feature : encoding.inputs()) {
      if (feature instanceof Feature.Numeric) {
        IntStream.of(number, numbers + number).limit(feature.width()).forEach(places);
        number++;
      } else {
        IntStream.range(other, other + feature.width()).forEach(places);
        other += feature.width() + (feature.flagged() ? 0 : 1);
      }
    }
    return blocks.at(places.build().toArray()).with("axis", 1);
  }
}
