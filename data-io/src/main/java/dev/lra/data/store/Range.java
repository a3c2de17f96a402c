package dev.lra.data.store;

import java.util.stream.IntStream;

/** The least and the greatest of some values, missing ones aside. */
public record Range(float least, float greatest) {
  public static Range of(Table table) {
    return of(table, IntStream.range(0, table.rows()).toArray());
  }

  public static Range of(Table table, int[] rows) {
    float least = Float.POSITIVE_INFINITY;
    float greatest = Float.NEGATIVE_INFINITY;
    for (int row : rows) {
      for (int column = 0; column < table.columns(); column++) {
        float value = table.get(row, column);
        least = value < least ? value : least;
        greatest = value > greatest ? value : greatest;
      }
      if (table.holdsBytes() && least == 0 && greatest == 255) {
        break;
      }
    }
    return new Range(least, greatest);
  }

  public boolean within(float low, float high) {
    return least >= low && greatest <= high;
  }
}
