package dev.lra.numeric;

import dev.lra.numeric.kernel.ChannelPass;
import dev.lra.numeric.kernel.StandardRows;
import dev.lra.numeric.kernel.Workspace;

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
    if (x.rows() == 0) {
      throw new IllegalArgumentException(BATCH + ": a batch of no rows has no statistics");
    }
    // The guess is the mean of a few rows.
    ChannelPass pass = Workspace.get().channels.begin(x.storage, mean.columns());
    int few = (x.rows() + 7) / 8;
    pass.sum(x.storage, x.storage, few);
    for (int c = 0; c < mean.columns(); c++) {
      mean.set(0, c, (float) (pass.sums[c] * x.rows() / few / terms(x, mean)));
    }
    // Squares around a guess of the mean cancel only if it is far off, and then the guess is
    // mended.
    if (!refine(x, mean, variance)) {
      refine(x, mean, variance);
    }
  }

  /** Sets the statistics in one pass around {@code mean}, and returns whether that was near. */
  private static boolean refine(Matrix x, Matrix mean, Matrix variance) {
    double count = terms(x, mean);
    ChannelPass pass = Workspace.get().channels.begin(x.storage, mean.columns());
    for (int c = 0; c < mean.columns(); c++) {
      pass.centre[c] = mean.get(0, c);
      pass.weightCentre[c] = pass.centre[c];
    }
    pass.sum(x.storage, x.storage);
    boolean near = true;
    for (int c = 0; c < mean.columns(); c++) {
      double rest = pass.sums[c] / count;
      mean.set(0, c, (float) (pass.centre[c] + rest));
      variance.set(0, c, (float) Math.max(0, pass.dots[c] / count - rest * rest));
      near &= rest * rest <= 4 * variance.get(0, c);
    }
    return near;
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
    ChannelPass pass = Workspace.get().channels.begin(x.storage, mean.columns());
    for (int c = 0; c < mean.columns(); c++) {
      pass.centre[c] = mean.get(0, c);
      pass.factor[c] = (float) (scale.get(0, c) * inverseDeviation(variance.get(0, c), epsilon));
      pass.shift[c] = shift.get(0, c);
    }
    pass.map(x.storage, out.storage);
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
    ChannelPass pass = Workspace.get().channels.begin(x.storage, mean.columns());
    for (int c = 0; c < mean.columns(); c++) {
      pass.centre[c] = mean.get(0, c);
    }
    pass.sum(error.storage, x.storage);
    // With n = (x − mean) / σ: out = scale / σ · (error − mean of error − n · mean of error · n).
    for (int c = 0; c < mean.columns(); c++) {
      double inverse = inverseDeviation(variance.get(0, c), epsilon);
      double factor = scale.get(0, c) * inverse;
      scaleGradient.set(0, c, (float) (pass.dots[c] * inverse));
      shiftGradient.set(0, c, (float) pass.sums[c]);
      pass.factor[c] = (float) factor;
      pass.shift[c] = (float) (-factor * pass.sums[c] / count);
      pass.slope[c] = (float) (-factor * inverse * inverse * pass.dots[c] / count);
    }
    pass.combine(x.storage, error.storage, out.storage);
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
    if (RowShare.pays(x)) {
      RowShare.each(x, rows -> layerNormalize(rows.of(x), epsilon, scale, shift, rows.of(out)));
      return;
    }
    for (int row = 0; row < x.rows(); row++) {
      StandardRows.forward(x.storage, row, epsilon, out.storage);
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
    Matrix standard = Scratch.like(x);
    Matrix inverses = Scratch.get().second.reshape(x.rows(), 1);
    standardize(x, epsilon, inverses, standard);
    ChannelPass pass = Workspace.get().channels.begin(x.storage, scale.columns());
    pass.sum(error.storage, standard.storage);
    Channels.round(pass.dots, scaleGradient);
    Channels.round(pass.sums, shiftGradient);
    for (int c = 0; c < scale.columns(); c++) {
      pass.factor[c] = scale.get(0, c);
      pass.shift[c] = 0;
    }
    pass.map(error.storage, out.storage);
    backThroughRows(standard, inverses, out);
  }

  private static void standardize(Matrix x, float epsilon, Matrix inverses, Matrix out) {
    if (RowShare.pays(x)) {
      RowShare.each(x, rows -> standardize(rows.of(x), epsilon, rows.of(inverses), rows.of(out)));
      return;
    }
    for (int row = 0; row < x.rows(); row++) {
      inverses.set(row, 0, (float) StandardRows.forward(x.storage, row, epsilon, out.storage));
    }
  }

  private static void backThroughRows(Matrix standard, Matrix inverses, Matrix error) {
    if (RowShare.pays(error)) {
      RowShare.each(
          error, rows -> backThroughRows(rows.of(standard), rows.of(inverses), rows.of(error)));
      return;
    }
    for (int row = 0; row < error.rows(); row++) {
      StandardRows.backward(standard.storage, row, inverses.get(row, 0), error.storage);
    }
    Elementwise.subtract(error, standard, error);
  }

  private static double inverseDeviation(double variance, float epsilon) {
    return 1 / Math.sqrt(variance + epsilon);
  }

  /** The number of values in one channel of x. */
  private static double terms(Matrix x, Matrix byChannel) {
    return (double) x.rows() * x.columns() / byChannel.columns();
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
    Shapes.requireOperand(name, operand, 1, scaleGradient.columns(), out);
    Shapes.requireApart(name, operand, scaleGradient);
    Shapes.requireApart(name, operand, shiftGradient);
  }
}
