package dev.lra.numeric;

import dev.lra.numeric.kernel.Dispatch;

/**
 * Functions of one element, with their slopes. Exp, log, tanh and sigmoid are within 3 ulp of the
 * true value, except that sigmoid does not go below 10⁻³⁸. NaN gives NaN.
 */
public enum Curve {
  /** x itself. */
  IDENTITY,
  /** eˣ. */
  EXP,
  /** The natural logarithm. */
  LOG,
  /** The hyperbolic tangent. */
  TANH,
  /** 1 / (1 + e⁻ˣ). */
  SIGMOID,
  /** x / (1 + |x|). */
  SOFTSIGN,
  /** log(1 + eˣ). */
  SOFTPLUS,
  /** x · (1 + tanh(√(2/π) · (x + 0.044715 x³))) / 2: GELU in its tanh form. */
  GELU,
  /** x held at 0 or above. Here and in the next two, the slope at a corner counts as 1. */
  RELU(0, Float.POSITIVE_INFINITY),
  /** x held between 0 and 6. */
  RELU6(0, 6),
  /** x held between −1 and 1. */
  HARD_TANH(-1, 1);

  final float low;
  final float high;

  Curve() {
    this(Float.NEGATIVE_INFINITY, Float.POSITIVE_INFINITY);
  }

  Curve(float low, float high) {
    this.low = low;
    this.high = high;
  }

  /** Sets y to this function of x. The two may be one matrix. */
  public void apply(Matrix x, Matrix y) {
    Shapes.requireElementwise(name(), x, y);
    if (RowShare.pays(x)) {
      RowShare.each(x, rows -> apply(rows.of(x), rows.of(y)));
      return;
    }
    compute(x, y);
    y.storage.clearPadding();
  }

  /** As {@link #apply}, without checks or threads. It may write anything to the padding. */
  void compute(Matrix x, Matrix y) {
    switch (this) {
      case IDENTITY -> y.copyFrom(x);
      case EXP -> Dispatch.exp(x.storage, 1, y.storage);
      case LOG -> Dispatch.log(x.storage, 0, y.storage);
      case TANH -> Dispatch.tanh(x.storage, y.storage);
      case SIGMOID -> Dispatch.sigmoid(x.storage, y.storage);
      case SOFTSIGN -> Dispatch.softsign(x.storage, y.storage);
      case SOFTPLUS -> softplus(x, y);
      case GELU -> Dispatch.gelu(x.storage, y.storage);
      case RELU, RELU6, HARD_TANH -> Dispatch.clamp(x.storage, low, high, y.storage);
    }
  }

  /** Multiplies {@code factor} by the slope at x, given that y is this function of x. */
  public void multiplyBySlope(Matrix x, Matrix y, Matrix factor) {
    Shapes.requireElementwise(name(), x, y, factor);
    if (RowShare.pays(x)) {
      RowShare.each(x, rows -> multiplyBySlope(rows.of(x), rows.of(y), rows.of(factor)));
      return;
    }
    timesSlope(x, y, factor);
  }

  /** As {@link #multiplyBySlope}, without checks or threads. */
  void timesSlope(Matrix x, Matrix y, Matrix factor) {
    switch (this) {
      case IDENTITY -> {}
      case EXP -> Elementwise.multiply(factor, y, factor);
      case LOG -> Elementwise.divide(factor, x, factor);
      case TANH -> Dispatch.timesTanhSlope(y.storage, factor.storage);
      case SIGMOID -> Dispatch.timesSigmoidSlope(y.storage, factor.storage);
      case SOFTSIGN -> Dispatch.timesSoftsignSlope(y.storage, factor.storage);
      case SOFTPLUS -> {
        Matrix slope = Scratch.like(x);
        Dispatch.sigmoid(x.storage, slope.storage);
        Dispatch.multiply(factor.storage, slope.storage, factor.storage);
      }
      case GELU -> Dispatch.timesGeluSlope(x.storage, factor.storage);
      case RELU, RELU6, HARD_TANH -> Dispatch.timesClampSlope(x.storage, low, high, factor.storage);
    }
  }

  /** Whether this only holds x between {@link #low} and {@link #high}. */
  boolean isClamp() {
    return low > Float.NEGATIVE_INFINITY;
  }

  /** As max(x, 0) + log(1 + exp(−|x|)), which cannot overflow. */
  private static void softplus(Matrix x, Matrix y) {
    Matrix rest = Scratch.like(x);
    Dispatch.abs(x.storage, rest.storage);
    Dispatch.exp(rest.storage, -1, rest.storage);
    Dispatch.log(rest.storage, 1, rest.storage);
    RELU.apply(x, y);
    Dispatch.addScaled(y.storage, 1, rest.storage, y.storage);
  }
}
