package dev.lra.rule;

import dev.lra.network.Activity;
import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Reductions;

/**
 * The samples of a batch that the ε test has not stopped. The subgraphs work on their rows alone,
 * so a stopped sample costs nothing further down.
 */
final class Survivors {
  private Activity activity;
  private Trace trace = Trace.NONE;
  private int count;

  /** Each survivor's row in the batch, and its row among the survivors before the last test. */
  private int[] batchRows = new int[0];

  private int[] previousRows = new int[0];

  Survivors(Network network) {
    activity = new Activity(network);
  }

  /** Starts with every sample of a forward pass. */
  void start(Activity newActivity, Trace newTrace) {
    Checks.passOf(activity.network(), newActivity);
    activity = newActivity;
    trace = newTrace;
    count = activity.samples();
    if (batchRows.length < count) {
      batchRows = new int[count];
      previousRows = new int[count];
    }
    for (int row = 0; row < count; row++) {
      batchRows[row] = row;
    }
  }

  /** Drops each survivor whose loss is below ε, and says whether there was one. */
  boolean dropWhereBelow(float epsilon, Matrix losses, Layer layer) {
    int before = count;
    count = 0;
    for (int row = 0; row < before; row++) {
      if (losses.get(row, 0) < epsilon) {
        trace.stopped(layer.index(), batchRows[row]);
      } else {
        previousRows[count] = row;
        batchRows[count++] = batchRows[row];
      }
    }
    return count < before;
  }

  /** Drops every survivor if their mean loss is below ε, and says whether it did. */
  boolean dropAllIfMeanBelow(float epsilon, Matrix losses, Layer layer) {
    return Reductions.sum(losses) / count < epsilon
        && dropWhereBelow(Float.POSITIVE_INFINITY, losses, layer);
  }

  /** Copies the rows of {@code matrix} that passed the last test into {@code buffer}. */
  Matrix withoutDropped(Matrix matrix, Matrix buffer) {
    buffer.gatherRows(matrix, previousRows, count);
    return buffer;
  }

  /** Returns the survivors' rows of a whole batch: itself if all survive, otherwise the buffer. */
  Matrix rowsOf(Matrix batch, Matrix buffer) {
    if (count == batch.rows()) {
      return batch;
    }
    buffer.gatherRows(batch, batchRows, count);
    return buffer;
  }

  LayerActivity activityOf(Layer layer) {
    return activity.layer(layer.index());
  }

  boolean isTraced() {
    return !trace.equals(Trace.NONE);
  }

  void record(Trace.Quantity quantity, Layer layer, Matrix value) {
    trace.record(quantity, layer.index(), value);
  }
}
