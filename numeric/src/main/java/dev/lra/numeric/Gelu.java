package dev.lra.numeric;

import dev.lra.numeric.kernel.Dispatch;
import dev.lra.numeric.kernel.Storage;

/** {@link Curve#GELU} as x · sigmoid(u), where u = a·x + b·x³. */
final class Gelu {
  private static final float A = (float) (2 * Math.sqrt(2 / Math.PI));
  private static final float B = 0.044715f * A;

  /** Beyond this, sigmoid(u) is within 10⁻¹¹ of 0 or 1. Holding x there keeps e⁻ᵘ finite. */
  private static final float FLAT = 6.5f;

  private Gelu() {}

  static void compute(Matrix x, Matrix y) {
    Storage u = argument(x, Scratch.like(x).storage);
    Dispatch.sigmoid(u, u);
    Dispatch.clamp(x.storage, -FLAT, Float.POSITIVE_INFINITY, y.storage);
    Dispatch.multiply(y.storage, u, y.storage);
  }

  /** With e = e⁻ᵘ the slope is (1 + x·u′ · e / (1 + e)) / (1 + e), in which nothing cancels. */
  static void timesSlope(Matrix x, Matrix factor) {
    Storage slope = Scratch.like(x).storage;
    Storage u = argument(x, slope);
    // x·u′ = 3 · (u − ⅔·a·x)
    Dispatch.addScaled(u, -2 * A / 3, slope, slope);
    Dispatch.exp(u, -1, u);
    Dispatch.multiply(slope, u, slope);
    Dispatch.scaleAndShift(u, 0, u.size(), 1, 1, u);
    Dispatch.divide(slope, u, slope);
    Dispatch.scaleAndShift(slope, 0, slope.size(), 3, 1, slope);
    Dispatch.divide(slope, u, slope);
    Dispatch.multiply(factor.storage, slope, factor.storage);
  }

  /** Sets {@code held} to x within its bounds, and returns its u. */
  private static Storage argument(Matrix x, Storage held) {
    Storage u = Scratch.get().second.reshape(x.rows(), x.columns()).storage;
    Dispatch.clamp(x.storage, -FLAT, FLAT, held);
    Dispatch.multiply(held, held, u);
    Dispatch.scaleAndShift(u, 0, u.size(), B, A, u);
    Dispatch.multiply(u, held, u);
    return u;
  }
}
