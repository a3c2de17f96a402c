package dev.lra.numeric.kernel;

/**
 * The constants from which both kinds of kernel build exp, log and sin. The JDK's own functions
 * differ from one platform to the next; additions, products and quotients do not.
 */
final class FunctionConstants {
  /** 1.5 · 2²³. Adding it rounds to a whole number, which then sits in the low bits of the sum. */
  static final float ROUNDER = 0x1.8p23f;

  static final int ROUNDER_BITS = 0x4B400000;
  static final int ONE_BITS = 0x3F800000;
  static final int ROOT_HALF_BITS = 0x3F3504F3;
  static final int MANTISSA = 23;

  static final float LN2 = (float) 0.6931471805599453;
  static final float LOG2_E = (float) (1 / 0.6931471805599453);

  /** ln 2 in two parts. The first is short, so that its product with an exponent is exact. */
  static final float LN2_HIGH = 0x1.62e4p-1f;

  static final float LN2_LOW = (float) (0.6931471805599453 - LN2_HIGH);

  /** Beyond these, exp is 0 or infinite in float32, and tanh is ±1. */
  static final float EXP_LOW = -104;

  static final float EXP_HIGH = 89;
  static final float TANH_HIGH = 10;

  /** Within ± this, 2ⁿ is a normal float. Sigmoid is 1 or below 10⁻³⁷ outside it. */
  static final float SIGMOID_HIGH = 87;

  /** 1 / n!, for the Taylor series of exp on ±ln 2 / 2 and of sin on ±π / 2. */
  static final float F2 = 1f / 2;

  static final float F3 = 1f / 6;
  static final float F4 = 1f / 24;
  static final float F5 = 1f / 120;
  static final float F6 = 1f / 720;
  static final float F7 = 1f / 5_040;
  static final float F9 = 1f / 362_880;
  static final float F11 = 1f / 39_916_800;

  /** 2 / n, for log m = 2 artanh s = 2s + 2s³/3 + …, with s = (m − 1) / (m + 1). */
  static final float L3 = 2f / 3;

  static final float L5 = 2f / 5;
  static final float L7 = 2f / 7;
  static final float L9 = 2f / 9;

  private FunctionConstants() {}
}
