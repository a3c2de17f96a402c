package dev.lra.data.columns;

import dev.lra.data.Goal;
import dev.lra.data.content.Schema;
import dev.lra.data.content.Shape;
import java.util.List;
import java.util.Optional;

/**
 * Which columns of one file to read.
 *
 * @param features where the schema's features are in this file
 * @param labels where its labels are
 * @param id the column that names the rows, if the names are wanted
 */
record Plan(Schema schema, List<Field> features, List<Field> labels, Optional<Field> id) {
  /** Returns a plan that no later file will follow. */
  static Plan of(Goal task, List<Field> numbers, List<Field> labels) {
    return new Plan(
        Schema.of(task, Shape.flat(numbers.size(), List.of())), numbers, labels, Optional.empty());
  }
}
