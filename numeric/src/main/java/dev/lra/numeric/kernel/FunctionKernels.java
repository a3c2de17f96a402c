package dev.lra.numeric.kernel;

import static dev.lra.numeric.kernel.Platform.fma;

/**
 * Functions of one element, and their slopes. All matrices of a call have one shape. A kernel runs
 * over the padding too, and leaves clearing it to the caller.
 *
 * <p>Both twins build exp, log and sin from the constants here. The JDK's own functions differ from
 * one platform to the next; additions, products and quotients do not.
 */
public interface FunctionKernels {
  /** 1.5 · 2²³. Adding it rounds to a whole number, which then sits in the low bits of the sum. */
  float ROUNDER = 0x1.8p23f;

  int ROUNDER_BITS = 0x4B400000;
  int ONE_BITS = 0x3F800000;
  int ROOT_HALF_BITS = 0x3F3504F3;
  int MANTISSA = 23;

  float LN2 = (float) 0.6931471805599453;
  float LOG2_E = (float) (1 / 0.6931471805599453);

  /** ln 2 in two parts. The first is short, so that its product with an exponent is exact. */
  float LN2_HIGH = 0x1.62e4p-1f;

  float LN2_LOW = (float) (0.6931471805599453 - LN2_HIGH);

  /** Beyond these, exp is 0 or infinite in float32, and tanh is ±1. */
  float EXP_LOW = -104;

  float EXP_HIGH = 89;
  float TANH_HIGH = 10;

  /** Within ± this, 2ⁿ is a normal float. Sigmoid is 1 or below 10⁻³⁷ outside it. */
  float SIGMOID_HIGH = 87;

  /** GELU is x · sigmoid(u), where u = a·x + b·x³. */
  float GELU_A = (float) (2 * Math.sqrt(2 / Math.PI));

  float GELU_B = 0.044715f * GELU_A;

  /** Beyond ± this, that sigmoid is within 10⁻¹¹ of 0 or 1. Holding x there keeps e⁻ᵘ finite. */
  float GELU_HIGH = 6.5f;

  /** 1 / n!, for the Taylor series of exp on ±ln 2 / 2 and of sin on ±π / 2. */
  float F2 = 1f / 2;

  float F3 = 1f / 6;
  float F4 = 1f / 24;
  float F5 = 1f / 120;
  float F6 = 1f / 720;
  float F7 = 1f / 5_040;
  float F9 = 1f / 362_880;
  float F11 = 1f / 39_916_800;

  /** 2 / n, for log m = 2 artanh s = 2s + 2s³/3 + …, with s = (m − 1) / (m + 1). */
  float L3 = 2f / 3;

  float L5 = 2f / 5;
  float L7 = 2f / 7;
  float L9 = 2f / 9;

  /** y = exp(scale · x). */
  default void exp(Storage x, float scale, Storage y) {
    for (int i = 0, size = x.size(); i < size; i++) {
      y.data[y.offset + i] = exp(scale * x.data[x.offset + i]);
    }
  }

  /** y = log(x + shift), for a shift of 0 or 1. The second stays accurate for a small x. */
  default void log(Storage x, float shift, Storage y) {
    for (int i = 0, size = x.size(); i < size; i++) {
      y.data[y.offset + i] = log(x.data[x.offset + i], shift);
    }
  }

  default void tanh(Storage x, Storage y) {
    for (int i = 0, size = x.size(); i < size; i++) {
      y.data[y.offset + i] = tanh(x.data[x.offset + i]);
    }
  }

  default void sigmoid(Storage x, Storage y) {
    for (int i = 0, size = x.size(); i < size; i++) {
      y.data[y.offset + i] = sigmoid(x.data[x.offset + i]);
    }
  }

  default void softsign(Storage x, Storage y) {
    for (int i = 0, size = x.size(); i < size; i++) {
      float v = x.data[x.offset + i];
      y.data[y.offset + i] = v / (Math.abs(v) + 1);
    }
  }

