package dev.lra.numeric.kernel;

import static dev.lra.numeric.kernel.Lanes.COUNT;
import static dev.lra.numeric.kernel.Lanes.EXACT;
import static dev.lra.numeric.kernel.Lanes.FLOATS;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** {@link FunctionKernels}, operation for operation, on vectors. The reasons are given there. */
@SuppressWarnings("serial")
final class VectorFunctions extends NotInlined implements FunctionKernels {
  /** Added to their bits, this makes the positive normal floats the lowest of all ints. */
  private static final int ROTATE_NORMALS = 0x7F800000;

  private static final int END_OF_NORMALS = 0xFF000000;
  private static final int INFINITY_BITS = 0x7F800000;

  /** Positive floats are ordered as their bits are, and a minimum of ints is one instruction. */
  private static final int TANH_HIGH_BITS = Float.floatToRawIntBits(TANH_HIGH);

  @Override
  public void exp(Storage x, float scale, Storage y) {
    for (int i = 0, size = x.size(); i < size; i += COUNT) {
      FloatVector v = fromArray(FLOATS, x.data, x.offset + i).mul(scale);
      v = v.blend(EXP_LOW, v.compare(LT, EXP_LOW)).blend(EXP_HIGH, v.compare(GT, EXP_HIGH));
      FloatVector rounded = v.fma(LOG2_E, ROUNDER);
      FloatVector n = rounded.sub(ROUNDER);
      FloatVector r = n.fma(broadcast(FLOATS, -LN2_HIGH), v);
      r = n.fma(broadcast(FLOATS, -LN2_LOW), r);
      FloatVector q = r.fma(F7, F6);
      q = q.fma(r, broadcast(FLOATS, F5));
      q = q.fma(r, broadcast(FLOATS, F4));
      q = q.fma(r, broadcast(FLOATS, F3));
      q = q.fma(r, broadcast(FLOATS, F2));
      q = q.fma(r.mul(r), r);
      IntVector whole = rounded.reinterpretAsInts().sub(ROUNDER_BITS);
      IntVector half = whole.lanewise(ASHR, 1);
      FloatVector first = half.lanewise(LSHL, MANTISSA).add(ONE_BITS).reinterpretAsFloats();
      FloatVector second =
          whole.sub(half).lanewise(LSHL, MANTISSA).add(ONE_BITS).reinterpretAsFloats();
      FloatVector result = q.fma(first, first).mul(second);
      EXACT.cast(result).intoArray(y.data, y.offset + i);
    }
  }

  @Override
  public void log(Storage x, float shift, Storage y) {
    for (int i = 0, size = x.size(); i < size; i += COUNT) {
      FloatVector v = fromArray(FLOATS, x.data, x.offset + i);
      IntVector bits = v.add(shift).reinterpretAsInts();
      if (bits.add(ROTATE_NORMALS).compare(GE, END_OF_NORMALS).anyTrue()) {
        for (int lane = i; lane < i + COUNT; lane++) {
          y.data[y.offset + lane] = FunctionKernels.log(x.data[x.offset + lane], shift);
        }
        continue;
      }
      IntVector exponent = bits.sub(ROOT_HALF_BITS).lanewise(ASHR, MANTISSA);
      FloatVector n = exponent.add(ROUNDER_BITS).reinterpretAsFloats().sub(ROUNDER);
      FloatVector f = bits.sub(exponent.lanewise(LSHL, MANTISSA)).reinterpretAsFloats().sub(1);
      f = f.blend(v.add(shift - 1), n.compare(EQ, 0f));
      FloatVector s = f.div(f.add(2));
      FloatVector square = s.mul(s);
      FloatVector q = square.fma(L9, L7);
      q = q.fma(square, broadcast(FLOATS, L5));
      q = q.fma(square, broadcast(FLOATS, L3));
      q = s.fma(q.mul(square).sub(f), f);
      FloatVector result = n.fma(broadcast(FLOATS, LN2_HIGH), n.fma(broadcast(FLOATS, LN2_LOW), q));
      EXACT.cast(result).intoArray(y.data, y.offset + i);
    }
  }

