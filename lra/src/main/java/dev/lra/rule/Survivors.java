package dev.lra.rule;

import dev.lra.network.Activity;
import dev.lra.network.Gate;
import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Target;

/**
 * The samples of a batch that the ε test has not stopped.
 *
 * <p>In a plain network the subgraphs work on their rows alone, so a stopped sample costs nothing
 * further down. But a norm's statistics, a random draw and a shortcut's output error belong to the
 * whole batch. Where those matter, every row stays, and a stopped sample's errors are zeros.
 *
 * <p>A step of a sequence is stopped only in the subgraph that tests it, since credit from another
 * step may still reach it further down.
 */
final class Survivors {
  private final Network network;
  private final boolean dropsRows;
  private final boolean stopsForGood;
  private final Matrix losses = new Matrix(0, 1);

  /** 1 for each row that goes on, and 0 for each that has stopped. */
  private final Matrix going = new Matrix(0, 1);

  private Activity activity;
  private Trace trace = Trace.NONE;
  private int count;

  /** Each survivor's row in the batch, and its row among the survivors before the last test. */
  private int[] batchRows = new int[0];

  private int[] previousRows = new int[0];

  Survivors(Network network, LraSettings settings) {
    this.network = network;
    activity = new Activity(network);
    stopsForGood = !network.hasSteps();
    dropsRows =
        network.isPlain()
            && settings.feedback() != FeedbackKind.SHORTCUT
            && network.layers().stream()
                .map(Layer::gate)
                .filter(Gate::isRandom)
                .noneMatch(gate -> settings.targetSteps() > 1 || gate.isDifferentiable());
  }

  /** Starts with every sample of a forward pass that has so many answers. */
  void start(Activity newActivity, int answers, Trace newTrace) {
    Checks.passOf(network, newActivity);
    activity = newActivity;
    trace = newTrace;
    takeAll(answers);
  }

  /** Hears that a subgraph with so many rows is next. */
  void enter(int rows) {
    if (!stopsForGood) {
      takeAll(rows);
    }
  }

  boolean anyGoOn() {
    return count > 0 || !stopsForGood;
  }

  /** Returns how many survivors a stage of a layer has, without any padding. */
  int countIn(Layer layer, int stage) {
    int real = count;
    for (int i = 0; layer.shape().units().hasSteps() && i < count; i++) {
      real -=
          activityOf(layer).steps().isPadding(stage * activity.samples() + batchRows[i]) ? 1 : 0;
    }
    return real;
  }

  /** Returns whether the subgraphs' matrices still have a row for every sample of the batch. */
  boolean haveAllRows() {
    return !dropsRows || count == activity.samples();
  }

  /** Returns the matrix in which {@link #stopWhereBelow} expects the loss of each row. */
  Matrix losses(int rows) {
    return losses.resize(rows);
  }

  /**
   * Stops each survivor whose loss is below ε, and says whether rows were dropped from the target.
   */
  boolean stopWhereBelow(float epsilon, int layer, Target target) {
    int before = count;
    count = 0;
    for (int i = 0; i < before; i++) {
      int sample = batchRows[i];
      if (losses.get(dropsRows ? i : sample, 0) < epsilon) {
        going.set(sample, 0, 0);
        if (stopsForGood) {
          trace.stopped(layer, sample);
        }
      } else {
        previousRows[count] = i;
        batchRows[count++] = sample;
      }
    }
    boolean dropped = dropsRows && count < before;
    if (dropped) {
      target.keepRows(previousRows, count);
    }
    return dropped;
  }

  /** Returns how many rows the subgraphs have of a matrix of the forward pass. */
  int rowsIn(Matrix batch) {
    return dropsRows ? count : batch.rows();
  }

  /** Returns those rows: the matrix itself if none is dropped, or else the buffer. */
  Matrix rowsOf(Matrix batch, Matrix buffer) {
    if (haveAllRows()) {
      return batch;
    }
    buffer.gatherRows(batch, batchRows, count);
    return buffer;
  }

  /** Gives each of the rows of a stage the row of its answer: that at its step, or its sample's. */
  Matrix rowsAt(int stage, int rows, Matrix answers, Matrix buffer) {
    if (stopsForGood) {
      return rowsOf(answers, buffer);
    }
    buffer.resize(rows);
    for (int row = 0; row < rows; row++) {
      buffer.setRow(row, answers, (stage * activity.samples() + row) % answers.rows());
    }
    return buffer;
  }

  /** Sets the rows of stopped samples to zero, where there are such rows. */
  void silenceStopped(Matrix error) {
    // Below a mean over steps the rows are others, and their errors come from silenced ones.
    if (error.rows() > count && error.rows() == going.rows()) {
      Elementwise.scaleRows(error, going, error);
    }
  }

  /** The same for an error that goes on to the subgraph below. */
  void silenceBelow(Matrix error) {
    if (stopsForGood) {
      silenceStopped(error);
    }
  }

  LayerActivity activityOf(Layer layer) {
    return activity.layer(layer.index());
  }

  boolean isTraced() {
    return !trace.equals(Trace.NONE);
  }

  void record(Trace.Quantity quantity, int layer, int stage, Matrix value) {
    if (isTraced()) {
      trace.recordAt(quantity, layer, stage, shown(value));
    }
  }

  void recordRecomputed(int layer, Matrix delta) {
    if (isTraced()) {
      trace.recomputed(layer, shown(delta));
    }
  }

  private void takeAll(int rows) {
    count = rows;
    if (batchRows.length < count) {
      batchRows = new int[count];
      previousRows = new int[count];
    }
    for (int row = 0; row < count; row++) {
      batchRows[row] = row;
    }
    going.resize(count).fill(1);
  }

  /** A trace is never shown the row of a sample that has stopped for good. */
  private Matrix shown(Matrix value) {
    if (!stopsForGood || value.rows() == count) {
      return value;
    }
    Matrix rows = new Matrix(0, value.columns());
    rows.gatherRows(value, batchRows, count);
    return rows;
  }
}
