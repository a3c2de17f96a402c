package dev.lra.training;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.network.Head;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Rows;

/** A batch that takes every row once, in a new order each epoch. */
final class ShuffledRows extends Batch implements Batches {
  private final int size;
  private final int batchSize;
  private final float smoothing;

  /** The fewest rows that make a batch of their own at the end of an epoch. */
  private final int shortestBatch;

  private int[] order = new int[0];
  private int done;

  ShuffledRows(Network network, Rows rows, int batchSize, float smoothing) {
    super(rows);
    requireFit(network, rows);
    require(
        smoothing >= 0 && smoothing < 1, "Smoothing must be from 0 to below 1, not %s", smoothing);
    this.smoothing = network.head() == Head.SOFTMAX ? smoothing : 0;
    this.size = rows.size();
    this.batchSize = batchSize;

    this.shortestBatch = shortestBatch(network, Math.min(batchSize, size));
  }

  @Override
  public int count() {
    return size / batchSize + (size % batchSize >= shortestBatch ? 1 : 0);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void start(RandomStream random) {
    order = random.fork("order").permutation(size);
    done = 0;
  }

  @Override
  public boolean next() {
    if (done == size) {
      return false;
    }
    int from = done;
    done += Math.min(batchSize, size - from);
    done = size - done < shortestBatch ? size : done;
    Matrix labels = load(order, from, done).labels();
    Elementwise.scaleAndShift(labels, 1 - smoothing, smoothing / labels.columns(), labels);
    return true;
  }

  /** The statistics of a few rows are mostly chance, and those of one row have no spread. */
  private static int shortestBatch(Network network, int batchSize) {
    for (Layer layer : network.layers()) {
      if (layer.body().centresTheBatch()) {
        require(
            batchSize >= 2,
            "A batch of one sample has no statistics for the norm of %s: use larger batches, or layernorm",
            layer);
        return Math.max(2, batchSize / 2);
      }
    }
    return 1;
  }
}
