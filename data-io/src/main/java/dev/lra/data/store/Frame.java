package dev.lra.data.store;

import dev.lra.data.Goal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * What surrounds the numbers of some rows: the meaning of their columns, and the rows' own names.
 *
 * @param categories the cells of each feature that is a category; its column of the table is all 0
 * @param places the place of each row in its file, from 1
 * @param idHeading what heads the ids
 * @param ids a name for each row, or none at all
 */
public record Frame(
    Schema schema,
    Map<Integer, Labels> categories,
    IntUnaryOperator places,
    String idHeading,
    List<String> ids) {
  /** Returns the frame of rows that hold only numbers and have no names. */
  public static Frame of(Goal task) {
    return new Frame(Schema.of(task), Map.of(), row -> row + 1, "", List.of());
  }

  /** Returns this frame with a name for each row. */
  public Frame naming(String heading, List<String> names) {
    return new Frame(schema, categories, places, heading, names);
  }

  /** Returns the frame of some of the rows. */
  public Frame select(int[] rows) {
    List<String> kept = ids.isEmpty() ? ids : IntStream.of(rows).mapToObj(ids::get).toList();
    Map<Integer, Labels> cells = new TreeMap<>();
    categories.forEach((feature, column) -> cells.put(feature, column.select(rows)));
    return new Frame(schema, cells, row -> places.applyAsInt(rows[row]), idHeading, kept);
  }
}
