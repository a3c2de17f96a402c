package dev.lra.numeric;

import static dev.lra.numeric.Platform.fma;
import static dev.lra.numeric.Series.F11;
import static dev.lra.numeric.Series.F3;
import static dev.lra.numeric.Series.F5;
import static dev.lra.numeric.Series.F7;
import static dev.lra.numeric.Series.F9;
import static dev.lra.numeric.Series.ONE_BITS;

/** Random matrices, one element at a time. */
final class PlainRandom implements RandomKernels {
  @Override
  public void uniform(long key, Matrix out) {
    for (int i = 0, size = out.size(); i < size; i++) {
      int bits = (i + (int) key) * FIRST;
      bits = ((bits ^ (bits >>> 16)) + (int) (key >>> 32)) * SECOND;
      bits = (bits ^ (bits >>> 13)) * THIRD;
      bits ^= bits >>> 16;
      out.data[out.offset + i] = Float.intBitsToFloat((bits >>> 9) | ONE_BITS) - BELOW_ONE;
    }
  }

  @Override
  public void below(Matrix uniform, Matrix probability, Matrix out) {
    for (int i = 0, size = uniform.size(); i < size; i++) {
      out.data[out.offset + i] =
          uniform.data[uniform.offset + i] < probability.data[probability.offset + i] ? 1 : 0;
    }
  }

  @Override
  public void boxMuller(Matrix logs, Matrix uniform, float deviation, Matrix out) {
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
