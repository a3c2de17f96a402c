package dev.lra.numeric.kernel;

import static dev.lra.numeric.kernel.Lanes.COUNT;
import static dev.lra.numeric.kernel.Lanes.EXACT;
import static dev.lra.numeric.kernel.Lanes.FLOATS;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * Transposes strips of as many rows as a vector has lanes, 8 or 16, eight columns at a time. The
 * kernel is so long that all its results need the cast that {@link Lanes#EXACT} explains. Blending
 * ints by their bits takes three operations each, and JDK 17 boxed one such kernel in thirty.
 */
final class VectorTranspose {
  static final int COLUMNS = 8;

  private static final VectorShuffle<Float> SWAP_4 = VectorShuffle.fromOp(FLOATS, i -> i ^ 4);
  private static final VectorShuffle<Float> SWAP_2 = VectorShuffle.fromOp(FLOATS, i -> i ^ 2);
  private static final VectorShuffle<Float> SWAP_1 = VectorShuffle.fromOp(FLOATS, i -> i ^ 1);
  private static final VectorMask<Float> UPPER_8 = lanesWithBit(8);
  private static final VectorMask<Float> UPPER_4 = lanesWithBit(4);
  private static final VectorMask<Float> UPPER_2 = lanesWithBit(2);
  private static final VectorMask<Float> UPPER_1 = lanesWithBit(1);

  private VectorTranspose() {}

  /** Swaps the off-diagonal 4 × 4 quarters, then the 2 × 2 within each, then single elements. */
  static void strip(Storage source, int first, int columns, Storage target, int firstOut) {
    float[] in = source.data;
    float[] out = target.data;
    int step = source.stride;
    int outStride = target.stride;
    for (int column = 0; column < columns; column += COLUMNS) {
      int from = first + column;
      int to = firstOut + column * outStride;
      FloatVector r0 = EXACT.cast(fromArray(FLOATS, in, from));
      FloatVector r1 = EXACT.cast(fromArray(FLOATS, in, from + step));
      FloatVector r2 = EXACT.cast(fromArray(FLOATS, in, from + 2 * step));
      FloatVector r3 = EXACT.cast(fromArray(FLOATS, in, from + 3 * step));
      FloatVector r4 = EXACT.cast(fromArray(FLOATS, in, from + 4 * step));
      FloatVector r5 = EXACT.cast(fromArray(FLOATS, in, from + 5 * step));
      FloatVector r6 = EXACT.cast(fromArray(FLOATS, in, from + 6 * step));
      FloatVector r7 = EXACT.cast(fromArray(FLOATS, in, from + 7 * step));
      if (COUNT == 16) {
        // The upper half of each vector takes the same columns from eight rows further down.
        int below = from + 8 * step - 8;
        FloatVector b0 = EXACT.cast(fromArray(FLOATS, in, below));
        r0 = EXACT.cast(r0.blend(b0, UPPER_8));
        FloatVector b1 = EXACT.cast(fromArray(FLOATS, in, below + step));
        r1 = EXACT.cast(r1.blend(b1, UPPER_8));
        FloatVector b2 = EXACT.cast(fromArray(FLOATS, in, below + 2 * step));
        r2 = EXACT.cast(r2.blend(b2, UPPER_8));
        FloatVector b3 = EXACT.cast(fromArray(FLOATS, in, below + 3 * step));
        r3 = EXACT.cast(r3.blend(b3, UPPER_8));
        FloatVector b4 = EXACT.cast(fromArray(FLOATS, in, below + 4 * step));
        r4 = EXACT.cast(r4.blend(b4, UPPER_8));
        FloatVector b5 = EXACT.cast(fromArray(FLOATS, in, below + 5 * step));
        r5 = EXACT.cast(r5.blend(b5, UPPER_8));
        FloatVector b6 = EXACT.cast(fromArray(FLOATS, in, below + 6 * step));
        r6 = EXACT.cast(r6.blend(b6, UPPER_8));
        FloatVector b7 = EXACT.cast(fromArray(FLOATS, in, below + 7 * step));
        r7 = EXACT.cast(r7.blend(b7, UPPER_8));
      }
      FloatVector s0 = EXACT.cast(r0.blend(EXACT.cast(r4.rearrange(SWAP_4)), UPPER_4));
      FloatVector s1 = EXACT.cast(r1.blend(EXACT.cast(r5.rearrange(SWAP_4)), UPPER_4));
      FloatVector s2 = EXACT.cast(r2.blend(EXACT.cast(r6.rearrange(SWAP_4)), UPPER_4));
      FloatVector s3 = EXACT.cast(r3.blend(EXACT.cast(r7.rearrange(SWAP_4)), UPPER_4));
      FloatVector s4 = EXACT.cast(EXACT.cast(r0.rearrange(SWAP_4)).blend(r4, UPPER_4));
      FloatVector s5 = EXACT.cast(EXACT.cast(r1.rearrange(SWAP_4)).blend(r5, UPPER_4));
      FloatVector s6 = EXACT.cast(EXACT.cast(r2.rearrange(SWAP_4)).blend(r6, UPPER_4));
      FloatVector s7 = EXACT.cast(EXACT.cast(r3.rearrange(SWAP_4)).blend(r7, UPPER_4));
      FloatVector t0 = EXACT.cast(s0.blend(EXACT.cast(s2.rearrange(SWAP_2)), UPPER_2));
      FloatVector t1 = EXACT.cast(s1.blend(EXACT.cast(s3.rearrange(SWAP_2)), UPPER_2));
      FloatVector t2 = EXACT.cast(EXACT.cast(s0.rearrange(SWAP_2)).blend(s2, UPPER_2));
      FloatVector t3 = EXACT.cast(EXACT.cast(s1.rearrange(SWAP_2)).blend(s3, UPPER_2));
      FloatVector t4 = EXACT.cast(s4.blend(EXACT.cast(s6.rearrange(SWAP_2)), UPPER_2));
      FloatVector t5 = EXACT.cast(s5.blend(EXACT.cast(s7.rearrange(SWAP_2)), UPPER_2));
      FloatVector t6 = EXACT.cast(EXACT.cast(s4.rearrange(SWAP_2)).blend(s6, UPPER_2));
      FloatVector t7 = EXACT.cast(EXACT.cast(s5.rearrange(SWAP_2)).blend(s7, UPPER_2));
      FloatVector u0 = EXACT.cast(t0.blend(EXACT.cast(t1.rearrange(SWAP_1)), UPPER_1));
      FloatVector u1 = EXACT.cast(EXACT.cast(t0.rearrange(SWAP_1)).blend(t1, UPPER_1));
      FloatVector u2 = EXACT.cast(t2.blend(EXACT.cast(t3.rearrange(SWAP_1)), UPPER_1));
      FloatVector u3 = EXACT.cast(EXACT.cast(t2.rearrange(SWAP_1)).blend(t3, UPPER_1));
      FloatVector u4 = EXACT.cast(t4.blend(EXACT.cast(t5.rearrange(SWAP_1)), UPPER_1));
      FloatVector u5 = EXACT.cast(EXACT.cast(t4.rearrange(SWAP_1)).blend(t5, UPPER_1));
      FloatVector u6 = EXACT.cast(t6.blend(EXACT.cast(t7.rearrange(SWAP_1)), UPPER_1));
      FloatVector u7 = EXACT.cast(EXACT.cast(t6.rearrange(SWAP_1)).blend(t7, UPPER_1));
      u0.intoArray(out, to);
      u1.intoArray(out, to + outStride);
      u2.intoArray(out, to + 2 * outStride);
      u3.intoArray(out, to + 3 * outStride);
      u4.intoArray(out, to + 4 * outStride);
      u5.intoArray(out, to + 5 * outStride);
      u6.intoArray(out, to + 6 * outStride);
      u7.intoArray(out, to + 7 * outStride);
    }
  }

  private static VectorMask<Float> lanesWithBit(int bit) {
    boolean[] lanes = new boolean[COUNT];
    for (int lane = 0; lane < COUNT; lane++) {
      lanes[lane] = (lane & bit) != 0;
    }
    return VectorMask.fromArray(FLOATS, lanes, 0);
  }
}
