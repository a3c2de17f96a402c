package dev.lra.data.encoding;

import dev.lra.data.Feature;
import dev.lra.data.content.Content;
import dev.lra.data.content.Labels;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Refusal;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Rows;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;

/** A view of examples that scales each row, or each step, as a batch asks for it. */
public class ScaledRows implements Rows {
  private final Content rows;
  private final Scaler scaler;
  private final DoubleConsumer watcher;
  private final int features;
  private final int outputs;

  /** The targets as the model scales them, and each one's values; none if all are to be 0. */
  private final List<Feature.Numeric> targets;

  private final List<double[]> values;

  /**
   * Makes a view whose targets are standardised {@code numbers}, or else 0. As a network takes each
   * row, {@code watcher} hears what share of the rows lies before it.
   */
  public ScaledRows(Fitted model, Content rows, DoubleConsumer watcher, boolean numbers) {
    this.rows = rows;
    this.watcher = watcher;
    scaler = model.scalerFor(rows);
    features = model.width();
    outputs = model.classes().size() + model.targets().size();
    targets = model.targets();
    if (numbers && rows.labels().size() != targets.size()) {
      throw Refusal.of(
          "%s has %d target(s) in a row, and the model has %d; check %s or %s.",
          rows, rows.labels().size(), targets.size(), Mentions.LABEL_COLUMN, Mentions.LABELS);
    }
    values =
        numbers
            ? rows.labels().stream().map(l -> LabelChecks.numbers(rows, l)).toList()
            : List.of();
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public int features() {
    return features;
  }

  @Override
  public int steps(int row) {
    return rows.length(row);
  }

  @Override
  public void copyRow(int row, Matrix batch, int batchRow) {
    if (steps(row) > 1) {
      throw new IllegalStateException("A sequence does not fit one row; copy it step by step");
    }
    copyStep(row, 0, batch, batchRow);
  }

  @Override
  public void copyStep(int row, int step, Matrix batch, int batchRow) {
    if (batch.columns() != features) {
      throw new IllegalArgumentException(features + " features do not fit a batch of " + batch);
    }
    int at = rows.row(row, step);
    watcher.accept((double) at / rows.table().rows());
    scaler.copyRow(rows.table(), at, batch, batchRow);
  }

  @Override
  public int outputs() {
    return outputs;
  }

  @Override
  public void copyTarget(int row, Matrix batch, int batchRow) {
    for (int i = 0; i < outputs; i++) {
      batch.set(batchRow, i, values.isEmpty() ? 0 : targets.get(i).input(values.get(i)[row]));
    }
  }

  /** Such a view with a class for each example. */
  public static final class Classed extends ScaledRows implements LabelledRows {
    private final Labels labels;
    private final int[] classOfCode;

    /** Makes the view, or refuses a label that is none of the model's classes. */
    public Classed(Fitted model, Content rows, DoubleConsumer watcher) {
      super(model, rows, watcher, false);
      labels = rows.labels().get(0);
      List<String> classes = model.classes();
      Map<String, Integer> classOfName = new HashMap<>();
      classes.forEach(name -> classOfName.put(name, classOfName.size()));
      classOfCode =
          labels.names().stream().mapToInt(n -> classOfName.getOrDefault(n, -1)).toArray();
      List<String> unknown =
          labels.names().stream().filter(n -> !classOfName.containsKey(n)).toList();
      if (!unknown.isEmpty()) {
        throw Refusal.of(
            "%s has the label %s, and the model has only the %d classes %s; use data with the"
                + " model's labels.",
            rows, Refusal.list(unknown), classes.size(), Refusal.list(classes));
      }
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
}
