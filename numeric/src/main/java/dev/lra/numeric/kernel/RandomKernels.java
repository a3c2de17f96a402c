package dev.lra.numeric.kernel;

import static dev.lra.numeric.kernel.FunctionKernels.F11;
import static dev.lra.numeric.kernel.FunctionKernels.F3;
import static dev.lra.numeric.kernel.FunctionKernels.F5;
import static dev.lra.numeric.kernel.FunctionKernels.F7;
import static dev.lra.numeric.kernel.FunctionKernels.F9;
import static dev.lra.numeric.kernel.FunctionKernels.ONE_BITS;
import static dev.lra.numeric.kernel.Platform.fma;

/** The kernels behind {@code RandomStream}. They run over the padding too. */
interface RandomKernels {
  /** The hash's multipliers: 2³² over the golden ratio, and the two of MurmurHash3's finaliser. */
  int FIRST = 0x9E3779B1;

  int SECOND = 0x85EBCA6B;
  int THIRD = 0xC2B2AE35;

  /** Taken from a float in [1, 2), this leaves an odd multiple of 2⁻²⁴: never 0 and never 1. */
  float BELOW_ONE = 1 - 0x1p-24f;

  float PI = (float) Math.PI;

  /** Each element is a hash of the key and its place, so no element waits for another. */
  default void uniform(long key, Storage out) {
    for (int i = 0, size = out.size(); i < size; i++) {
      int bits = (i + (int) key) * FIRST;
      bits = ((bits ^ (bits >>> 16)) + (int) (key >>> 32)) * SECOND;
      bits = (bits ^ (bits >>> 13)) * THIRD;
      bits ^= bits >>> 16;
      out.data[out.offset + i] = Float.intBitsToFloat((bits >>> 9) | ONE_BITS) - BELOW_ONE;
    }
  }

  /** out = 1 where the uniform number is below the probability, otherwise 0. */
  default void below(Storage uniform, Storage probability, Storage out) {
    for (int i = 0, size = uniform.size(); i < size; i++) {
      out.data[out.offset + i] =
          uniform.data[uniform.offset + i] < probability.data[probability.offset + i] ? 1 : 0;
    }
  }

  /** Makes normal numbers from the logarithms of uniform numbers and from further ones. */
  default void boxMuller(Storage logs, Storage uniform, float deviation, Storage out) {
    for (int i = 0, size = logs.size(); i < size; i++) {
      // The sine over half a turn has the same distribution as over a whole one.
      float angle = fma(uniform.data[uniform.offset + i], PI, -PI / 2);
      float square = angle * angle;
      float q = fma(fma(fma(fma(square, -F11, F9), square, -F7), square, F5), square, -F3);
      float sine = fma(q * square, angle, angle);
      out.data[out.offset + i] =
          (float) Math.sqrt(logs.data[logs.offset + i] * -2) * sine * deviation;
    }
  }
}
