package dev.lra.tools.experiment;

import dev.lra.tools.settings.Values;
import dev.lra.tools.train.Columns;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The validation figure by which runs are compared: the error of a classifier, or the RMSE of a
 * regression. Lower is better.
 *
 * @param column its column in metrics.csv
 */
record Criterion(String column) {
  /** Returns what the runs measured, or refuses runs that cannot be compared. */
  static Criterion of(List<Outcome> runs) {
    List<String> columns = runs.stream().flatMap(run -> measured(run).limit(1)).distinct().toList();
    Values.require(
        columns.size() < 2,
        "The runs cannot be ranked, as they measure "
            + String.join(" and ", columns)
            + "; sweep each task alone");
    return new Criterion(columns.isEmpty() ? Columns.VALID_ERROR : columns.get(0));
  }

  /** Returns the value in the run's best epoch. */
  OptionalDouble lowest(Outcome run) {
    return run.atLowest(column, column);
  }

  /** Returns such text as {@code ", best validation error 3.50%"}, or nothing without a value. */
  String describe(Outcome run) {
    String value = Spread.format(column, lowest(run));
    String name = column.replace("valid_", "validation ").replace("rmse", "RMSE");
    return value.isEmpty()
        ? ""
        : ", best " + name + " " + value + (column.equals(Columns.VALID_ERROR) ? "%" : "");
  }

  private static Stream<String> measured(Outcome run) {
    return run.metrics().columns().stream()
        .filter(column -> column.startsWith("valid_") && !run.curve(column).isEmpty());
  }
}
