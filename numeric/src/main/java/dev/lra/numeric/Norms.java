package dev.lra.numeric;

/**
 * Batch norm and layer norm, by PyTorch's definitions. Means, variances, scales, shifts and their
 * gradients are single rows with a column for each {@linkplain Channels channel}. The output {@code
 * out} may be x or the error itself; nothing else that is written shares memory with anything.
 */
public final class Norms {
  private static final String BATCH = "batch norm";
  private static final String LAYER = "layer norm";

  private Norms() {}

  /** Sets each channel's mean and biased variance, over all rows and positions of x. */
  public static void batchStatistics(Matrix x, Matrix mean, Matrix variance) {
    Shapes.requireChannels(BATCH, x, mean, variance);
    Shapes.requireApart(BATCH, mean, variance);
    if (x.rows == 0) {
      throw new IllegalArgumentException(BATCH + ": a batch of no rows has no statistics");
    }
    double count = terms(x, mean);
    ChannelPass pass = Workspace.get().channels.begin(x, mean.columns);
    pass.sum(x, x);
    for (int c = 0; c < mean.columns; c++) {
      pass.centre[c] = (float) (pass.sums[c] / count);
      pass.weightCentre[c] = pass.centre[c];
    }
    // Squares around the first estimate of the mean do not cancel, however large the mean is.
    pass.sum(x, x);
    for (int c = 0; c < mean.columns; c++) {
      double rest = pass.sums[c] / count;
      mean.set(0, c, (float) (pass.centre[c] + rest));
      variance.set(0, c, (float) Math.max(0, pass.dots[c] / count - rest * rest));
    }
  }

  /** Sets {@code out} to (x − mean) / √(variance + ε) · scale + shift. */
  public static void batchNormalize(
      Matrix x,
      Matrix mean,
      Matrix variance,
      float epsilon,
      Matrix scale,
      Matrix shift,
      Matrix out) {
    Shapes.requireElementwise(BATCH, x, out);
    Shapes.requireChannels(BATCH, out, mean, variance);
    Shapes.requireChannels(BATCH, out, mean, scale);
    Shapes.requireChannels(BATCH, out, mean, shift);
    requireEpsilon(epsilon);
    ChannelPass pass = Workspace.get().channels.begin(x, mean.columns);
    for (int c = 0; c < mean.columns; c++) {
      pass.centre[c] = mean.get(0, c);
      pass.factor[c] = (float) (scale.get(0, c) * inverseDeviation(variance.get(0, c), epsilon));
      pass.shift[c] = shift.get(0, c);
    }
    pass.map(x, out);
  }

  /**
   * Takes an error back through {@link #batchNormalize} and through the statistics, which are those
   * of x. It also sets the gradients for the scale and the shift, summed over the batch.
   */
  public static void batchBackward(
      Matrix x,
      Matrix mean,
      Matrix variance,
      float epsilon,
      Matrix scale,
      Matrix error,
      Matrix scaleGradient,
      Matrix shiftGradient,
      Matrix out) {
    requireBackward(BATCH, x, scale, error, scaleGradient, shiftGradient, out);
    requireOperand(BATCH, mean, scaleGradient, shiftGradient, out);
    requireOperand(BATCH, variance, scaleGradient, shiftGradient, out);
    requireEpsilon(epsilon);
    double count = terms(x, mean);
    ChannelPass pass = Workspace.get().channels.begin(x, mean.columns);
    for (int c = 0; c < mean.columns; c++) {
      pass.centre[c] = mean.get(0, c);
    }
    pass.sum(error, x);
    // With n = (x − mean) / σ: out = scale / σ · (error − mean of error − n · mean of error · n).
    for (int c = 0; c < mean.columns; c++) {
      double inverse = inverseDeviation(variance.get(0, c), epsilon);
      double factor = scale.get(0, c) * inverse;
      scaleGradient.set(0, c, (float) (pass.dots[c] * inverse));
      shiftGradient.set(0, c, (float) pass.sums[c]);
      pass.factor[c] = (float) factor;
      pass.shift[c] = (float) (-factor * pass.sums[c] / count);
      pass.slope[c] = (float) (-factor * inverse * inverse * pass.dots[c] / count);
    }
    pass.combine(x, error, out);
  }

