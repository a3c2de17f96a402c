package dev.lra.training;

import dev.lra.network.Network;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Reductions;

/** Some rows of a data set as the matrices that a network and a rule take. Reusable. */
public final class Batch {
  private final LabelledRows rows;
  private final Matrix input;
  private final Matrix labels;

  /** Makes an empty batch of {@code rows}. */
  public Batch(LabelledRows rows) {
    this.rows = rows;
    this.input = new Matrix(0, rows.features());
    this.labels = new Matrix(0, rows.classes());
  }

  /** Loads the rows {@code order[from]} up to, but not including, {@code order[to]}. */
  public Batch load(int[] order, int from, int to) {
    input.resize(to - from);
    labels.resize(to - from).fill(0);
    for (int i = from; i < to; i++) {
      rows.copyRow(order[i], input, i - from);
      labels.set(i - from, rows.label(order[i]), 1);
    }
    return this;
  }

  /** Returns the features, the paper's x. */
  public Matrix input() {
    return input;
  }

  /** Returns the classes as one-hot rows, the paper's t. */
  public Matrix labels() {
    return labels;
  }

  /** Returns for how many samples the most probable class is not the label. */
  int mistakes(Matrix probabilities) {
    int mistakes = 0;
    for (int row = 0; row < labels.rows(); row++) {
      mistakes += labels.get(row, Reductions.argMax(probabilities, row)) == 0 ? 1 : 0;
    }
    return mistakes;
  }

  static void requireFit(Network network, LabelledRows rows) {
    if (rows.size() == 0) {
      throw new IllegalArgumentException("The data has no rows");
    }
    if (rows.features() != network.inputs() || rows.classes() != network.classes()) {
      throw new IllegalArgumentException(
          "The data has "
              + rows.features()
              + " features and "
              + rows.classes()
              + " classes, but the network has "
              + network.inputs()
              + " and "
              + network.classes());
    }
  }
}
