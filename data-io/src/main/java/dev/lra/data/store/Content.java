package dev.lra.data.store;

import java.util.List;
import java.util.stream.IntStream;

/**
 * All that was read from one file.
 *
 * @param origin the file
 * @param labels a column of classes, a column for each numeric target, or none
 */
public record Content(String origin, Features features, List<Labels> labels, Frame frame) {
  /** Returns the values. */
  public Table table() {
    return features.table();
  }

  /** Returns the same rows with other labels. */
  public Content withLabels(List<Labels> given) {
    return new Content(origin, features, given, frame);
  }

  /** Returns the rows that lack no label. */
  public int[] labelledRows() {
    return IntStream.range(0, table().rows())
        .filter(row -> labels.stream().allMatch(column -> column.code(row) != Labels.NONE))
        .toArray();
  }

  /** Returns a copy of some of the rows. */
  public Content select(int[] rows) {
    return new Content(
        origin,
        new Features(
            table().select(rows),
            features.shape(),
            features.storedAsBytes(),
            features.sixteenBits()),
        labels.stream().map(column -> column.select(rows)).toList(),
        frame.select(rows));
  }
}