  default void gelu(Storage x, Storage y) {
    for (int i = 0, size = x.size(); i < size; i++) {
      float v = clamp(x.data[x.offset + i], -GELU_HIGH, Float.POSITIVE_INFINITY);
      y.data[y.offset + i] = v / (geluOdds(Math.min(v, GELU_HIGH)) + 1);
    }
  }

  /** factor *= s + x·u′ · e · s², where e = e⁻ᵘ and s = 1 / (1 + e). Nothing in that cancels. */
  default void timesGeluSlope(Storage x, Storage factor) {
    for (int i = 0, size = x.size(); i < size; i++) {
      float v = clamp(x.data[x.offset + i], -GELU_HIGH, GELU_HIGH);
      float e = geluOdds(v);
      float s = 1 / (e + 1);
      factor.data[factor.offset + i] *= fma(fma(v * v, 3 * GELU_B, GELU_A) * v * s, e * s, s);
    }
  }

  default void abs(Storage x, Storage y) {
    for (int i = 0, size = x.size(); i < size; i++) {
      y.data[y.offset + i] = Math.abs(x.data[x.offset + i]);
    }
  }

  default void clamp(Storage x, float low, float high, Storage y) {
    for (int i = 0, size = x.size(); i < size; i++) {
      y.data[y.offset + i] = clamp(x.data[x.offset + i], low, high);
    }
  }

  /** y = one of three values, by the sign of x. NaN stays NaN. */
  default void bySign(Storage x, float negative, float zero, float positive, Storage y) {
    for (int i = 0, size = x.size(); i < size; i++) {
      float v = x.data[x.offset + i];
      y.data[y.offset + i] = v < 0 ? negative : v > 0 ? positive : v == 0 ? zero : v;
    }
  }

  /** factor *= 1 − y². */
  default void timesTanhSlope(Storage y, Storage factor) {
    for (int i = 0, size = y.size(); i < size; i++) {
      float v = y.data[y.offset + i];
      factor.data[factor.offset + i] *= fma(-v, v, 1);
    }
  }

  /** factor *= y (1 − y). */
  default void timesSigmoidSlope(Storage y, Storage factor) {
    for (int i = 0, size = y.size(); i < size; i++) {
      float v = y.data[y.offset + i];
      factor.data[factor.offset + i] *= fma(-v, v, v);
    }
  }

  /** factor *= (1 − |y|)². */
  default void timesSoftsignSlope(Storage y, Storage factor) {
    for (int i = 0, size = y.size(); i < size; i++) {
      float gap = Math.abs(y.data[y.offset + i]) - 1;
      factor.data[factor.offset + i] *= gap * gap;
    }
  }

  /** factor = 0 where x is below low or above high. */
  default void timesClampSlope(Storage x, float low, float high, Storage factor) {
    for (int i = 0, size = x.size(); i < size; i++) {
      float v = x.data[x.offset + i];
      if (v < low || v > high) {
        factor.data[factor.offset + i] = 0;
      }
    }
  }

  /** out = 2d / (1 + d²), with d = a − b. */
  default void cauchySlope(Storage a, Storage b, Storage out) {
    for (int i = 0, size = a.size(); i < size; i++) {
      float d = a.data[a.offset + i] - b.data[b.offset + i];
      out.data[out.offset + i] = (d + d) / fma(d, d, 1);
    }
  }

  /**
   * x = {@link #cauchySlope} of f(h) and f(h + step · x), times the slope at h, where f is {@link
   * #clamp}. It reads one matrix less than those kernels, and the memory works while it computes.
   */
  default void clampedCauchyDelta(Storage h, float low, float high, float step, Storage x) {
    for (int i = 0, size = x.size(); i < size; i++) {
      float v = h.data[h.offset + i];
      float d = v - clamp(fma(x.data[x.offset + i], step, v), low, high);
      x.data[x.offset + i] = v < low || v > high ? 0 : (d + d) / fma(d, d, 1);
    }
  }