  @Override
  public void tanh(Storage x, Storage y) {
    for (int i = 0, end = x.size(); i < end; i += COUNT) {
      IntVector bits = fromArray(FLOATS, x.data, x.offset + i).reinterpretAsInts();
      IntVector size = bits.and(Integer.MAX_VALUE);
      FloatVector v = size.min(TANH_HIGH_BITS).reinterpretAsFloats();
      FloatVector rounded = v.fma(2 * LOG2_E, ROUNDER);
      FloatVector r = rounded.sub(ROUNDER).fma(broadcast(FLOATS, -LN2), v.add(v));
      FloatVector square = r.mul(r);
      FloatVector q = r.fma(F7, F6).fma(square, r.fma(F5, F4)).fma(square, r.fma(F3, F2));
      FloatVector power =
          rounded.reinterpretAsInts().lanewise(LSHL, MANTISSA).add(ONE_BITS).reinterpretAsFloats();
      FloatVector u = q.fma(square, r).fma(power, power.sub(1));
      IntVector onesIfNaN = size.add(Integer.MAX_VALUE - INFINITY_BITS).lanewise(ASHR, 31);
      IntVector sign = bits.and(Integer.MIN_VALUE).or(onesIfNaN);
      FloatVector result = u.div(u.add(2)).reinterpretAsInts().or(sign).reinterpretAsFloats();
      EXACT.cast(result).intoArray(y.data, y.offset + i);
    }
  }

  @Override
  public void sigmoid(Storage x, Storage y) {
    for (int i = 0, size = x.size(); i < size; i += COUNT) {
      FloatVector v = fromArray(FLOATS, x.data, x.offset + i).neg();
      v =
          v.blend(-SIGMOID_HIGH, v.compare(LT, -SIGMOID_HIGH))
              .blend(SIGMOID_HIGH, v.compare(GT, SIGMOID_HIGH));
      FloatVector rounded = v.fma(LOG2_E, ROUNDER);
      FloatVector n = rounded.sub(ROUNDER);
      FloatVector r = n.fma(broadcast(FLOATS, -LN2_HIGH), v);
      r = n.fma(broadcast(FLOATS, -LN2_LOW), r);
      FloatVector q = r.fma(F7, F6);
      q = q.fma(r, broadcast(FLOATS, F5));
      q = q.fma(r, broadcast(FLOATS, F4));
      q = q.fma(r, broadcast(FLOATS, F3));
      q = q.fma(r, broadcast(FLOATS, F2));
      q = q.fma(r.mul(r), r);
      FloatVector power =
          rounded.reinterpretAsInts().lanewise(LSHL, MANTISSA).add(ONE_BITS).reinterpretAsFloats();
      FloatVector result = broadcast(FLOATS, 1f).div(q.fma(power, power).add(1));
      EXACT.cast(result).intoArray(y.data, y.offset + i);
    }
  }

  @Override
  public void softsign(Storage x, Storage y) {
    for (int i = 0, size = x.size(); i < size; i += COUNT) {
      FloatVector v = fromArray(FLOATS, x.data, x.offset + i);
      v.div(v.abs().add(1)).intoArray(y.data, y.offset + i);
    }
  }

