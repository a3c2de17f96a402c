package dev.lra.training;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.network.Head;
import dev.lra.network.Network;
import dev.lra.network.Steps;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Rows;

/** Some rows of a data set as the matrices that a network and a rule take. Reusable. */
public sealed class Batch permits ShuffledRows {
  private final Rows rows;
  private final Matrix input;
  private final Matrix labels;
  private final Steps steps = new Steps();

  /** Makes an empty batch of {@code rows}. */
  public Batch(Rows rows) {
    this.rows = rows;
    this.input = new Matrix(0, rows.features());
    this.labels = new Matrix(0, rows.outputs());
  }

  /** Loads the rows {@code order[from]} up to, but not including, {@code order[to]}. */
  public Batch load(int[] order, int from, int to) {
    loadInput(order, from, to);
    labels.resize(to - from);
    for (int i = from; i < to; i++) {
      rows.copyTarget(order[i], labels, i - from);
    }
    return this;
  }

  /** Loads the features alone. Sequences are laid out so that they all end at the last step. */
  void loadInput(int[] order, int from, int to) {
    int samples = to - from;
    int longest = 1;
    for (int i = from; i < to; i++) {
      longest = Math.max(longest, rows.steps(order[i]));
    }
    steps.set(samples, longest);
    input.resize(Math.multiplyExact(longest, samples));
    if (longest > 1) {
      input.fill(0);
    }
    for (int sample = 0; sample < samples; sample++) {
      int row = order[from + sample];
      int start = steps.setLength(sample, rows.steps(row)).start(sample);
      for (int t = start; t < longest; t++) {
        rows.copyStep(row, t - start, input, steps.row(t, sample));
      }
    }
  }

  /** Returns how the rows of the input lie in time. */
  public Steps steps() {
    return steps;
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
    require(rows.size() > 0, "The data has no rows");
    require(
        !network.answersEachStep(), "The network answers at each step, and a row has one target");
    require(
        rows.features() == network.inputs() && rows.outputs() == network.outputs(),
        "The data has %s features and %s %s, but the network has %s and %s",
        rows.features(),
        rows.outputs(),
        network.head() == Head.SOFTMAX ? "classes" : "targets",
        network.inputs(),
        network.outputs());
  }
}
