package dev.lra.numeric.kernel;

import static dev.lra.numeric.kernel.FunctionKernels.F11;
import static dev.lra.numeric.kernel.FunctionKernels.F3;
import static dev.lra.numeric.kernel.FunctionKernels.F5;
import static dev.lra.numeric.kernel.FunctionKernels.F7;
import static dev.lra.numeric.kernel.FunctionKernels.F9;
import static dev.lra.numeric.kernel.FunctionKernels.ONE_BITS;
import static dev.lra.numeric.kernel.Lanes.COUNT;
import static dev.lra.numeric.kernel.Lanes.EXACT;
import static dev.lra.numeric.kernel.Lanes.FLOATS;
import static dev.lra.numeric.kernel.Lanes.INTS;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** {@link RandomKernels} on vectors. */
@SuppressWarnings("serial")
final class VectorRandom extends NotInlined implements RandomKernels {
  private static final int[] LANE = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

  @Override
  public void uniform(long key, Storage out) {
    for (int i = 0, size = out.size(); i < size; i += COUNT) {
      IntVector bits = IntVector.fromArray(INTS, LANE, 0).add(i + (int) key).mul(FIRST);
      bits = bits.lanewise(XOR, bits.lanewise(LSHR, 16)).add((int) (key >>> 32)).mul(SECOND);
      bits = bits.lanewise(XOR, bits.lanewise(LSHR, 13)).mul(THIRD);
      bits = bits.lanewise(XOR, bits.lanewise(LSHR, 16));
      FloatVector result = bits.lanewise(LSHR, 9).or(ONE_BITS).reinterpretAsFloats().sub(BELOW_ONE);
      EXACT.cast(result).intoArray(out.data, out.offset + i);
    }
  }

  @Override
  public void below(Storage uniform, Storage probability, Storage out) {
    for (int i = 0, size = uniform.size(); i < size; i += COUNT) {
      FloatVector.zero(FLOATS)
          .blend(
              1f,
              fromArray(FLOATS, uniform.data, uniform.offset + i)
                  .compare(LT, fromArray(FLOATS, probability.data, probability.offset + i)))
          .intoArray(out.data, out.offset + i);
    }
  }

  @Override
  public void boxMuller(Storage logs, Storage uniform, float deviation, Storage out) {
    for (int i = 0, size = logs.size(); i < size; i += COUNT) {
      FloatVector angle = fromArray(FLOATS, uniform.data, uniform.offset + i).fma(PI, -PI / 2);
      FloatVector square = angle.mul(angle);
      FloatVector q = square.fma(-F11, F9);
      q = q.fma(square, broadcast(FLOATS, -F7));
      q = q.fma(square, broadcast(FLOATS, F5));
      q = q.fma(square, broadcast(FLOATS, -F3));
      FloatVector sine = q.mul(square).fma(angle, angle);
      FloatVector result =
          fromArray(FLOATS, logs.data, logs.offset + i).mul(-2).sqrt().mul(sine).mul(deviation);
      EXACT.cast(result).intoArray(out.data, out.offset + i);
    }
  }
}
