package dev.lra.data.store;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * All that was read from one file. An example is a row of the table, or else a sequence of rows.
 *
 * @param origin the file
 * @param labels for each example; a column of classes, a column for each numeric target, or none
 * @param frame what surrounds the rows of the table
 * @param ties gives the groups and the times of a table, for which it may read the file again
 */
public record Content(
    String origin,
    Features features,
    List<Labels> labels,
    Frame frame,
    Optional<Sequences> sequences,
    Supplier<Ties> ties) {
  /** Makes content without ties. */
  public Content(
      String origin,
      Features features,
      List<Labels> labels,
      Frame frame,
      Optional<Sequences> sequences) {
    this(origin, features, labels, frame, sequences, () -> Ties.NONE);
  }

  /** Makes content in which each row is an example. */
  public Content(String origin, Features features, List<Labels> labels, Frame frame) {
    this(origin, features, labels, frame, Optional.empty());
  }

  /** Returns the values. */
  public Table table() {
    return features.table();
  }

  /** Returns the number of examples. */
  public int size() {
    return sequences.isPresent() ? sequences.get().size() : table().rows();
  }

  /** Returns the number of rows that an example has in the table. */
  public int steps(int example) {
    return sequences.isPresent() ? sequences.get().length(example) : 1;
  }

  /** Returns the row of the table that holds one step of an example. */
  public int row(int example, int step) {
    return sequences.isPresent()
        ? sequences.get().row(example, step)
        : Objects.checkIndex(example, size()) + Objects.checkIndex(step, 1);
  }

  /** Returns the rows of the table that hold some examples. */
  public int[] rows(int[] examples) {
    return sequences.map(all -> all.rows(examples)).orElse(examples);
  }

  /** Returns the place and the id of each example. */
  public Frame names() {
    return sequences.map(Sequences::names).orElse(frame);
  }

  /** Returns the same examples with other labels. */
  public Content withLabels(List<Labels> given) {
    return new Content(origin, features, given, frame, sequences, ties);
  }

  /** Returns the same examples with ties. */
  public Content withTies(Supplier<Ties> found) {
    return new Content(origin, features, labels, frame, sequences, found);
  }

  /** Returns the examples that lack no label. */
  public int[] labelledRows() {
    return IntStream.range(0, size())
        .filter(row -> labels.stream().allMatch(column -> column.code(row) != Labels.NONE))
        .toArray();
  }

  /** Returns a copy of some of the examples. */
  public Content select(int[] examples) {
    int[] rows = rows(examples);
    return new Content(
        origin,
        features.with(table().select(rows), features.shape()),
        labels.stream().map(column -> column.select(examples)).toList(),
        frame.select(rows),
        sequences.map(all -> all.select(examples)),
        ties);
  }
}