  @Override
  public void gelu(Storage x, Storage y) {
    for (int i = 0, size = x.size(); i < size; i += COUNT) {
      FloatVector w = fromArray(FLOATS, x.data, x.offset + i);
      w = EXACT.cast(w.blend(-GELU_HIGH, w.compare(LT, -GELU_HIGH)));
      FloatVector v = EXACT.cast(w.blend(GELU_HIGH, w.compare(GT, GELU_HIGH)));
      FloatVector u = EXACT.cast(v.mul(v).fma(-GELU_B, -GELU_A).mul(v));
      FloatVector rounded = u.fma(LOG2_E, ROUNDER);
      FloatVector n = EXACT.cast(rounded.sub(ROUNDER));
      FloatVector r =
          EXACT.cast(n.fma(broadcast(FLOATS, -LN2_LOW), n.fma(broadcast(FLOATS, -LN2_HIGH), u)));
      FloatVector q = r.fma(F7, F6).fma(r, broadcast(FLOATS, F5)).fma(r, broadcast(FLOATS, F4));
      q = EXACT.cast(q.fma(r, broadcast(FLOATS, F3)).fma(r, broadcast(FLOATS, F2)));
      FloatVector power =
          rounded.reinterpretAsInts().lanewise(LSHL, MANTISSA).add(ONE_BITS).reinterpretAsFloats();
      FloatVector e = EXACT.cast(q.fma(r.mul(r), r).fma(power, power));
      EXACT.cast(w.div(e.add(1))).intoArray(y.data, y.offset + i);
    }
  }

  @Override
  public void timesGeluSlope(Storage x, Storage factor) {
    for (int i = 0, size = x.size(); i < size; i += COUNT) {
      FloatVector v = fromArray(FLOATS, x.data, x.offset + i);
      v = EXACT.cast(v.blend(-GELU_HIGH, v.compare(LT, -GELU_HIGH)));
      v = EXACT.cast(v.blend(GELU_HIGH, v.compare(GT, GELU_HIGH)));
      FloatVector u = EXACT.cast(v.mul(v).fma(-GELU_B, -GELU_A).mul(v));
      FloatVector rounded = u.fma(LOG2_E, ROUNDER);
      FloatVector n = EXACT.cast(rounded.sub(ROUNDER));
      FloatVector r =
          EXACT.cast(n.fma(broadcast(FLOATS, -LN2_LOW), n.fma(broadcast(FLOATS, -LN2_HIGH), u)));
      FloatVector q = r.fma(F7, F6).fma(r, broadcast(FLOATS, F5)).fma(r, broadcast(FLOATS, F4));
      q = EXACT.cast(q.fma(r, broadcast(FLOATS, F3)).fma(r, broadcast(FLOATS, F2)));
      FloatVector power =
          rounded.reinterpretAsInts().lanewise(LSHL, MANTISSA).add(ONE_BITS).reinterpretAsFloats();
      FloatVector e = EXACT.cast(q.fma(r.mul(r), r).fma(power, power));
      FloatVector s = EXACT.cast(broadcast(FLOATS, 1f).div(e.add(1)));
      FloatVector slope =
          EXACT.cast(v.mul(v).fma(3 * GELU_B, GELU_A).mul(v).mul(s).fma(e.mul(s), s));
      EXACT
          .cast(slope.mul(fromArray(FLOATS, factor.data, factor.offset + i)))
          .intoArray(factor.data, factor.offset + i);
    }
  }

  @Override
  public void abs(Storage x, Storage y) {
    for (int i = 0, size = x.size(); i < size; i += COUNT) {
      fromArray(FLOATS, x.data, x.offset + i).abs().intoArray(y.data, y.offset + i);
    }
  }

  @Override
  public void clamp(Storage x, float low, float high, Storage y) {
    for (int i = 0, size = x.size(); i < size; i += COUNT) {
      FloatVector v = fromArray(FLOATS, x.data, x.offset + i);
      v.blend(low, v.compare(LT, low))
          .blend(high, v.compare(GT, high))
          .intoArray(y.data, y.offset + i);
    }
  }

  @Override
  public void bySign(Storage x, float negative, float zero, float positive, Storage y) {
    for (int i = 0, size = x.size(); i < size; i += COUNT) {
      FloatVector v = fromArray(FLOATS, x.data, x.offset + i);
      v.blend(negative, v.compare(LT, 0f))
          .blend(zero, v.compare(EQ, 0f))
          .blend(positive, v.compare(GT, 0f))
          .intoArray(y.data, y.offset + i);
    }
  }

