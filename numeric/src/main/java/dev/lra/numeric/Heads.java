package dev.lra.numeric;

import dev.lra.numeric.kernel.Crew;
import dev.lra.numeric.kernel.Storage;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The heads of attention, softmax(Q·Kᵀ / √d)·V, for a batch of sequences. In each matrix, row t ·
 * samples + s is sample s at step t, and each head has d neighbouring columns.
 *
 * <p>It takes one head of one sample at a time, so that the scores stay in the cache, and computes
 * them again on the way back, so that nothing of size steps × steps is kept.
 */
public final class Heads {
  private static final ThreadLocal<Head> OF_THREAD = ThreadLocal.withInitial(Head::new);

  /** Q, K and V, or their errors. All have one shape. */
  public record Triple(Matrix queries, Matrix keys, Matrix values) {
    /** Makes three matrices without rows. */
    public Triple(int columns) {
      this(new Matrix(0, columns), new Matrix(0, columns), new Matrix(0, columns));
    }

    /** Gives each so many rows. */
    public Triple resize(int rows) {
      queries.resize(rows);
      keys.resize(rows);
      values.resize(rows);
      return this;
    }
  }

  private final int count;
  private final boolean causal;
  private final IntUnaryOperator starts;

  /**
   * Makes so many heads.
   *
   * @param causal whether a step reads only itself and earlier ones
   * @param starts gives the first step of a sample. The rows before it are read by no step, and
   *     their results are zero.
   */
  public Heads(int count, boolean causal, IntUnaryOperator starts) {
    this.count = count;
    this.causal = causal;
    this.starts = starts;
  }

  /** Sets {@code out} to what the heads read. */
  public void forward(Triple in, int samples, Matrix out) {
    require(in, samples, out);
    out.fill(0);
    if (Crew.wouldSharePass(work(out, samples))) {
      Crew.sharePass(
          work(out, samples), samples * count, (from, to) -> forward(in, samples, out, from, to));
    } else {
      forward(in, samples, out, 0, samples * count);
    }
  }

  /**
   * Takes an error back to Q, K and V.
   *
   * @param keys what the error of the scores is multiplied by to give that of Q. With K itself,
   *     {@code out} is the gradient.
   */
  public void backward(Triple in, int samples, Matrix keys, Matrix error, Triple out) {
    require(in, samples, keys);
    require(in, samples, error);
    require(out, samples, error);
    out.queries.fill(0);
    out.keys.fill(0);
    out.values.fill(0);
    if (Crew.wouldSharePass(work(error, samples))) {
      Crew.sharePass(
          work(error, samples),
          samples * count,
          (from, to) -> backward(in, samples, keys, error, out, from, to));
    } else {
      backward(in, samples, keys, error, out, 0, samples * count);
    }
  }

  private void forward(Triple in, int samples, Matrix out, int from, int to) {
    Head head = OF_THREAD.get();
    for (int unit = from; unit < to; unit++) {
      weigh(head, in, samples, unit);
      Products.multiply(head.weights, head.values, head.result);
      head.scatterTo(out);
    }
  }

  private void backward(
      Triple in, int samples, Matrix keys, Matrix error, Triple out, int from, int to) {
    Head head = OF_THREAD.get();
    for (int unit = from; unit < to; unit++) {
      weigh(head, in, samples, unit);
      head.gather(error, head.error);
      Products.multiplyTransposedLeft(head.weights, head.error, head.result);
      head.scatterTo(out.values);

      // Back through the softmax: ∂scores = P ⊗ (∂P − Σ P ⊗ ∂P)
      Matrix ofScores = shaped(head.ofScores, head.steps, head.steps);
      Products.multiplyTransposedRight(head.error, head.values, ofScores);
      Elementwise.multiply(ofScores, head.weights, ofScores);
      Reductions.rowSums(ofScores, head.sums.resize(head.steps));
      Elementwise.scaleRows(head.weights, head.sums, head.weights);
      Elementwise.subtract(ofScores, head.weights, ofScores);

      Products.multiplyTransposedLeft(ofScores, head.queries, head.result);
      head.scatterTo(out.keys);
      head.gather(keys, head.keys);
      Products.multiply(ofScores, head.keys, head.result);
      Elementwise.scale(head.result, head.scale(), head.result);
      head.scatterTo(out.queries);
    }
  }

  /** Loads one head of one sample, and finds its weights P = softmax(Q·Kᵀ / √d). */
  private void weigh(Head head, Triple in, int samples, int unit) {
    int sample = unit / count;
    int start = starts.applyAsInt(sample);
    head.samples = samples;
    head.firstRow = start * samples + sample;
    head.steps = in.queries.rows() / samples - start;
    head.size = in.queries.columns() / count;
    head.firstColumn = unit % count * head.size;
    head.gather(in.queries, head.queries);
    head.gather(in.keys, head.keys);
    head.gather(in.values, head.values);
    shaped(head.result, head.steps, head.size);

    Elementwise.scale(head.queries, head.scale(), head.queries);
    Products.multiplyTransposedRight(
        head.queries, head.keys, shaped(head.weights, head.steps, head.steps));
    mask(head.weights.storage, Float.NEGATIVE_INFINITY);
    Softmax.ofRows(head.weights, head.weights);
    // The softmax gives no weight that is quite zero.
    mask(head.weights.storage, 0);
  }

  private void mask(Storage scores, float value) {
    for (int step = 0; causal && step < scores.rows; step++) {
      int row = scores.start(step);
      Arrays.fill(scores.data, row + step + 1, row + scores.columns, value);
    }
  }

  private long work(Matrix rows, int samples) {
    return (long) rows.rows() * count * (rows.rows() / samples) * 4;
  }

  private void require(Triple three, int samples, Matrix other) {
    Shapes.require(
        Shapes.equal(three.queries, other)
            && Shapes.equal(three.keys, other)
            && Shapes.equal(three.values, other)
            && other.rows() % samples == 0
            && other.columns() % count == 0,
        "attention",
        three.queries,
        other);
  }

  private static Matrix shaped(Matrix scratch, int rows, int columns) {
    scratch.reshape(rows, columns).storage.clearPadding();
    return scratch;
  }

  /** One thread's copy of one head of one sample. */
  private static final class Head {
    final Matrix queries = new Matrix(0, 0); // steps × size, as are the next four
    final Matrix keys = new Matrix(0, 0);
    final Matrix values = new Matrix(0, 0);
    final Matrix error = new Matrix(0, 0);
    final Matrix result = new Matrix(0, 0);
    final Matrix weights = new Matrix(0, 0); // steps × steps, as is the next
    final Matrix ofScores = new Matrix(0, 0);
    final Matrix sums = new Matrix(0, 1);
    int samples;
    int firstRow;
    int steps;
    int firstColumn;
    int size;

    float scale() {
      return (float) (1 / Math.sqrt(size));
    }

    void gather(Matrix all, Matrix own) {
      shaped(own, steps, size);
      for (int step = 0; step < steps; step++) {
        own.storage.setRow(step, all.storage.data, startIn(all, step));
      }
    }

    void scatterTo(Matrix all) {
      Storage own = result.storage;
      for (int step = 0; step < steps; step++) {
        System.arraycopy(own.data, own.start(step), all.storage.data, startIn(all, step), size);
      }
    }

    private int startIn(Matrix all, int step) {
      return all.storage.start(firstRow + step * samples) + firstColumn;
    }
  }
}