  /**
   * Standardises each row over all its values, then scales and shifts by channel. That is PyTorch's
   * {@code LayerNorm} for a flat row, and its {@code GroupNorm} with one group for a picture.
   */
  public static void layerNormalize(
      Matrix x, float epsilon, Matrix scale, Matrix shift, Matrix out) {
    Shapes.requireElementwise(LAYER, x, out);
    Shapes.requireChannels(LAYER, out, scale, shift);
    requireEpsilon(epsilon);
    for (int row = 0; row < x.rows; row++) {
      standardise(x, row, epsilon, out);
    }
    Channels.scaleAndShift(out, scale, shift, out);
  }

  /**
   * Takes an error back through {@link #layerNormalize}. It also sets the gradients for the scale
   * and the shift, summed over the batch.
   */
  public static void layerBackward(
      Matrix x,
      float epsilon,
      Matrix scale,
      Matrix error,
      Matrix scaleGradient,
      Matrix shiftGradient,
      Matrix out) {
    requireBackward(LAYER, x, scale, error, scaleGradient, shiftGradient, out);
    requireEpsilon(epsilon);
    Workspace workspace = Workspace.get();
    Matrix standard = Workspace.scratchLike(x);
    Matrix inverses = workspace.second.reshape(x.rows, 1);
    for (int row = 0; row < x.rows; row++) {
      inverses.set(row, 0, (float) standardise(x, row, epsilon, standard));
    }
    ChannelPass pass = workspace.channels.begin(x, scale.columns);
    pass.sum(error, standard);
    Channels.round(pass.dots, scaleGradient);
    Channels.round(pass.sums, shiftGradient);
    for (int c = 0; c < scale.columns; c++) {
      pass.factor[c] = scale.get(0, c);
      pass.shift[c] = 0;
    }
    pass.map(error, out);
    // With g = error · scale and n standardised: out = (g − mean of g − n · mean of g · n) / σ.
    for (int row = 0, at = 0; row < x.rows; row++, at += x.stride) {
      float inverse = inverses.get(row, 0);
      int end = at + x.stride;
      float level = (float) (Reductions.sum(out, at, end) / x.columns * inverse);
      float slope = (float) (Reductions.dot(out, standard, at, end) / x.columns * inverse);
      Kernels.ARITHMETIC.scaleAndShift(out, at, end, inverse, 0, out);
      Kernels.ARITHMETIC.scaleAndShift(standard, at, end, slope, level, standard);
    }
    Elementwise.subtract(out, standard, out);
  }

  /** Gives one row a mean of 0 and a variance of 1, and returns 1 / √(its variance + ε). */
  private static double standardise(Matrix x, int row, float epsilon, Matrix out) {
    int at = row * x.stride;
    int end = at + x.stride;
    float estimate = (float) (Reductions.sum(x, at, end) / x.columns);
    Kernels.ARITHMETIC.scaleAndShift(x, at, end, 1, -estimate, out);
    out.clearPadding(row);
    double rest = Reductions.sum(out, at, end) / x.columns;
    double variance = Math.max(0, Reductions.dot(out, out, at, end) / x.columns - rest * rest);
    double inverse = inverseDeviation(variance, epsilon);
    Kernels.ARITHMETIC.scaleAndShift(out, at, end, (float) inverse, (float) (-rest * inverse), out);
    out.clearPadding(row);
    return inverse;
  }

  private static double inverseDeviation(double variance, float epsilon) {
    return 1 / Math.sqrt(variance + epsilon);
  }

  /** The number of values in one channel of x. */
  private static double terms(Matrix x, Matrix byChannel) {
    return (double) x.rows * x.columns / byChannel.columns;
  }

  private static void requireEpsilon(float epsilon) {
    if (!(epsilon >= 0)) {
      throw new IllegalArgumentException("The ε of a norm cannot be " + epsilon);
    }
  }

  private static void requireBackward(
      String name,
      Matrix x,
      Matrix scale,
      Matrix error,
      Matrix scaleGradient,
      Matrix shiftGradient,
      Matrix out) {
    Shapes.requireElementwise(name, x, error, out);
    Shapes.requireChannels(name, x, scaleGradient, shiftGradient);
    Shapes.requireChannels(name, error, scaleGradient, shiftGradient);
    Shapes.requireChannels(name, out, scaleGradient, shiftGradient);
    Shapes.requireApart(name, scaleGradient, shiftGradient);
    requireOperand(name, scale, scaleGradient, shiftGradient, out);
  }

  private static void requireOperand(
      String name, Matrix operand, Matrix scaleGradient, Matrix shiftGradient, Matrix out) {
    Shapes.requireOperand(name, operand, 1, scaleGradient.columns, out);
    Shapes.requireApart(name, operand, scaleGradient);
    Shapes.requireApart(name, operand, shiftGradient);
  }
}
