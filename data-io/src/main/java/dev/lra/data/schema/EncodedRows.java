package dev.lra.data.schema;

import dev.lra.data.io.Refusal;
import dev.lra.data.store.Content;
import dev.lra.data.store.Labels;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A view of examples with a class each. */
public final class EncodedRows extends ScaledRows implements LabelledRows {

  private final Labels labels;

  private final int[] classOfCode;

  /** Makes the view, or refuses a label that is none of the model's classes. */
  public EncodedRows(Fitted model, Content rows, Scaler scaler) {
    super(model, rows, scaler);

    this.labels = rows.labels().get(0);

    Map<String, Integer> classOfName = new HashMap<>();
    model.classes().forEach(name -> classOfName.put(name, classOfName.size()));
    List<String> unknown =
        labels.names().stream().filter(n -> !classOfName.containsKey(n)).toList();
    if (!unknown.isEmpty()) {
      throw Refusal.of(
          "%s has the label %s, and the model has only the %d classes %s; use data with the"
              + " model's labels.",
          rows.origin(),
          Refusal.list(unknown),
          model.classes().size(),
          Refusal.list(model.classes()));
    }
    this.classOfCode =
        labels.names().stream().mapToInt(n -> classOfName.getOrDefault(n, -1)).toArray();
  }

  @Override
  public int classes() {
    return super.outputs();
  }

  @Override
  public int label(int row) {
    return classOfCode[labels.code(Objects.checkIndex(row, size()))];
  }

  @Override
  public void copyTarget(int row, Matrix batch, int batchRow) {
    LabelledRows.super.copyTarget(row, batch, batchRow);
  }
}
