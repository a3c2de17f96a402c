package dev.lra.data;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.Rows;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Spells out sequences, so that a test can compare them at a glance. */
abstract class StepFixtures extends TableFixtures {
  static final Hints SEQUENCES = Hints.NONE.withSequences();

  /** Returns each sequence as its steps with spaces between them, and a step as in 1.0/2.0. */
  static List<String> steps(DataSet data) {
    Examples rows = data.train();
    return IntStream.range(0, rows.size())
        .mapToObj(
            row ->
                IntStream.range(0, rows.steps(row))
                    .mapToObj(step -> step(rows, row, step))
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  /** Returns the inputs of one sequence, step after step. */
  static float[] inputs(Encoding model, DataSet data, int row) {
    Rows rows = model.unlabelled(data.train());
    Matrix steps = new Matrix(rows.steps(row), rows.features());
    IntStream.range(0, steps.rows()).forEach(step -> rows.copyStep(row, step, steps, step));
    return steps.toArray();
  }

  private static String step(Examples rows, int row, int step) {
    return IntStream.range(0, rows.features())
        .mapToObj(feature -> Float.toString(rows.value(row, step, feature)))
        .collect(Collectors.joining("/"));
  }
}
