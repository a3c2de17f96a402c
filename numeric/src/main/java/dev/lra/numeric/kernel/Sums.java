package dev.lra.numeric.kernel;

/**
 * Sums in a fixed order, over the floats from {@code start} up to {@code end}. Both count from the
 * first row, padding included, and are multiples of {@link Storage#PAD}.
 */
public final class Sums {
  /** Floats summed in float32 before the sum moves on in float64. */
  static final int CHUNK = 4096;

  private Sums() {}

  public static double sum(Storage x, int start, int end) {
    float[] lanes = Workspace.get().lanes;
    double sum = 0;
    for (int from = start, to; from < end; from = to) {
      to = from + Math.min(CHUNK, end - from);
      Dispatch.laneSums(x, from, to, lanes);
      sum += total(lanes);
    }
    return sum;
  }

  public static double dot(Storage a, Storage b, int start, int end) {
    if (Crew.wouldSharePass(end - start)) {
      return sharedDot(a, b, start, end);
    }
    float[] lanes = Workspace.get().lanes;
    double sum = 0;
    for (int from = start, to; from < end; from = to) {
      to = from + Math.min(CHUNK, end - from);
      Dispatch.laneDots(a, b, from, to, lanes);
      sum += total(lanes);
    }
    return sum;
  }

  /** Threads sum the chunks, and the caller adds those up in the usual order. */
  private static double sharedDot(Storage a, Storage b, int start, int end) {
    double[] chunks = new double[(end - start - 1) / CHUNK + 1];
    Crew.sharePass(
        end - start,
        chunks.length,
        (first, last) -> {
          for (int chunk = first; chunk < last; chunk++) {
            int from = start + chunk * CHUNK;
            chunks[chunk] = dot(a, b, from, from + Math.min(CHUNK, end - from));
          }
        });
    double sum = 0;
    for (double chunk : chunks) {
      sum += chunk;
    }
    return sum;
  }

  public static double norm(Storage x, int start, int end) {
    double square = dot(x, x, start, end);
    if (square == Double.POSITIVE_INFINITY || square < 1e-30) {
      // The squares may have left the range of float32, though the elements are within it.
      square = 0;
      for (int i = x.offset + start; i < x.offset + end; i++) {
        square += (double) x.data[i] * x.data[i];
      }
    }
    return Math.sqrt(square);
  }

  /** Sums one row in float32 alone, with the lanes of the caller's workspace. */
  public static float rowSum(Storage x, int row, float[] lanes) {
    Dispatch.laneSums(x, row * x.stride, (row + 1) * x.stride, lanes);
    return total(lanes);
  }

  private static float total(float[] lanes) {
    return (four(lanes, 0) + four(lanes, 4)) + (four(lanes, 8) + four(lanes, 12));
  }

  private static float four(float[] lanes, int from) {
    return (lanes[from] + lanes[from + 1]) + (lanes[from + 2] + lanes[from + 3]);
  }
}