  /** Sets lane i of each row of {@code lanes} to Π (1 + d²) − 1 over every 16th d from the i-th. */
  default void cauchyProducts(Storage a, Storage b, Storage lanes) {
    for (int row = 0; row < a.rows; row++) {
      for (int lane = 0; lane < Storage.PAD; lane++) {
        float product = 0;
        for (int i = row * a.stride + lane; i < (row + 1) * a.stride; i += Storage.PAD) {
          float d = a.data[a.offset + i] - b.data[b.offset + i];
          float square = d * d;
          product = fma(square + 1, product, square);
        }
        lanes.data[lanes.start(row) + lane] = product;
      }
    }
  }

  /** eˣ = 2ⁿ · eʳ, where n is the whole number nearest to x / ln 2 and r is what is left. */
  private static float exp(float x) {
    float v = clamp(x, EXP_LOW, EXP_HIGH);
    int n = exponent(v);
    // In two halves, since 2ⁿ itself is no float at either end of the range.
    float first = powerOfTwo(n >> 1);
    return fma(expm1OfRest(v, n), first, first) * powerOfTwo(n - (n >> 1));
  }

  /** tanh x = u / (u + 2) with u = e²ˣ − 1, which loses no digits near zero. */
  private static float tanh(float x) {
    float v = 2 * clamp(Math.abs(x), 0, TANH_HIGH);
    int n = exponent(v);
    // The series of expm1OfRest in a shorter chain, since training waits on tanh more than on exp.
    float r = fma(n, -LN2, v);
    float square = r * r;
    float q = fma(fma(fma(r, F7, F6), square, fma(r, F5, F4)), square, fma(r, F3, F2));
    float u = fma(fma(q, square, r), powerOfTwo(n), powerOfTwo(n) - 1);
    return Math.copySign(u / (u + 2), x);
  }

  private static float sigmoid(float x) {
    float v = clamp(-x, -SIGMOID_HIGH, SIGMOID_HIGH);
    int n = exponent(v);
    return 1 / (fma(expm1OfRest(v, n), powerOfTwo(n), powerOfTwo(n)) + 1);
  }

  /** Returns e⁻ᵘ. */
  private static float geluOdds(float x) {
    float v = fma(x * x, -GELU_B, -GELU_A) * x;
    int n = exponent(v);
    return fma(expm1OfRest(v, n), powerOfTwo(n), powerOfTwo(n));
  }

  /** log w = n · ln 2 + log(1 + f), where w = 2ⁿ (1 + f) and 1 + f is between √½ and √2. */
  static float log(float x, float shift) {
    float w = x + shift;
    if (!(w > 0 && w < Float.POSITIVE_INFINITY)) {
      return w == 0 ? Float.NEGATIVE_INFINITY : w < 0 ? Float.NaN : w;
    }
    boolean tiny = w < Float.MIN_NORMAL;
    int bits = Float.floatToRawIntBits(tiny ? w * 0x1p23f : w);
    int exponent = (bits - ROOT_HALF_BITS) >> MANTISSA;
    int n = tiny ? exponent - MANTISSA : exponent;
    // Near 1, f comes from x itself: adding the shift has rounded digits away.
    float f = n == 0 ? x + (shift - 1) : Float.intBitsToFloat(bits - (exponent << MANTISSA)) - 1;
    float s = f / (f + 2);
    float square = s * s;
    float q = fma(fma(fma(square, L9, L7), square, L5), square, L3);
    // 2s = f − s·f, so the leading term is f, which is exact.
    return fma(n, LN2_HIGH, fma(n, LN2_LOW, fma(s, q * square - f, f)));
  }

  private static int exponent(float x) {
    return (int) (fma(x, LOG2_E, ROUNDER) - ROUNDER);
  }

  /** Returns eʳ − 1 for r = x − n · ln 2. */
  private static float expm1OfRest(float x, int n) {
    float r = fma(n, -LN2_LOW, fma(n, -LN2_HIGH, x));
    float q = fma(fma(fma(fma(fma(r, F7, F6), r, F5), r, F4), r, F3), r, F2);
    return fma(q, r * r, r);
  }

  private static float powerOfTwo(int n) {
    return Float.intBitsToFloat((n << MANTISSA) + ONE_BITS);
  }

  private static float clamp(float x, float low, float high) {
    return x < low ? low : x > high ? high : x;
  }
}
