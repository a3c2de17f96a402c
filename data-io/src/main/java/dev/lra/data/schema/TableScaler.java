package dev.lra.data.schema;

import dev.lra.data.Column;
import dev.lra.data.Cycle;
import dev.lra.data.Feature;
import dev.lra.data.io.Refusal;
import dev.lra.data.store.Content;
import dev.lra.data.store.Labels;
import dev.lra.data.store.Spelling;
import dev.lra.data.store.Table;
import dev.lra.numeric.Matrix;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes the rows of one table as a model's inputs, feature by feature. */
final class TableScaler implements Scaler {
  private final List<Feature> inputs;
  private final Content rows;

  /** For each of the model's features, its place among those of the rows. */
  private final int[] places;

  private final List<Optional<Categories>> categories = new ArrayList<>();

  /** The cells of a column, and for each of their codes the model's category, or -1. */
  record Categories(Labels cells, List<Integer> inputOfCode) {
    int input(int row) {
      return cells.code(row) == Labels.NONE ? -1 : inputOfCode.get(cells.code(row));
    }
  }

  TableScaler(Fitted model, Content rows) {
    this.inputs = model.inputs();
    this.rows = rows;
    this.places = places(model.shape().columns(), rows.features().shape().columns());
    List<Column> found = rows.frame().schema().features(rows.features().shape());
    for (int i = 0; i < places.length; i++) {
      Labels cells = rows.frame().categories().get(places[i]);
      if (inputs.get(i) instanceof Feature.Categorical feature && cells != null) {
        categories.add(Optional.of(new Categories(cells, match(cells, feature))));
      } else if (cells == null && isAlike(inputs.get(i), found.get(places[i]))) {
        categories.add(Optional.empty());
      } else {
        throw Refusal.of(
            "In %s, %s is not the %s that it is to the model; load the data with the model's"
                + " encoding.",
            rows.origin(), describe(i), inputs.get(i).column().role());
      }
    }
  }

  @Override
  public void copyRow(Table table, int row, Matrix batch, int batchRow) {
    int at = 0;
    for (int i = 0; i < places.length; i++) {
      Feature feature = inputs.get(i);
      boolean missing;
      if (feature instanceof Feature.Numeric number) {
        double value = number(i, row);
        missing = Double.isNaN(value);
        batch.set(batchRow, at++, number.input(value));
      } else if (feature instanceof Feature.Calendar dates) {
        double seconds = number(i, row);
        missing = Double.isNaN(seconds);
        for (Cycle cycle : dates.cycles()) {
          for (Cycle.Wave wave : cycle.waves()) {
            batch.set(batchRow, at++, missing ? 0 : wave.at(seconds));
          }
        }
      } else {
        int hot = categories.get(i).orElseThrow().input(row);
        missing = hot < 0;
        for (int c = 0, count = feature.width() - (feature.flagged() ? 1 : 0); c < count; c++) {
          batch.set(batchRow, at++, c == hot ? 1 : 0);
        }
      }
      if (feature.flagged()) {
        batch.set(batchRow, at++, missing ? 1 : 0);
      }
    }
  }

  double[] numbers(int feature) {
    return IntStream.range(0, rows.table().rows())
        .mapToDouble(row -> number(feature, row))
        .toArray();
  }

  private double number(int feature, int row) {
    double value = rows.table().exact(row, places[feature]);
    if (Double.isNaN(value)
        && inputs.get(feature) instanceof Feature.Numeric number
        && Double.isNaN(number.filler())) {
      throw Refusal.of(
          "%s, row %d, %s is missing, and the model has no value for that; fill it in.",
          rows.origin(), rows.frame().places().applyAsInt(row), describe(feature));
    }
    return value;
  }

  Categories categories(int feature) {
    return categories.get(feature).orElseThrow();
  }

  String describe(int feature) {
    Column column = inputs.get(feature).column();
    return "column "
        + (column.heading().isEmpty() ? column.number() : Refusal.quote(column.heading()));
  }

  /** Rows that were loaded without the model may have its columns in another order. */
  private int[] places(List<String> wanted, List<String> found) {
    Map<String, Integer> placeOfKey = new HashMap<>();
    found.forEach(heading -> placeOfKey.putIfAbsent(Spelling.bare(heading), placeOfKey.size()));
    int[] named =
        wanted.stream().mapToInt(h -> placeOfKey.getOrDefault(Spelling.bare(h), -1)).toArray();
    boolean complete = IntStream.of(named).filter(p -> p >= 0).distinct().count() == inputs.size();
    if (!complete && !found.isEmpty() && !wanted.isEmpty() && !found.equals(wanted)) {
      throw Refusal.of(
          "%s has other headings than the model; load the data with the model's encoding.",
          rows.origin());
    }
    return complete ? named : IntStream.range(0, inputs.size()).toArray();
  }

  /** A column of an array may hold the seconds of a date, but a date is no number. */
  private static boolean isAlike(Feature feature, Column found) {
    return feature instanceof Feature.Calendar
        || (feature instanceof Feature.Numeric && found.role() != Column.Role.CALENDAR);
  }

  private static List<Integer> match(Labels cells, Feature.Categorical feature) {
    Map<String, Integer> inputOfName = new HashMap<>();
    Map<String, Integer> inputOfKey = new HashMap<>();
    for (int input = 0; input < feature.categories().size(); input++) {
      inputOfName.put(feature.categories().get(input), input);
      inputOfKey.put(Spelling.word(feature.categories().get(input)), input);
    }
    return cells.names().stream()
        .map(n -> inputOfName.getOrDefault(n, inputOfKey.getOrDefault(Spelling.word(n), -1)))
        .toList();
  }
}
