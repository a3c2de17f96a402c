package dev.lra.data.schema;

import dev.lra.data.Feature;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.store.Content;
import dev.lra.data.store.Labels;
import dev.lra.data.store.Spelling;
import dev.lra.numeric.Matrix;
import java.util.List;
import java.util.Objects;

/** A view of rows with numbers to predict. Each target has mean 0 and deviation 1 in training. */
public final class RegressionRows extends ScaledRows {
  private final Content rows;

  private final List<Feature.Numeric> targets;
  private final List<double[]> valuesOfCodes;

  /** Makes the view, or refuses rows that have other targets than the model. */
  public RegressionRows(Fitted model, Content rows, Scaler scaler) {
    super(model, rows, scaler);
    if (rows.labels().size() != model.targets().size()) {
      throw Refusal.of(
          "%s has %d target(s) in a row, and the model has %d; check %s or %s.",
          rows.origin(),
          rows.labels().size(),
          model.targets().size(),
          Mentions.LABEL_COLUMN,
          Mentions.LABELS);
    }
    this.rows = rows;

    this.targets = model.targets();
    this.valuesOfCodes = rows.labels().stream().map(l -> values(rows.origin(), l)).toList();
  }

  /** Returns the number that each name of {@code labels} spells. */
  static double[] values(String origin, Labels labels) {
    for (String name : labels.names()) {
      if (!Spelling.isNumber(name)) {
        throw Refusal.of(
            "%s has the label %s, and a regression needs numbers; leave out %s.",
            origin, Refusal.quote(name), Mentions.REGRESS);
      }
    }
    return labels.names().stream().mapToDouble(Double::parseDouble).toArray();
  }

  @Override
  public void copyTarget(int row, Matrix batch, int batchRow) {
    for (int i = 0; i < targets.size(); i++) {
      int code = rows.labels().get(i).code(Objects.checkIndex(row, size()));
      batch.set(batchRow, i, targets.get(i).input(valuesOfCodes.get(i)[code]));
    }
  }
}
