package dev.lra.data.content;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.Goal;
import dev.lra.data.ImageShape;
import dev.lra.data.cell.Notation;
import dev.lra.data.message.Refusal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What was decided about a file, to be applied to every later one.
 *
 * @param shape that of a row, or of a step
 * @param columns all columns of a table; none for arrays, pictures and models of format 1
 * @param missing the spellings of a missing cell, unless they are the usual ones
 * @param notation that of a table; older models lack it
 * @param sequences whether an example is a sequence, each of whose steps has all the features
 * @param lines the picture whose lines those steps are, if they could be
 */
public record Schema(
    Goal task,
    Shape shape,
    List<Column> columns,
    Optional<List<String>> missing,
    Optional<Notation> notation,
    boolean sequences,
    Optional<ImageShape> lines) {
  /** Returns the schema of rows that are all features, and all numbers. */
  public static Schema of(Goal task, Shape shape) {
    return new Schema(
        task, shape, List.of(), Optional.empty(), Optional.empty(), false, Optional.empty());
  }

  public Schema ofSequences(Optional<ImageShape> picture) {
    return new Schema(task, shape, columns, missing, notation, true, picture);
  }

  public Schema with(Notation found) {
    return new Schema(task, shape, columns, missing, Optional.of(found), sequences, lines);
  }

  public Schema with(Shape other) {
    return new Schema(task, other, columns, missing, notation, sequences, lines);
  }

  public Schema with(List<Column> others, Goal goal) {
    return new Schema(goal, shape, others, missing, notation, sequences, lines);
  }

  public List<Column> columns(Role role) {
    return columns.stream().filter(column -> column.role() == role).toList();
  }

  public boolean has(Role role) {
    return !columns(role).isEmpty();
  }

  /** Returns the column of each feature. */
  public List<Column> features() {
    if (has(Role.STEP)) {
      return List.of(new Column(columns(Role.STEP).get(0).number(), "", Role.NUMBER));
    } else if (!columns.isEmpty()) {
      return columns.stream().filter(column -> column.role().isFeature()).toList();
    }
    List<String> names = shape.headings();
    return IntStream.range(0, shape.features())
        .mapToObj(i -> new Column(i + 1, names.isEmpty() ? "" : names.get(i), Role.NUMBER))
        .toList();
  }

  /** Returns such as {@code column 3 ('width')}. */
  public static String describe(Column column) {
    String heading = column.heading();
    return "column "
        + column.number()
        + (heading.isEmpty() ? "" : " (" + Refusal.quote(heading) + ")");
  }
}
