package dev.lra.data.store;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.Goal;
import dev.lra.data.ImageShape;
import dev.lra.data.io.Refusal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What was decided about a file, to be applied to every later one.
 *
 * @param columns all columns of a table; none for arrays, pictures and models of format 1
 * @param missing the spellings of a missing cell, unless they are the usual ones
 * @param sequences whether an example is a sequence, each of whose steps has all the features
 * @param lines the picture whose lines those steps are, if they could be
 * @param notation that of a table; older models lack it
 */
public record Schema(
    List<Column> columns,
    Optional<List<String>> missing,
    Goal task,
    boolean sequences,
    Optional<ImageShape> lines,
    Optional<Notation> notation) {
  /** Makes a schema in which each row is an example. */
  public Schema(List<Column> columns, Optional<List<String>> missing, Goal task) {
    this(columns, missing, task, false, Optional.empty(), Optional.empty());
  }

  /** Returns the schema of rows that are all features, and all numbers. */
  public static Schema of(Goal task) {
    return new Schema(List.of(), Optional.empty(), task);
  }

  /** Returns this schema for sequences. */
  public Schema ofSequences(Optional<ImageShape> picture) {
    return new Schema(columns, missing, task, true, picture, notation);
  }

  /** Returns this schema with the notation of its table. */
  public Schema with(Notation found) {
    return new Schema(columns, missing, task, sequences, lines, Optional.of(found));
  }

  /** Returns this schema with other labels. The features must be the same. */
  public Schema with(List<Column> others, Goal goal) {
    return new Schema(others, missing, goal, sequences, lines, notation);
  }

  /** Returns the columns with a role. */
  public List<Column> with(Role role) {
    return columns.stream().filter(column -> column.role() == role).toList();
  }

  /** Returns the column of each feature of {@code shape}. */
  public List<Column> features(Shape shape) {
    if (!with(Role.STEP).isEmpty()) {
      return List.of(new Column(with(Role.STEP).get(0).number(), "", Role.NUMBER));
    } else if (!columns.isEmpty()) {
      return columns.stream().filter(column -> column.role().isFeature()).toList();
    }
    List<String> names = shape.columns();
    return IntStream.range(0, shape.features())
        .mapToObj(i -> new Column(i + 1, names.isEmpty() ? "" : names.get(i), Role.NUMBER))
        .toList();
  }

  /** Returns such as {@code column 3 ('width')}. */
  public static String describe(int number, String heading) {
    return "column " + number + (heading.isEmpty() ? "" : " (" + Refusal.quote(heading) + ")");
  }
}
