package dev.lra.numeric;

import dev.lra.numeric.kernel.Dispatch;
import dev.lra.numeric.kernel.Storage;
import java.util.Arrays;

/**
 * Lays chosen rows of a matrix side by side, so that one product convolves them. A wide row has
 * {@code size} places, each of which takes one narrow row or else zeros. One instance serves batch
 * after batch, on one thread.
 */
public final class RowWindows {
  /** The source of a place that takes zeros. */
  public static final int NONE = -1;

  private final int size;
  private final Storage sum = new Storage(0, 0);
  private final Storage term = new Storage(0, 0);
  private int[] sources = new int[0];
  private int rows;

  /** Makes windows of so many places. */
  public RowWindows(int size) {
    this.size = size;
  }

  /** Starts again with so many wide rows, all of zeros. */
  public void clear(int wideRows) {
    rows = wideRows;
    if (sources.length < Math.multiplyExact(rows, size)) {
      sources = new int[rows * size];
    }
    Arrays.fill(sources, NONE);
  }

  /** Says which narrow row one place takes. */
  public void set(int row, int place, int source) {
    sources[row * size + place] = source;
  }

  /** Returns which narrow row one place takes, or {@link #NONE}. */
  public int source(int row, int place) {
    return sources[row * size + place];
  }

  /** Sets each place of {@code wide} to its row of {@code narrow}. */
  public void gather(Matrix narrow, Matrix wide) {
    requireFit(narrow, wide);
    int run = narrow.columns();
    for (int row = 0; row < rows; row++) {
      for (int place = 0, to = wide.storage.start(row); place < size; place++, to += run) {
        int source = source(row, place);
        if (source == NONE) {
          Arrays.fill(wide.storage.data, to, to + run, 0);
        } else {
          System.arraycopy(
              narrow.storage.data, narrow.storage.start(source), wide.storage.data, to, run);
        }
      }
    }
  }

  /** Takes an error back: sets each row of {@code narrow} to the sum of the places that took it. */
  public void scatter(Matrix wide, Matrix narrow) {
    requireFit(narrow, wide);
    narrow.fill(0);
    int run = narrow.columns();
    for (int row = 0; row < rows; row++) {
      for (int place = 0, from = wide.storage.start(row); place < size; place++, from += run) {
        int source = source(row, place);
        if (source != NONE) {
          sum.lookAt(narrow.storage, narrow.storage.start(source), 1, run);
          add(term.lookAt(wide.storage, from, 1, run));
        }
      }
    }
  }

  /** A place has no padding of its own, so the kernel can take it only if it is whole vectors. */
  private void add(Storage place) {
    if (place.columns == place.stride) {
      Dispatch.addScaled(sum, 1, place, sum);
    } else {
      for (int i = 0; i < place.columns; i++) {
        sum.data[sum.offset + i] += place.data[place.offset + i];
      }
    }
  }

  private void requireFit(Matrix narrow, Matrix wide) {
    boolean fit = wide.rows() == rows && wide.columns() == (long) size * narrow.columns();
    Shapes.require(fit, "windows of rows", narrow, wide);
    Shapes.requireApart("windows of rows", narrow, wide);
  }
}
