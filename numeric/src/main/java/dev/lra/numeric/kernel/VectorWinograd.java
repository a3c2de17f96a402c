package dev.lra.numeric.kernel;

import static dev.lra.numeric.kernel.Lanes.COUNT;
import static dev.lra.numeric.kernel.Lanes.EXACT;
import static dev.lra.numeric.kernel.Lanes.FLOATS;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/**
 * {@link WinogradKernels} on vectors, which lie along the channels. Each kernel is one loop, in
 * which {@code i} counts floats of a plane and {@code c} the channels of a square.
 */
@SuppressWarnings("serial")
final class VectorWinograd extends NotInlined implements WinogradKernels {
  @Override
  public void spreadInput(Squares squares, int row, Storage frame, Storage planes) {
    int n = planes.columns;
    int plane = squares.plane;
    int first = squares.corner + FIRST[row] * squares.line;
    int apart = (SECOND[row] - FIRST[row]) * squares.line;
    int start = squares.inPlane + 4 * row * plane;
    float[] d = frame.data;
    float[] out = planes.data;
    FloatVector sign = broadcast(FLOATS, SIGN[row]);
    for (int i = 0, c = 0, end = squares.count * n; i < end; i += COUNT) {
      int a = first + 2 * i - c;
      int b = a + apart;
      FloatVector e0 = EXACT.cast(fromArray(FLOATS, d, b).fma(sign, fromArray(FLOATS, d, a)));
      FloatVector e1 =
          EXACT.cast(fromArray(FLOATS, d, b + n).fma(sign, fromArray(FLOATS, d, a + n)));
      FloatVector e2 =
          EXACT.cast(fromArray(FLOATS, d, b + 2 * n).fma(sign, fromArray(FLOATS, d, a + 2 * n)));
      FloatVector e3 =
          EXACT.cast(fromArray(FLOATS, d, b + 3 * n).fma(sign, fromArray(FLOATS, d, a + 3 * n)));
      EXACT.cast(e0.sub(e2)).intoArray(out, start + i);
      EXACT.cast(e1.add(e2)).intoArray(out, start + plane + i);
      EXACT.cast(e2.sub(e1)).intoArray(out, start + 2 * plane + i);
      EXACT.cast(e1.sub(e3)).intoArray(out, start + 3 * plane + i);
      c = c + COUNT == n ? 0 : c + COUNT;
    }
  }

  @Override
  public void spreadError(Squares squares, int row, Storage delta, Storage planes) {
    int n = planes.columns;
    int plane = squares.plane;
    int start = squares.inPlane + 4 * row * plane;
    float[] d = delta.data;
    float[] out = planes.data;
    FloatVector upper = broadcast(FLOATS, UPPER[row]);
    FloatVector lower = broadcast(FLOATS, LOWER[row]);
    for (int i = 0, c = 0, end = squares.count * n; i < end; i += COUNT) {
      int a = squares.corner + 2 * i - c;
      int b = a + squares.line;
      FloatVector e0 =
          EXACT.cast(fromArray(FLOATS, d, b).fma(lower, fromArray(FLOATS, d, a).mul(upper)));
      FloatVector e1 =
          EXACT.cast(
              fromArray(FLOATS, d, b + n).fma(lower, fromArray(FLOATS, d, a + n).mul(upper)));
      e0.intoArray(out, start + i);
      EXACT.cast(e0.add(e1)).intoArray(out, start + plane + i);
      EXACT.cast(e0.sub(e1)).intoArray(out, start + 2 * plane + i);
      EXACT.cast(e1.neg()).intoArray(out, start + 3 * plane + i);
      c = c + COUNT == n ? 0 : c + COUNT;
    }
  }

  @Override
  public void collect(Squares squares, int row, Storage planes, Storage bias, Storage out) {
    int n = planes.columns;
    int plane = squares.plane;
    int start = squares.inPlane + 4 * row * plane;
    int first = squares.corner + row * squares.line;
    float[] m = planes.data;
    FloatVector sign = broadcast(FLOATS, 1f - 2 * row);
    for (int i = 0, c = 0, end = squares.count * n; i < end; i += COUNT) {
      int at = start + i;
      FloatVector e0 = fromArray(FLOATS, m, at + 4 * plane).fma(sign, fromArray(FLOATS, m, at));
      e0 = EXACT.cast(fromArray(FLOATS, m, at + 8 * plane).fma(sign, e0));
      at += plane;
      FloatVector e1 = fromArray(FLOATS, m, at + 4 * plane).fma(sign, fromArray(FLOATS, m, at));
      e1 = EXACT.cast(fromArray(FLOATS, m, at + 8 * plane).fma(sign, e1));
      at += plane;
      FloatVector e2 = fromArray(FLOATS, m, at + 4 * plane).fma(sign, fromArray(FLOATS, m, at));
      e2 = EXACT.cast(fromArray(FLOATS, m, at + 8 * plane).fma(sign, e2));
      at += plane;
      FloatVector e3 = fromArray(FLOATS, m, at + 4 * plane).fma(sign, fromArray(FLOATS, m, at));
      e3 = EXACT.cast(fromArray(FLOATS, m, at + 8 * plane).fma(sign, e3));
      FloatVector shift = fromArray(FLOATS, bias.data, bias.offset + c);
      FloatVector left = EXACT.cast(EXACT.cast(e0.add(e1)).add(e2)).add(shift);
      FloatVector right = EXACT.cast(EXACT.cast(e1.sub(e2)).sub(e3)).add(shift);
      EXACT.cast(left).intoArray(out.data, first + 2 * i - c);
      EXACT.cast(right).intoArray(out.data, first + 2 * i - c + n);
      c = c + COUNT == n ? 0 : c + COUNT;
    }
  }
}
