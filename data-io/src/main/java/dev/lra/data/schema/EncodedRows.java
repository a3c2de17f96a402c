package dev.lra.data.schema;

import dev.lra.data.io.Refusal;
import dev.lra.data.store.Content;
import dev.lra.data.store.Labels;
import dev.lra.data.store.Table;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A view of examples that scales each row as a batch asks for it. */
public final class EncodedRows implements LabelledRows {
  private final Table table;
  private final Labels labels;
  private final Scaler scaler;
  private final int[] classOfCode;
  private final int classes;
  private final int features;

  /** Makes the view, or refuses a label that is none of the model's classes. */
  public EncodedRows(Fitted model, Content rows, Scaler scaler) {
    this.table = rows.table();
    this.labels = rows.labels().get(0);
    this.scaler = scaler;
    this.classes = model.classes().size();
    this.features = model.width();
    Map<String, Integer> classOfName = new HashMap<>();
    model.classes().forEach(name -> classOfName.put(name, classOfName.size()));
    List<String> unknown =
        labels.names().stream().filter(n -> !classOfName.containsKey(n)).toList();
    if (!unknown.isEmpty()) {
      throw Refusal.of(
          "%s has the label %s, and the model has only the %d classes %s; use data with the"
              + " model's labels.",
          rows.origin(), Refusal.list(unknown), classes, Refusal.list(model.classes()));
    }
    this.classOfCode =
        labels.names().stream().mapToInt(n -> classOfName.getOrDefault(n, -1)).toArray();
  }

  @Override
  public int size() {
    return table.rows();
  }

  @Override
  public int features() {
    return features;
  }

  @Override
  public int classes() {
    return classes;
  }

  @Override
  public int label(int row) {
    return classOfCode[labels.code(Objects.checkIndex(row, size()))];
  }

  @Override
  public void copyRow(int row, Matrix batch, int batchRow) {
    if (batch.columns() != features()) {
      throw new IllegalArgumentException(features() + " features do not fit a batch of " + batch);
    }
    scaler.copyRow(table, Objects.checkIndex(row, size()), batch, batchRow);
  }
}
