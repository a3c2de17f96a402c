package dev.lra.numeric;

/**
 * Functions of one element, and their slopes. All matrices of a call have one shape. A kernel runs
 * over the padding too, and leaves clearing it to the caller.
 */
interface FunctionKernels {
  /** y = exp(scale · x). */
  void exp(Matrix x, float scale, Matrix y);

  /** y = log(x + shift), for a shift of 0 or 1. The second stays accurate for a small x. */
  void log(Matrix x, float shift, Matrix y);

  void tanh(Matrix x, Matrix y);

  void sigmoid(Matrix x, Matrix y);

  void softsign(Matrix x, Matrix y);

  void abs(Matrix x, Matrix y);

  void clamp(Matrix x, float low, float high, Matrix y);

  /** y = one of three values, by the sign of x. NaN stays NaN. */
  void bySign(Matrix x, float negative, float zero, float positive, Matrix y);

  /** factor *= 1 − y². */
  void timesTanhSlope(Matrix y, Matrix factor);

  /** factor *= y (1 − y). */
  void timesSigmoidSlope(Matrix y, Matrix factor);

  /** factor *= (1 − |y|)². */
  void timesSoftsignSlope(Matrix y, Matrix factor);

  /** factor = 0 where x is below low or above high. */
  void timesClampSlope(Matrix x, float low, float high, Matrix factor);

  /** out = 2d / (1 + d²), with d = a − b. */
  void cauchySlope(Matrix a, Matrix b, Matrix out);

  /** Sets lane i of each row of {@code lanes} to Π (1 + d²) − 1 over every 16th d from the i-th. */
  void cauchyProducts(Matrix a, Matrix b, Matrix lanes);
}
