package dev.lra.data.encoding;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.Cycle;
import dev.lra.data.Feature;
import dev.lra.data.cell.Spelling;
import dev.lra.data.content.Content;
import dev.lra.data.content.Labels;
import dev.lra.data.content.Table;
import dev.lra.data.message.Refusal;
import dev.lra.numeric.Matrix;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes the rows of one table as a model's inputs, feature by feature. */
final class TableScaler implements Scaler {
  private final List<Feature> inputs;
  private final Content rows;

  /** For each of the model's features, its place among those of the rows. */
  private final int[] places;

  /** For each feature that is a category, its cells, and for each of their codes its own or -1. */
  private final @Nullable Labels[] words;

  private final int[][] inputOfCode;

  TableScaler(Fitted model, Content rows) {
    this.inputs = model.inputs();
    this.rows = rows;
    places = places(model.schema().shape().headings(), rows.shape().headings());
    words = new Labels[places.length];
    inputOfCode = new int[places.length][0];
    List<Column> found = rows.schema().features();
    for (int i = 0; i < places.length; i++) {
      Labels cells = rows.categories().get(places[i]);
      if (inputs.get(i) instanceof Feature.Categorical feature && cells != null) {
        words[i] = cells;
        inputOfCode[i] = match(cells, feature.categories());
      } else if (cells != null || !isAlike(inputs.get(i), found.get(places[i]))) {
        throw Refusal.of(
            "In %s, %s is not the %s that it is to the model; load the data with the model's"
                + " encoding.",
            rows, describe(inputs.get(i)), inputs.get(i).column().role());
      }
    }
  }

  static String describe(Feature feature) {
    Column column = feature.column();
    return "column "
        + (column.heading().isEmpty() ? column.number() : Refusal.quote(column.heading()));
  }

  @Override
  public void copyRow(Table table, int row, Matrix batch, int batchRow) {
    int at = 0;
    for (int i = 0; i < places.length; i++) {
      Feature feature = inputs.get(i);
      double value = cell(i, row);
      boolean missing = Double.isNaN(value);
      if (feature instanceof Feature.Numeric number) {
        batch.set(batchRow, at++, number.input(value));
      } else if (feature instanceof Feature.Calendar dates) {
        for (Cycle cycle : dates.cycles()) {
          for (Cycle.Wave wave : cycle.waves()) {
            batch.set(batchRow, at++, missing ? 0 : wave.at(value));
          }
        }
      } else if (feature instanceof Feature.Categorical choice) {
        missing |= value < 0;
        for (int c = 0; c < choice.categories().size(); c++) {
          batch.set(batchRow, at++, c == value ? 1 : 0);
        }
      }
      if (feature.flagged()) {
        batch.set(batchRow, at++, missing ? 1 : 0);
      }
    }
  }

  /** Returns a number, or the model's category, which is -1 for a new one. NaN is missing. */
  double cell(int feature, int row) {
    Labels cells = words[feature];
    if (cells != null) {
      return cells.code(row) == Labels.NONE ? Double.NaN : inputOfCode[feature][cells.code(row)];
    }
    double value = rows.table().exact(row, places[feature]);
    if (Double.isNaN(value)
        && inputs.get(feature) instanceof Feature.Numeric n
        && Double.isNaN(n.filler())) {
      throw Refusal.of(
          "%s, row %d, %s is missing, and the model has no value for that; fill it in.",
          rows, rows.placeOfRow(row), describe(n));
    }
    return value;
  }

  /** Returns the categories of a feature that the model lacks. */
  List<String> unseen(int feature) {
    Labels cells = words[feature];
    IntStream codes =
        IntStream.range(0, inputOfCode[feature].length).filter(c -> inputOfCode[feature][c] < 0);
    return cells == null ? List.of() : codes.mapToObj(cells.names()::get).toList();
  }

  /** Rows that were loaded without the model may have its columns in another order. */
  private int[] places(List<String> wanted, List<String> found) {
    if (found.isEmpty() || wanted.isEmpty() || found.equals(wanted)) {
      return IntStream.range(0, inputs.size()).toArray();
    }
    Map<String, Integer> placeOfKey = new HashMap<>();
    found.forEach(heading -> placeOfKey.putIfAbsent(Spelling.bare(heading), placeOfKey.size()));
    int[] named =
        wanted.stream().mapToInt(h -> placeOfKey.getOrDefault(Spelling.bare(h), -1)).toArray();
    if (IntStream.of(named).filter(place -> place >= 0).distinct().count() < inputs.size()) {
      throw Refusal.of(
          "%s has other headings than the model; load the data with the model's encoding.", rows);
    }
    return named;
  }

  /** A column of an array may hold the seconds of a date, but a date is no number. */
  private static boolean isAlike(Feature feature, Column found) {
    return feature instanceof Feature.Calendar
        || (feature instanceof Feature.Numeric && found.role() != Role.CALENDAR);
  }

  /** Returns for each name of the cells its category, or -1. Most are spelled as in training. */
  private static int[] match(Labels cells, List<String> categories) {
    int[] found = new int[cells.names().size()];
    Arrays.fill(found, -1);
    for (int i = 0; i < categories.size(); i++) {
      int code = cells.codeOf(categories.get(i));
      if (code != Labels.NONE) {
        found[code] = i;
      }
    }
    if (IntStream.of(found).anyMatch(i -> i < 0)) {
      Map<String, Integer> ofWord = new HashMap<>();
      IntStream.range(0, categories.size())
          .forEach(i -> ofWord.put(Spelling.word(categories.get(i)), i));
      Arrays.setAll(
          found,
          c ->
              found[c] < 0
                  ? ofWord.getOrDefault(Spelling.word(cells.names().get(c)), -1)
                  : found[c]);
    }
    return found;
  }
}
