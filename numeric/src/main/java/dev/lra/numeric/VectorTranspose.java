package dev.lra.numeric;

import static dev.lra.numeric.Lanes.COUNT;
import static dev.lra.numeric.Lanes.FLOATS;
import static dev.lra.numeric.Lanes.INTS;
import static jdk.incubator.vector.FloatVector.fromArray;

import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;

/** Transposes strips of as many rows as a vector has lanes, 8 or 16, eight columns at a time. */
final class VectorTranspose {
  static final int COLUMNS = 8;

  private static final VectorShuffle<Integer> SWAP_4 = VectorShuffle.fromOp(INTS, i -> i ^ 4);
  private static final VectorShuffle<Integer> SWAP_2 = VectorShuffle.fromOp(INTS, i -> i ^ 2);
  private static final VectorShuffle<Integer> SWAP_1 = VectorShuffle.fromOp(INTS, i -> i ^ 1);
  private static final IntVector UPPER_8 = lanesWithBit(8);
  private static final IntVector UPPER_4 = lanesWithBit(4);
  private static final IntVector UPPER_2 = lanesWithBit(2);
  private static final IntVector UPPER_1 = lanesWithBit(1);

  private VectorTranspose() {}

  /** Swaps the off-diagonal 4 × 4 quarters, then the 2 × 2 within each, then single elements. */
  static void strip(Matrix source, int first, int columns, Matrix target, int firstOut) {
    float[] in = source.data;
    float[] out = target.data;
    int inStride = source.stride;
    int outStride = target.stride;
    for (int column = 0; column < columns; column += COLUMNS) {
      int from = first + column;
      int to = firstOut + column * outStride;
      IntVector r0 = fromArray(FLOATS, in, from).reinterpretAsInts();
      IntVector r1 = fromArray(FLOATS, in, from + inStride).reinterpretAsInts();
      IntVector r2 = fromArray(FLOATS, in, from + 2 * inStride).reinterpretAsInts();
      IntVector r3 = fromArray(FLOATS, in, from + 3 * inStride).reinterpretAsInts();
      IntVector r4 = fromArray(FLOATS, in, from + 4 * inStride).reinterpretAsInts();
      IntVector r5 = fromArray(FLOATS, in, from + 5 * inStride).reinterpretAsInts();
      IntVector r6 = fromArray(FLOATS, in, from + 6 * inStride).reinterpretAsInts();
      IntVector r7 = fromArray(FLOATS, in, from + 7 * inStride).reinterpretAsInts();
      if (COUNT == 16) {
        // The upper half of each vector takes the same columns from eight rows further down.
        int below = from + 8 * inStride - 8;
        r0 = r0.bitwiseBlend(fromArray(FLOATS, in, below).reinterpretAsInts(), UPPER_8);
        r1 = r1.bitwiseBlend(fromArray(FLOATS, in, below + inStride).reinterpretAsInts(), UPPER_8);
        r2 =
            r2.bitwiseBlend(
                fromArray(FLOATS, in, below + 2 * inStride).reinterpretAsInts(), UPPER_8);
        r3 =
            r3.bitwiseBlend(
                fromArray(FLOATS, in, below + 3 * inStride).reinterpretAsInts(), UPPER_8);
        r4 =
            r4.bitwiseBlend(
                fromArray(FLOATS, in, below + 4 * inStride).reinterpretAsInts(), UPPER_8);
        r5 =
            r5.bitwiseBlend(
                fromArray(FLOATS, in, below + 5 * inStride).reinterpretAsInts(), UPPER_8);
        r6 =
            r6.bitwiseBlend(
                fromArray(FLOATS, in, below + 6 * inStride).reinterpretAsInts(), UPPER_8);
        r7 =
            r7.bitwiseBlend(
                fromArray(FLOATS, in, below + 7 * inStride).reinterpretAsInts(), UPPER_8);
      }
      IntVector s0 = r0.bitwiseBlend(r4.rearrange(SWAP_4), UPPER_4);
      IntVector s1 = r1.bitwiseBlend(r5.rearrange(SWAP_4), UPPER_4);
      IntVector s2 = r2.bitwiseBlend(r6.rearrange(SWAP_4), UPPER_4);
      IntVector s3 = r3.bitwiseBlend(r7.rearrange(SWAP_4), UPPER_4);
      IntVector s4 = r0.rearrange(SWAP_4).bitwiseBlend(r4, UPPER_4);
      IntVector s5 = r1.rearrange(SWAP_4).bitwiseBlend(r5, UPPER_4);
      IntVector s6 = r2.rearrange(SWAP_4).bitwiseBlend(r6, UPPER_4);
      IntVector s7 = r3.rearrange(SWAP_4).bitwiseBlend(r7, UPPER_4);
      IntVector t0 = s0.bitwiseBlend(s2.rearrange(SWAP_2), UPPER_2);
      IntVector t1 = s1.bitwiseBlend(s3.rearrange(SWAP_2), UPPER_2);
      IntVector t2 = s0.rearrange(SWAP_2).bitwiseBlend(s2, UPPER_2);
      IntVector t3 = s1.rearrange(SWAP_2).bitwiseBlend(s3, UPPER_2);
      IntVector t4 = s4.bitwiseBlend(s6.rearrange(SWAP_2), UPPER_2);
      IntVector t5 = s5.bitwiseBlend(s7.rearrange(SWAP_2), UPPER_2);
      IntVector t6 = s4.rearrange(SWAP_2).bitwiseBlend(s6, UPPER_2);
      IntVector t7 = s5.rearrange(SWAP_2).bitwiseBlend(s7, UPPER_2);
      IntVector u0 = t0.bitwiseBlend(t1.rearrange(SWAP_1), UPPER_1);
      IntVector u1 = t0.rearrange(SWAP_1).bitwiseBlend(t1, UPPER_1);
      IntVector u2 = t2.bitwiseBlend(t3.rearrange(SWAP_1), UPPER_1);
      IntVector u3 = t2.rearrange(SWAP_1).bitwiseBlend(t3, UPPER_1);
      IntVector u4 = t4.bitwiseBlend(t5.rearrange(SWAP_1), UPPER_1);
      IntVector u5 = t4.rearrange(SWAP_1).bitwiseBlend(t5, UPPER_1);
      IntVector u6 = t6.bitwiseBlend(t7.rearrange(SWAP_1), UPPER_1);
      IntVector u7 = t6.rearrange(SWAP_1).bitwiseBlend(t7, UPPER_1);
      u0.reinterpretAsFloats().intoArray(out, to);
      u1.reinterpretAsFloats().intoArray(out, to + outStride);
      u2.reinterpretAsFloats().intoArray(out, to + 2 * outStride);
      u3.reinterpretAsFloats().intoArray(out, to + 3 * outStride);
      u4.reinterpretAsFloats().intoArray(out, to + 4 * outStride);
      u5.reinterpretAsFloats().intoArray(out, to + 5 * outStride);
      u6.reinterpretAsFloats().intoArray(out, to + 6 * outStride);
      u7.reinterpretAsFloats().intoArray(out, to + 7 * outStride);
    }
  }

  /** A mask made of bits, since JDK 17 spends a comparison on every use of a real one. */
  private static IntVector lanesWithBit(int bit) {
    return IntVector.fromArray(
        INTS, IntStream.range(0, COUNT).map(i -> (i & bit) == 0 ? 0 : -1).toArray(), 0);
  }
}
