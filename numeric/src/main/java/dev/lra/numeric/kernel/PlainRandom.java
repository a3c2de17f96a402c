package dev.lra.numeric.kernel;

import static dev.lra.numeric.kernel.FunctionConstants.F11;
import static dev.lra.numeric.kernel.FunctionConstants.F3;
import static dev.lra.numeric.kernel.FunctionConstants.F5;
import static dev.lra.numeric.kernel.FunctionConstants.F7;
import static dev.lra.numeric.kernel.FunctionConstants.F9;
import static dev.lra.numeric.kernel.FunctionConstants.ONE_BITS;
import static dev.lra.numeric.kernel.Platform.fma;

/** Random matrices, one element at a time. */
final class PlainRandom implements RandomKernels {
  @Override
  public void uniform(long key, Storage out) {
    for (int i = 0, size = out.size(); i < size; i++) {
      int bits = (i + (int) key) * FIRST;
      bits = ((bits ^ (bits >>> 16)) + (int) (key >>> 32)) * SECOND;
      bits = (bits ^ (bits >>> 13)) * THIRD;
      bits ^= bits >>> 16;
      out.data[out.offset + i] = Float.intBitsToFloat((bits >>> 9) | ONE_BITS) - BELOW_ONE;
    }
  }

  @Override
  public void below(Storage uniform, Storage probability, Storage out) {
    for (int i = 0, size = uniform.size(); i < size; i++) {
      out.data[out.offset + i] =
          uniform.data[uniform.offset + i] < probability.data[probability.offset + i] ? 1 : 0;
    }
  }

  @Override
  public void boxMuller(Storage logs, Storage uniform, float deviation, Storage out) {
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
