package dev.lra.numeric.kernel;

/** The part of layer norm that works on one row, while that row is in the cache. */
public final class StandardRows {
  private StandardRows() {}

  /** Gives one row a mean of 0 and a variance of 1, and returns 1 / √(its variance + ε). */
  public static double forward(Storage x, int row, float epsilon, Storage out) {
    int at = row * x.stride;
    int end = at + x.stride;
    float estimate = (float) (Sums.sum(x, at, end) / x.columns);
    Dispatch.scaleAndShift(x, at, end, 1, -estimate, out);
    out.clearPadding(row);
    double rest = Sums.sum(out, at, end) / x.columns;
    double variance = Math.max(0, Sums.dot(out, out, at, end) / x.columns - rest * rest);
    double inverse = 1 / Math.sqrt(variance + epsilon);
    Dispatch.scaleAndShift(out, at, end, (float) inverse, (float) (-rest * inverse), out);
    out.clearPadding(row);
    return inverse;
  }

  /**
   * With n a row of {@code standard} and g that row of the error, makes them (mean of g + n · mean
   * of g · n) · inverse and g · inverse. The second less the first is the error for the input.
   */
  public static void backward(Storage standard, int row, float inverse, Storage error) {
    int at = row * error.stride;
    int end = at + error.stride;
    float level = (float) (Sums.sum(error, at, end) / error.columns * inverse);
    float slope = (float) (Sums.dot(error, standard, at, end) / error.columns * inverse);
    Dispatch.scaleAndShift(error, at, end, inverse, 0, error);
    Dispatch.scaleAndShift(standard, at, end, slope, level, standard);
  }
}
