package dev.lra.numeric.kernel;

import static dev.lra.numeric.kernel.Lanes.COUNT;
import static dev.lra.numeric.kernel.Lanes.EXACT;
import static dev.lra.numeric.kernel.Lanes.FLOATS;
import static dev.lra.numeric.kernel.Lanes.INTS;
import static jdk.incubator.vector.FloatVector.fromArray;

import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;

/** Transposes strips of as many rows as a vector has lanes, 8 or 16, eight columns at a time. */
final class VectorTranspose {
  static final int COLUMNS = 8;

  /**
   * This kernel is so long that all its results need the cast that {@link Lanes#EXACT} explains.
   */
  private static final Class<? extends IntVector> INT =
      INTS.vectorType().asSubclass(IntVector.class);

  private static final VectorShuffle<Integer> SWAP_4 = VectorShuffle.fromOp(INTS, i -> i ^ 4);
  private static final VectorShuffle<Integer> SWAP_2 = VectorShuffle.fromOp(INTS, i -> i ^ 2);
  private static final VectorShuffle<Integer> SWAP_1 = VectorShuffle.fromOp(INTS, i -> i ^ 1);
  private static final IntVector UPPER_8 = lanesWithBit(8);
  private static final IntVector UPPER_4 = lanesWithBit(4);
  private static final IntVector UPPER_2 = lanesWithBit(2);
  private static final IntVector UPPER_1 = lanesWithBit(1);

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
      IntVector r0 = INT.cast(fromArray(FLOATS, in, from).reinterpretAsInts());
      IntVector r1 = INT.cast(fromArray(FLOATS, in, from + step).reinterpretAsInts());
      IntVector r2 = INT.cast(fromArray(FLOATS, in, from + 2 * step).reinterpretAsInts());
      IntVector r3 = INT.cast(fromArray(FLOATS, in, from + 3 * step).reinterpretAsInts());
      IntVector r4 = INT.cast(fromArray(FLOATS, in, from + 4 * step).reinterpretAsInts());
      IntVector r5 = INT.cast(fromArray(FLOATS, in, from + 5 * step).reinterpretAsInts());
      IntVector r6 = INT.cast(fromArray(FLOATS, in, from + 6 * step).reinterpretAsInts());
      IntVector r7 = INT.cast(fromArray(FLOATS, in, from + 7 * step).reinterpretAsInts());
      if (COUNT == 16) {
        // The upper half of each vector takes the same columns from eight rows further down.
        int below = from + 8 * step - 8;
        IntVector b0 = INT.cast(fromArray(FLOATS, in, below).reinterpretAsInts());
        r0 = INT.cast(r0.bitwiseBlend(b0, UPPER_8));
        IntVector b1 = INT.cast(fromArray(FLOATS, in, below + step).reinterpretAsInts());
        r1 = INT.cast(r1.bitwiseBlend(b1, UPPER_8));
        IntVector b2 = INT.cast(fromArray(FLOATS, in, below + 2 * step).reinterpretAsInts());
        r2 = INT.cast(r2.bitwiseBlend(b2, UPPER_8));
        IntVector b3 = INT.cast(fromArray(FLOATS, in, below + 3 * step).reinterpretAsInts());
        r3 = INT.cast(r3.bitwiseBlend(b3, UPPER_8));
        IntVector b4 = INT.cast(fromArray(FLOATS, in, below + 4 * step).reinterpretAsInts());
        r4 = INT.cast(r4.bitwiseBlend(b4, UPPER_8));
        IntVector b5 = INT.cast(fromArray(FLOATS, in, below + 5 * step).reinterpretAsInts());
        r5 = INT.cast(r5.bitwiseBlend(b5, UPPER_8));
        IntVector b6 = INT.cast(fromArray(FLOATS, in, below + 6 * step).reinterpretAsInts());
        r6 = INT.cast(r6.bitwiseBlend(b6, UPPER_8));
        IntVector b7 = INT.cast(fromArray(FLOATS, in, below + 7 * step).reinterpretAsInts());
        r7 = INT.cast(r7.bitwiseBlend(b7, UPPER_8));
      }
      IntVector s0 = INT.cast(r0.bitwiseBlend(INT.cast(r4.rearrange(SWAP_4)), UPPER_4));
      IntVector s1 = INT.cast(r1.bitwiseBlend(INT.cast(r5.rearrange(SWAP_4)), UPPER_4));
      IntVector s2 = INT.cast(r2.bitwiseBlend(INT.cast(r6.rearrange(SWAP_4)), UPPER_4));
      IntVector s3 = INT.cast(r3.bitwiseBlend(INT.cast(r7.rearrange(SWAP_4)), UPPER_4));
      IntVector s4 = INT.cast(INT.cast(r0.rearrange(SWAP_4)).bitwiseBlend(r4, UPPER_4));
      IntVector s5 = INT.cast(INT.cast(r1.rearrange(SWAP_4)).bitwiseBlend(r5, UPPER_4));
      IntVector s6 = INT.cast(INT.cast(r2.rearrange(SWAP_4)).bitwiseBlend(r6, UPPER_4));
      IntVector s7 = INT.cast(INT.cast(r3.rearrange(SWAP_4)).bitwiseBlend(r7, UPPER_4));
      IntVector t0 = INT.cast(s0.bitwiseBlend(INT.cast(s2.rearrange(SWAP_2)), UPPER_2));
      IntVector t1 = INT.cast(s1.bitwiseBlend(INT.cast(s3.rearrange(SWAP_2)), UPPER_2));
      IntVector t2 = INT.cast(INT.cast(s0.rearrange(SWAP_2)).bitwiseBlend(s2, UPPER_2));
      IntVector t3 = INT.cast(INT.cast(s1.rearrange(SWAP_2)).bitwiseBlend(s3, UPPER_2));
      IntVector t4 = INT.cast(s4.bitwiseBlend(INT.cast(s6.rearrange(SWAP_2)), UPPER_2));
      IntVector t5 = INT.cast(s5.bitwiseBlend(INT.cast(s7.rearrange(SWAP_2)), UPPER_2));
      IntVector t6 = INT.cast(INT.cast(s4.rearrange(SWAP_2)).bitwiseBlend(s6, UPPER_2));
      IntVector t7 = INT.cast(INT.cast(s5.rearrange(SWAP_2)).bitwiseBlend(s7, UPPER_2));
      IntVector u0 = INT.cast(t0.bitwiseBlend(INT.cast(t1.rearrange(SWAP_1)), UPPER_1));
      IntVector u1 = INT.cast(INT.cast(t0.rearrange(SWAP_1)).bitwiseBlend(t1, UPPER_1));
      IntVector u2 = INT.cast(t2.bitwiseBlend(INT.cast(t3.rearrange(SWAP_1)), UPPER_1));
      IntVector u3 = INT.cast(INT.cast(t2.rearrange(SWAP_1)).bitwiseBlend(t3, UPPER_1));
      IntVector u4 = INT.cast(t4.bitwiseBlend(INT.cast(t5.rearrange(SWAP_1)), UPPER_1));
      IntVector u5 = INT.cast(INT.cast(t4.rearrange(SWAP_1)).bitwiseBlend(t5, UPPER_1));
      IntVector u6 = INT.cast(t6.bitwiseBlend(INT.cast(t7.rearrange(SWAP_1)), UPPER_1));
      IntVector u7 = INT.cast(INT.cast(t6.rearrange(SWAP_1)).bitwiseBlend(t7, UPPER_1));
      EXACT.cast(u0.reinterpretAsFloats()).intoArray(out, to);
      EXACT.cast(u1.reinterpretAsFloats()).intoArray(out, to + outStride);
      EXACT.cast(u2.reinterpretAsFloats()).intoArray(out, to + 2 * outStride);
      EXACT.cast(u3.reinterpretAsFloats()).intoArray(out, to + 3 * outStride);
      EXACT.cast(u4.reinterpretAsFloats()).intoArray(out, to + 4 * outStride);
      EXACT.cast(u5.reinterpretAsFloats()).intoArray(out, to + 5 * outStride);
      EXACT.cast(u6.reinterpretAsFloats()).intoArray(out, to + 6 * outStride);
      EXACT.cast(u7.reinterpretAsFloats()).intoArray(out, to + 7 * outStride);
    }
  }

  /** A mask made of bits, since JDK 17 spends a comparison on every use of a real one. */
  private static IntVector lanesWithBit(int bit) {
    return IntVector.fromArray(
        INTS, IntStream.range(0, COUNT).map(i -> (i & bit) == 0 ? 0 : -1).toArray(), 0);
  }
}
