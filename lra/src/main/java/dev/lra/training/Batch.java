package dev.lra.training;

import dev.lra.network.Head;
import dev.lra.network.Network;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Rows;

/** Some rows of a data set as the matrices that a network and a rule take. Reusable. */
public final class Batch {
  private final Rows rows;
  private final Matrix input;
  private final Matrix labels;

  /** Makes an empty batch of {@code rows}. */
  public Batch(Rows rows) {
    this.rows = rows;
    this.input = new Matrix(0, rows.features());
    this.labels = new Matrix(0, rows.outputs());
  }

  /** Makes an empty batch of rows with classes. */
  public Batch(LabelledRows rows) {
    this((Rows) rows);
  }

  /** Loads the rows {@code order[from]} up to, but not including, {@code order[to]}. */
  public Batch load(int[] order, int from, int to) {
    input.resize(to - from);
    labels.resize(to - from);
    for (int i = from; i < to; i++) {
      rows.copyRow(order[i], input, i - from);
      rows.copyTarget(order[i], labels, i - from);
    }
    return this;
  }

  /** Returns the features, the paper's x. */
  public Matrix input() {
    return input;
  }

  /** Returns the paper's t: the classes as one-hot rows, or the numbers to predict. */
  public Matrix labels() {
    return labels;
  }

  static void requireFit(Network network, Rows rows) {
    if (rows.size() == 0) {
      throw new IllegalArgumentException("The data has no rows");
    }
    if (rows.features() != network.inputs() || rows.outputs() != network.outputs()) {
      throw new IllegalArgumentException(
          "The data has %s features and %s %s, but the network has %s and %s"
              .formatted(
                  rows.features(),
                  rows.outputs(),
                  network.head() == Head.SOFTMAX ? "classes" : "targets",
                  network.inputs(),
                  network.outputs()));
    }
  }
}
