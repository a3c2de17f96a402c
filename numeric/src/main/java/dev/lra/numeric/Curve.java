package dev.lra.numeric;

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
  /** x held at 0 or above. Here and in the next two, the slope at a corner counts as 1. */
  RELU(0, Float.POSITIVE_INFINITY),
  /** x held between 0 and 6. */
  RELU6(0, 6),
  /** x held between −1 and 1. */
  HARD_TANH(-1, 1);

  private final float low;
  private final float high;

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
    FunctionKernels kernels = Kernels.FUNCTIONS;
    switch (this) {
      case IDENTITY -> y.copyFrom(x);
      case EXP -> kernels.exp(x, 1, y);
      case LOG -> kernels.log(x, 0, y);
      case TANH -> kernels.tanh(x, y);
      case SIGMOID -> kernels.sigmoid(x, y);
      case SOFTSIGN -> kernels.softsign(x, y);
      case SOFTPLUS -> softplus(x, y);
      case RELU, RELU6, HARD_TANH -> kernels.clamp(x, low, high, y);
    }
    y.clearPadding();
  }

  /** Multiplies {@code factor} by the slope at x, given that y is this function of x. */
  public void multiplyBySlope(Matrix x, Matrix y, Matrix factor) {
    Shapes.requireElementwise(name(), x, y, factor);
    FunctionKernels kernels = Kernels.FUNCTIONS;
    switch (this) {
      case IDENTITY -> {}
      case EXP -> Elementwise.multiply(factor, y, factor);
      case LOG -> Elementwise.divide(factor, x, factor);
      case TANH -> kernels.timesTanhSlope(y, factor);
      case SIGMOID -> kernels.timesSigmoidSlope(y, factor);
      case SOFTSIGN -> kernels.timesSoftsignSlope(y, factor);
      case SOFTPLUS -> {
        Matrix slope = Workspace.scratchLike(x);
        kernels.sigmoid(x, slope);
        Kernels.ARITHMETIC.multiply(factor, slope, factor);
      }
      case RELU, RELU6, HARD_TANH -> kernels.timesClampSlope(x, low, high, factor);
    }
  }

  /** As max(x, 0) + log(1 + exp(−|x|)), which cannot overflow. */
  private static void softplus(Matrix x, Matrix y) {
    Matrix rest = Workspace.scratchLike(x);
    Kernels.FUNCTIONS.abs(x, rest);
    Kernels.FUNCTIONS.exp(rest, -1, rest);
    Kernels.FUNCTIONS.log(rest, 1, rest);
    RELU.apply(x, y);
    Kernels.ARITHMETIC.addScaled(y, 1, rest, y);
  }
}
