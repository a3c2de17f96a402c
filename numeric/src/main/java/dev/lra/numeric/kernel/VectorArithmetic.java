package dev.lra.numeric.kernel;

import static dev.lra.numeric.kernel.FunctionKernels.ROUNDER;
import static dev.lra.numeric.kernel.FunctionKernels.ROUNDER_BITS;
import static dev.lra.numeric.kernel.Lanes.COUNT;
import static dev.lra.numeric.kernel.Lanes.EXACT;
import static dev.lra.numeric.kernel.Lanes.FLOATS;
import static dev.lra.numeric.kernel.Lanes.INTS;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import java.util.stream.IntStream;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link ArithmeticKernels} on vectors. A narrow vector takes the 16 lanes of a sum in turns. */
@SuppressWarnings("serial")
final class VectorArithmetic extends NotInlined implements ArithmeticKernels {
  private static final Plain PLAIN = new Plain();

  /** Sixteen lanes of ones, then sixteen of zeros. */
  private static final int[] KEEP =
      IntStream.range(0, 2 * Storage.PAD).map(i -> i < Storage.PAD ? -1 : 0).toArray();

  /** As many bytes as a vector has floats. There is no such species for four. */
  private static final VectorSpecies<Byte> BYTES =
      COUNT == 16 ? ByteVector.SPECIES_128 : ByteVector.SPECIES_64;

  @Override
  public void addScaled(Storage a, float scale, Storage b, Storage out) {
    for (int i = 0, size = a.size(); i < size; i += COUNT) {
      fromArray(FLOATS, b.data, b.offset + i)
          .fma(broadcast(FLOATS, scale), fromArray(FLOATS, a.data, a.offset + i))
          .intoArray(out.data, out.offset + i);
    }
  }

  @Override
  public void multiply(Storage a, Storage b, Storage out) {
    for (int i = 0, size = a.size(); i < size; i += COUNT) {
      fromArray(FLOATS, a.data, a.offset + i)
          .mul(fromArray(FLOATS, b.data, b.offset + i))
          .intoArray(out.data, out.offset + i);
    }
  }

  @Override
  public void divide(Storage a, Storage b, Storage out) {
    for (int i = 0, size = a.size(); i < size; i += COUNT) {
      fromArray(FLOATS, a.data, a.offset + i)
          .div(fromArray(FLOATS, b.data, b.offset + i))
          .intoArray(out.data, out.offset + i);
    }
  }

  @Override
  public void scaleAndShift(Storage x, int from, int to, float scale, float shift, Storage out) {
    for (int i = from; i < to; i += COUNT) {
      fromArray(FLOATS, x.data, x.offset + i).fma(scale, shift).intoArray(out.data, out.offset + i);
    }
  }

  @Override
  public void divideBytes(byte[] bytes, int from, int count, float divisor, float[] out, int to) {
    int whole = COUNT == BYTES.length() ? count & -COUNT : 0;
    for (int i = 0; i < whole; i += COUNT) {
      IntVector signed =
          (IntVector)
              ByteVector.fromArray(BYTES, bytes, from + i)
                  .convertShape(VectorOperators.B2I, INTS, 0);
      signed
          .and(0xFF)
          .or(ROUNDER_BITS)
          .reinterpretAsFloats()
          .sub(ROUNDER)
          .div(divisor)
          .intoArray(out, to + i);
    }
    PLAIN.divideBytes(bytes, from + whole, count - whole, divisor, out, to + whole);
  }

  @Override
  public void columnSums(Storage x, Storage out) {
    for (int column = 0; column < x.stride; column += COUNT) {
      FloatVector sum = FloatVector.zero(FLOATS);
      for (int i = column, size = x.size(); i < size; i += x.stride) {
        sum = fromArray(FLOATS, x.data, x.offset + i).add(sum);
      }
      EXACT.cast(sum).intoArray(out.data, out.offset + column);
    }
  }

  @Override
  public void laneSums(Storage x, int from, int to, float[] lanes) {
    for (int lane = 0; lane < Storage.PAD; lane += COUNT) {
      FloatVector sum = FloatVector.zero(FLOATS);
      for (int i = from + lane; i < to; i += Storage.PAD) {
        sum = fromArray(FLOATS, x.data, x.offset + i).add(sum);
      }
      EXACT.cast(sum).intoArray(lanes, lane);
    }
  }

  @Override
  public void laneDots(Storage a, Storage b, int from, int to, float[] lanes) {
    for (int lane = 0; lane < Storage.PAD; lane += COUNT) {
      FloatVector even = FloatVector.zero(FLOATS);
      FloatVector odd = FloatVector.zero(FLOATS);
      int i = from + lane;
      for (; i < to - Storage.PAD; i += 2 * Storage.PAD) {
        even =
            fromArray(FLOATS, a.data, a.offset + i)
                .fma(fromArray(FLOATS, b.data, b.offset + i), even);
        odd =
            fromArray(FLOATS, a.data, a.offset + i + Storage.PAD)
                .fma(fromArray(FLOATS, b.data, b.offset + i + Storage.PAD), odd);
      }
      if (i < to) {
        fromArray(FLOATS, a.data, a.offset + i)
            .fma(fromArray(FLOATS, b.data, b.offset + i), even)
            .add(odd)
            .intoArray(lanes, lane);
      } else {
        EXACT.cast(even).add(odd).intoArray(lanes, lane);
      }
    }
  }

  @Override
  public float max(float[] values, int from, int to) {
    if (to - from < COUNT) {
      return PLAIN.max(values, from, to);
    }
    // The last vector may overlap the one before it, which a maximum does not mind.
    FloatVector max = fromArray(FLOATS, values, from);
    for (int i = from + COUNT; i < to - COUNT; i += COUNT) {
      max = fromArray(FLOATS, values, i).max(max);
    }
    return fromArray(FLOATS, values, to - COUNT).max(max).reduceLanes(VectorOperators.MAX);
  }

  @Override
  public void clearPadding(Storage x) {
    for (int column = x.columns & -COUNT; column < x.stride; column += COUNT) {
      IntVector keep = IntVector.fromArray(INTS, KEEP, Storage.PAD + column - x.columns);
      for (int i = x.offset + column, end = x.offset + x.size(); i < end; i += x.stride) {
        fromArray(FLOATS, x.data, i)
            .reinterpretAsInts()
            .and(keep)
            .reinterpretAsFloats()
            .intoArray(x.data, i);
      }
    }
  }
}
