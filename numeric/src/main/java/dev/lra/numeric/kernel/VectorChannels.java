package dev.lra.numeric.kernel;

import static dev.lra.numeric.kernel.Lanes.COUNT;
import static dev.lra.numeric.kernel.Lanes.EXACT;
import static dev.lra.numeric.kernel.Lanes.FLOATS;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/**
 * {@link ChannelKernels} on vectors. It leaves the last few elements of a row to the plain twin.
 */
@SuppressWarnings("serial")
final class VectorChannels extends NotInlined implements ChannelKernels {
  private static final Plain PLAIN = new Plain();

  @Override
  public void sum(
      ChannelPass pass, Storage weight, Storage x, int at, int from, int to, Storage partial) {
    int whole = to - (to - from) % COUNT;
    for (int i = from; i < whole; i += COUNT) {
      FloatVector w =
          fromArray(FLOATS, weight.data, weight.offset + at + i)
              .sub(fromArray(FLOATS, pass.weightCentre, i));
      FloatVector centred =
          fromArray(FLOATS, x.data, x.offset + at + i).sub(fromArray(FLOATS, pass.centre, i));
      int sum = partial.offset + i;
      EXACT.cast(fromArray(FLOATS, partial.data, sum).add(w)).intoArray(partial.data, sum);
      FloatVector dots = w.fma(centred, fromArray(FLOATS, partial.data, sum + partial.stride));
      EXACT.cast(dots).intoArray(partial.data, sum + partial.stride);
    }
    PLAIN.sum(pass, weight, x, at, whole, to, partial);
  }

  @Override
  public void map(ChannelPass pass, Storage x, int at, int from, int to, Storage out) {
    int whole = to - (to - from) % COUNT;
    for (int i = from; i < whole; i += COUNT) {
      FloatVector result =
          fromArray(FLOATS, x.data, x.offset + at + i)
              .sub(fromArray(FLOATS, pass.centre, i))
              .fma(fromArray(FLOATS, pass.factor, i), fromArray(FLOATS, pass.shift, i));
      EXACT.cast(result).intoArray(out.data, out.offset + at + i);
    }
    PLAIN.map(pass, x, at, whole, to, out);
  }

  @Override
  public void combine(
      ChannelPass pass, Storage x, Storage error, int at, int from, int to, Storage out) {
    int whole = to - (to - from) % COUNT;
    for (int i = from; i < whole; i += COUNT) {
      FloatVector direct =
          fromArray(FLOATS, error.data, error.offset + at + i)
              .fma(fromArray(FLOATS, pass.factor, i), fromArray(FLOATS, pass.shift, i));
      FloatVector result =
          fromArray(FLOATS, x.data, x.offset + at + i)
              .sub(fromArray(FLOATS, pass.centre, i))
              .fma(fromArray(FLOATS, pass.slope, i), direct);
      EXACT.cast(result).intoArray(out.data, out.offset + at + i);
    }
    PLAIN.combine(pass, x, error, at, whole, to, out);
  }
}
