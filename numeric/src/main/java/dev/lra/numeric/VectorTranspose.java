package dev.lra.numeric;

import static dev.lra.numeric.Lanes.COUNT;
import static dev.lra.numeric.Lanes.FLOATS;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/** Transposes a block of 8 columns and as many rows as a vector has lanes, which is 8 or 16. */
final class VectorTranspose {
  static final int COLUMNS = 8;

  private static final VectorShuffle<Float> SWAP_4 = VectorShuffle.fromOp(FLOATS, i -> i ^ 4);
  private static final VectorShuffle<Float> SWAP_2 = VectorShuffle.fromOp(FLOATS, i -> i ^ 2);
  private static final VectorShuffle<Float> SWAP_1 = VectorShuffle.fromOp(FLOATS, i -> i ^ 1);
  private static final VectorMask<Float> UPPER_8 = VectorMask.fromLong(FLOATS, 0xFF00);
  private static final VectorMask<Float> UPPER_4 = VectorMask.fromLong(FLOATS, 0xF0F0);
  private static final VectorMask<Float> UPPER_2 = VectorMask.fromLong(FLOATS, 0xCCCC);
  private static final VectorMask<Float> UPPER_1 = VectorMask.fromLong(FLOATS, 0xAAAA);

  private VectorTranspose() {}

  /** Swaps the off-diagonal 4 × 4 quarters, then the 2 × 2 within each, then single elements. */
  static void block(float[] in, int from, int inStride, float[] out, int to, int outStride) {
    FloatVector r0 = fromArray(FLOATS, in, from);
    FloatVector r1 = fromArray(FLOATS, in, from + inStride);
    FloatVector r2 = fromArray(FLOATS, in, from + 2 * inStride);
    FloatVector r3 = fromArray(FLOATS, in, from + 3 * inStride);
    FloatVector r4 = fromArray(FLOATS, in, from + 4 * inStride);
    FloatVector r5 = fromArray(FLOATS, in, from + 5 * inStride);
    FloatVector r6 = fromArray(FLOATS, in, from + 6 * inStride);
    FloatVector r7 = fromArray(FLOATS, in, from + 7 * inStride);
    if (COUNT == 16) {
      // The upper half of each vector takes the same columns from eight rows further down.
      int below = from + 8 * inStride - 8;
      r0 = r0.blend(fromArray(FLOATS, in, below), UPPER_8);
      r1 = r1.blend(fromArray(FLOATS, in, below + inStride), UPPER_8);
      r2 = r2.blend(fromArray(FLOATS, in, below + 2 * inStride), UPPER_8);
      r3 = r3.blend(fromArray(FLOATS, in, below + 3 * inStride), UPPER_8);
      r4 = r4.blend(fromArray(FLOATS, in, below + 4 * inStride), UPPER_8);
      r5 = r5.blend(fromArray(FLOATS, in, below + 5 * inStride), UPPER_8);
      r6 = r6.blend(fromArray(FLOATS, in, below + 6 * inStride), UPPER_8);
      r7 = r7.blend(fromArray(FLOATS, in, below + 7 * inStride), UPPER_8);
    }
    FloatVector s0 = r0.blend(r4.rearrange(SWAP_4), UPPER_4);
    FloatVector s1 = r1.blend(r5.rearrange(SWAP_4), UPPER_4);
    FloatVector s2 = r2.blend(r6.rearrange(SWAP_4), UPPER_4);
    FloatVector s3 = r3.blend(r7.rearrange(SWAP_4), UPPER_4);
    FloatVector s4 = r0.rearrange(SWAP_4).blend(r4, UPPER_4);
    FloatVector s5 = r1.rearrange(SWAP_4).blend(r5, UPPER_4);
    FloatVector s6 = r2.rearrange(SWAP_4).blend(r6, UPPER_4);
    FloatVector s7 = r3.rearrange(SWAP_4).blend(r7, UPPER_4);
    FloatVector t0 = s0.blend(s2.rearrange(SWAP_2), UPPER_2);
    FloatVector t1 = s1.blend(s3.rearrange(SWAP_2), UPPER_2);
    FloatVector t2 = s0.rearrange(SWAP_2).blend(s2, UPPER_2);
    FloatVector t3 = s1.rearrange(SWAP_2).blend(s3, UPPER_2);
    FloatVector t4 = s4.blend(s6.rearrange(SWAP_2), UPPER_2);
    FloatVector t5 = s5.blend(s7.rearrange(SWAP_2), UPPER_2);
    FloatVector t6 = s4.rearrange(SWAP_2).blend(s6, UPPER_2);
    FloatVector t7 = s5.rearrange(SWAP_2).blend(s7, UPPER_2);
    t0.blend(t1.rearrange(SWAP_1), UPPER_1).intoArray(out, to);
    t0.rearrange(SWAP_1).blend(t1, UPPER_1).intoArray(out, to + outStride);
    t2.blend(t3.rearrange(SWAP_1), UPPER_1).intoArray(out, to + 2 * outStride);
    t2.rearrange(SWAP_1).blend(t3, UPPER_1).intoArray(out, to + 3 * outStride);
    t4.blend(t5.rearrange(SWAP_1), UPPER_1).intoArray(out, to + 4 * outStride);
    t4.rearrange(SWAP_1).blend(t5, UPPER_1).intoArray(out, to + 5 * outStride);
    t6.blend(t7.rearrange(SWAP_1), UPPER_1).intoArray(out, to + 6 * outStride);
    t6.rearrange(SWAP_1).blend(t7, UPPER_1).intoArray(out, to + 7 * outStride);
  }
}
