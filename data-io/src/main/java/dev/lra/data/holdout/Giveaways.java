package dev.lra.data.holdout;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.Goal;
import dev.lra.data.content.Content;
import dev.lra.data.content.Labels;
import dev.lra.data.content.Schema;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Notes;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the columns of a table that are the label in another form.
 *
 * <p>Classes are recoded by a column that has hardly more values than there are classes, and tells
 * nearly every row's class. A target is rescaled by a column that lies on a line with it but for
 * rounding, perhaps after a logarithm. A column that merely predicts well does neither.
 */
public final class Giveaways {
  private static final int FEWEST_ROWS = 12;

  /** The share of a fixed answer's mistakes that a recoded label may still make. */
  private static final double SLIPS = 0.02;

  /** The share of a target's variance that rounding may account for. */
  private static final double ROUNDING = 1e-5;

  private Giveaways() {}

  /** Adds a warning for each such column, judged by some of the rows. */
  public static void note(Content table, int[] rows, Notes notes) {
    if (table.steps().isPresent() || table.shape().image().isPresent()) {
      return;
    }
    List<Column> columns = table.schema().features();
    List<double[]> targets =
        table.schema().task() == Goal.REGRESS
            ? table.labels().stream().map(Labels::numbers).toList()
            : List.of();
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).role() != Role.CALENDAR && givesAway(table, i, rows, targets)) {
        notes.add(
            "Warning: in %s, %s gives the label away, as if it were the label in another"
                + " form; unless new rows will have it too, leave it out with %s.",
            table, Schema.describe(columns.get(i)), Mentions.IGNORE);
      }
    }
  }

  private static boolean givesAway(Content table, int feature, int[] rows, List<double[]> targets) {
    boolean words = table.categories().containsKey(feature);
    IntToDoubleFunction cell = row -> table.cell(row, feature);
    int[] filled = IntStream.of(rows).filter(r -> !Double.isNaN(cell.applyAsDouble(r))).toArray();
    Labels labels = table.labels().get(0);
    if (filled.length < Math.max(FEWEST_ROWS, rows.length / 2)) {
      return false;
    } else if (targets.isEmpty() || words) {
      return recodes(cell, labels, filled, labels.names().size() * (words ? 2 : 1));
    }
    IntToDoubleFunction log = row -> StrictMath.log(cell.applyAsDouble(row));
    return targets.stream()
        .anyMatch(
            target ->
                onALine(cell, row -> target[row], filled)
                    || onALine(log, row -> target[row], filled)
                    || onALine(cell, row -> StrictMath.log(target[row]), filled));
  }

  private static boolean recodes(IntToDoubleFunction cell, Labels labels, int[] rows, int most) {
    Map<Double, Map<Integer, Integer>> counts = new HashMap<>();
    Map<Integer, Integer> overall = new HashMap<>();
    for (int row : rows) {
      overall.merge(labels.code(row), 1, Integer::sum);
      counts
          .computeIfAbsent(cell.applyAsDouble(row), value -> new HashMap<>())
          .merge(labels.code(row), 1, Integer::sum);
      if (counts.size() > Math.min(most, rows.length / 2)) {
        return false;
      }
    }
    int right = counts.values().stream().mapToInt(each -> Collections.max(each.values())).sum();
    return rows.length - right < SLIPS * (rows.length - Collections.max(overall.values()));
  }

  /** Measured from the first row, a large offset does not cancel the variance away. */
  private static boolean onALine(
      IntToDoubleFunction first, IntToDoubleFunction second, int[] rows) {
    double x0 = first.applyAsDouble(rows[0]);
    double y0 = second.applyAsDouble(rows[0]);
    double sumX = 0;
    double sumY = 0;
    double xx = 0;
    double yy = 0;
    double xy = 0;
    for (int row : rows) {
      double x = first.applyAsDouble(row) - x0;
      double y = second.applyAsDouble(row) - y0;
      sumX += x;
      sumY += y;
      xx += x * x;
      yy += y * y;
      xy += x * y;
    }
    double shared = rows.length * xy - sumX * sumY;
    double spread = (rows.length * xx - sumX * sumX) * (rows.length * yy - sumY * sumY);
    return spread > 0 && shared * shared > (1 - ROUNDING) * spread;
  }
}
