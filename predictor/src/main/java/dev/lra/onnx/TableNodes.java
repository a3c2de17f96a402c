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
final class TableNodes {
  private final Graph graph;
  private final Encoding encoding;
  private final List<Feature.Numeric> numbers;

  TableNodes(Graph graph, Encoding encoding) {
    this.graph = graph;
    this.encoding = encoding;
    this.numbers =
        encoding.inputs().stream()
            .filter(Feature.Numeric.class::isInstance)
            .map(Feature.Numeric.class::cast)
            .toList();
  }

  /** Returns the network's rows, given the N × 1 cells of each feature. */
  String ofColumns(List<String> columns) {
    List<String> ofNumbers = new ArrayList<>();
    List<String> blocks = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      if (encoding.inputs().get(i) instanceof Feature.Categorical words) {
        blocks.add(categories(words, columns.get(i)));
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
  String ofNumbers(String rows) {
    return inOrder(valuesAndFlags(rows));
  }

  /** Returns the scaled value of every number, and then whether each was missing. */
  private String valuesAndFlags(String cells) {
    String missing = graph.apply("IsNaN", cells);
    for (double mark : encoding.missingNumbers()) {
      String marked = graph.apply("Equal", cells, graph.doubles("missing", mark));
      missing = graph.apply("Or", missing, marked);
    }
    String filled = graph.apply("Where", missing, each("filler", Feature.Numeric::filler), cells);
    String scaled = scaledIn(Type.FLOAT32, filled);
    List<Boolean> precise = numbers.stream().map(Feature.Numeric::precise).toList();
    if (precise.contains(true)) {
      String exact = graph.cast(scaledIn(Type.FLOAT64, filled), Type.FLOAT32);
      scaled = graph.apply("Where", graph.truths("precise", precise), exact, scaled);
    }
    return graph.join(List.of(scaled, graph.cast(missing, Type.FLOAT32)));
  }

  private String scaledIn(Type type, String values) {
    String mean = graph.cast(each("mean", Feature.Numeric::mean), type);
    String deviation = graph.cast(each("deviation", Feature.Numeric::deviation), type);
    return graph.apply("Div", graph.apply("Sub", graph.cast(values, type), mean), deviation);
  }

  private String each(String name, ToDoubleFunction<Feature.Numeric> value) {
    return graph.doubles(name, numbers.stream().mapToDouble(value).toArray());
  }

  /** Returns a 1 or a 0 for each category, and then whether the cell was none of them. */
  private String categories(Feature.Categorical feature, String cells) {
    if (feature.categories().isEmpty()) {
      return graph.cast(matches(cells, "(?s).*"), Type.FLOAT32);
    }
    List<String> matches =
        feature.categories().stream().map(c -> matches(cells, CategoryPattern.of(c))).toList();
    String hot = graph.cast(graph.join(matches), Type.FLOAT32);
    return graph.join(List.of(hot, graph.apply("Sub", graph.scalar(1), graph.rowSums(hot))));
  }

  /** Returns the waves of a date, and then whether it was missing. */
  private String waves(List<Cycle.Wave> waves, String seconds) {
    String missing = graph.apply("IsNaN", seconds);
    String flag = graph.cast(missing, Type.FLOAT32);
    if (waves.isEmpty()) {
      return flag;
    }
    Function<ToDoubleFunction<Cycle.Wave>, String> each =
        part -> graph.doubles("wave", waves.stream().mapToDouble(part).toArray());
    String within =
        graph.node("Mod", seconds, each.apply(Cycle.Wave::period)).with("fmod", 1).add();
    String steps =
        graph.cast(graph.apply("Div", within, each.apply(Cycle.Wave::step)), Type.FLOAT32);
    String frequency = graph.cast(each.apply(Cycle.Wave::frequency), Type.FLOAT32);
    String phase = graph.cast(each.apply(Cycle.Wave::phase), Type.FLOAT32);
    String angle =
        graph.apply("Add", graph.apply("Mul", graph.apply("Floor", steps), frequency), phase);
    return graph.join(
        List.of(graph.apply("Where", missing, graph.scalar(0), graph.apply("Sin", angle)), flag));
  }

  private String matches(String cells, String pattern) {
    return graph.node("RegexFullMatch", cells).with("pattern", pattern).add();
  }

  /**
   * Takes from the blocks what the network reads: feature by feature, each with its flag if any.
   */
  private String inOrder(String blocks) {
    IntStream.Builder places = IntStream.builder();
    int number = 0;
    int other = 2 * numbers.size();
    for (Feature feature : encoding.inputs()) {
      if (feature instanceof Feature.Numeric) {
        IntStream.of(number, numbers.size() + number).limit(feature.width()).forEach(places);
        number++;
      } else {
        IntStream.range(other, other + feature.width()).forEach(places);
        other += feature.width() + (feature.flagged() ? 0 : 1);
      }
    }
    String indexes = graph.wholes(List.of(encoding.features()), places.build().toArray());
    return graph.node("Gather", blocks, indexes).with("axis", 1).add();
  }
}