  @Override
  public void timesTanhSlope(Storage y, Storage factor) {
    for (int i = 0, size = y.size(); i < size; i += COUNT) {
      FloatVector v = fromArray(FLOATS, y.data, y.offset + i);
      v.neg()
          .fma(v, broadcast(FLOATS, 1f))
          .mul(fromArray(FLOATS, factor.data, factor.offset + i))
          .intoArray(factor.data, factor.offset + i);
    }
  }

  @Override
  public void timesSigmoidSlope(Storage y, Storage factor) {
    for (int i = 0, size = y.size(); i < size; i += COUNT) {
      FloatVector v = fromArray(FLOATS, y.data, y.offset + i);
      v.neg()
          .fma(v, v)
          .mul(fromArray(FLOATS, factor.data, factor.offset + i))
          .intoArray(factor.data, factor.offset + i);
    }
  }

  @Override
  public void timesSoftsignSlope(Storage y, Storage factor) {
    for (int i = 0, size = y.size(); i < size; i += COUNT) {
      FloatVector gap = fromArray(FLOATS, y.data, y.offset + i).abs().sub(1);
      gap.mul(gap)
          .mul(fromArray(FLOATS, factor.data, factor.offset + i))
          .intoArray(factor.data, factor.offset + i);
    }
  }

  @Override
  public void timesClampSlope(Storage x, float low, float high, Storage factor) {
    for (int i = 0, size = x.size(); i < size; i += COUNT) {
      FloatVector v = fromArray(FLOATS, x.data, x.offset + i);
      fromArray(FLOATS, factor.data, factor.offset + i)
          .blend(0f, v.compare(LT, low))
          .blend(0f, v.compare(GT, high))
          .intoArray(factor.data, factor.offset + i);
    }
  }

  @Override
  public void cauchySlope(Storage a, Storage b, Storage out) {
    for (int i = 0, size = a.size(); i < size; i += COUNT) {
      FloatVector d =
          fromArray(FLOATS, a.data, a.offset + i).sub(fromArray(FLOATS, b.data, b.offset + i));
      d.add(d).div(d.fma(d, broadcast(FLOATS, 1f))).intoArray(out.data, out.offset + i);
    }
  }

  @Override
  public void clampedCauchyDelta(Storage h, float low, float high, float step, Storage x) {
    for (int i = 0, size = x.size(); i < size; i += COUNT) {
      FloatVector v = fromArray(FLOATS, h.data, h.offset + i);
      FloatVector y = fromArray(FLOATS, x.data, x.offset + i).fma(broadcast(FLOATS, step), v);
      y = EXACT.cast(y.blend(low, y.compare(LT, low)).blend(high, y.compare(GT, high)));
      FloatVector d = EXACT.cast(v.sub(y));
      FloatVector slope = EXACT.cast(d.add(d).div(d.fma(d, broadcast(FLOATS, 1f))));
      slope = slope.blend(0f, v.compare(LT, low)).blend(0f, v.compare(GT, high));
      EXACT.cast(slope).intoArray(x.data, x.offset + i);
    }
  }

  @Override
  public void cauchyProducts(Storage a, Storage b, Storage lanes) {
    for (int row = 0; row < a.rows; row++) {
      for (int lane = 0; lane < Storage.PAD; lane += COUNT) {
        FloatVector product = FloatVector.zero(FLOATS);
        for (int i = row * a.stride + lane; i < (row + 1) * a.stride; i += Storage.PAD) {
          FloatVector d =
              fromArray(FLOATS, a.data, a.offset + i).sub(fromArray(FLOATS, b.data, b.offset + i));
          FloatVector square = d.mul(d);
          product = square.add(1).fma(product, square);
        }
        EXACT.cast(product).intoArray(lanes.data, lanes.start(row) + lane);
      }
    }
  }
}
