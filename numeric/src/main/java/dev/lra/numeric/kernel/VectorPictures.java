package dev.lra.numeric.kernel;

import static dev.lra.numeric.kernel.Lanes.COUNT;
import static dev.lra.numeric.kernel.Lanes.EXACT;
import static dev.lra.numeric.kernel.Lanes.FLOATS;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.EQ;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;

/**
 * {@link PictureKernels} on vectors, which lie along the channels.
 *
 * <p>In pooling, the last vector of a position may overlap the one before it, and writes the same
 * values again. With fewer channels than lanes, the one vector runs on into the positions that are
 * written next, and the last windows of a line are left to the plain kernel.
 */
@SuppressWarnings("serial")
final class VectorPictures extends NotInlined implements PictureKernels {
  private static final Plain PLAIN = new Plain();

  @Override
  public void gather(Patches patches, Storage frame, int first, Storage block) {
    int across = patches.across();
    int run = patches.run();
    for (int row = 0, count; row < block.rows; row += count) {
      int x = (first + row) % across;
      count = Math.min(across - x, block.rows - row);
      int from = frame.offset + patches.corner((first + row) / across, x);
      int to = block.offset + row * block.stride;
      for (int y = 0; y < patches.size(); y++, from += patches.line(), to += run) {
        for (int i = 0; i < run; i += COUNT) {
          copyColumn(frame.data, from + i, patches.step(), count, block, to + i);
        }
      }
    }
  }

  /** Copies the same vector of neighbouring patches: a longer loop than one along a patch. */
  private static void copyColumn(float[] in, int from, int step, int count, Storage block, int to) {
    float[] out = block.data;
    for (int stride = block.stride, end = to + count * stride;
        to < end;
        to += stride, from += step) {
      EXACT.cast(fromArray(FLOATS, in, from)).intoArray(out, to);
    }
  }

  @Override
  public void scatter(Patches patches, Storage block, int first, Storage frame) {
    int across = patches.across();
    int run = patches.run();
    int whole = run & -COUNT;
    int line = patches.line();
    float[] in = block.data;
    float[] out = frame.data;
    for (int row = 0, y = first / across, x = first % across; row < block.rows; row++) {
      int to = frame.offset + patches.corner(y, x);
      int from = block.offset + row * block.stride;
      for (int end = from + patches.length(); from < end; from += run, to += line) {
        for (int i = 0; i < whole; i += COUNT) {
          FloatVector sum = fromArray(FLOATS, out, to + i).add(fromArray(FLOATS, in, from + i));
          EXACT.cast(sum).intoArray(out, to + i);
        }
        for (int i = whole; i < run; i++) {
          out[to + i] += in[from + i];
        }
      }
      if (++x == across) {
        x = 0;
        y++;
      }
    }
  }

  @Override
  public void max(Windows windows, int first, Storage x, int large, Storage out, int small) {
    if (windows.areFours) {
      maxOfFour(windows, first, x, large, out, small);
    } else {
      maxOfAny(windows, first, x, large, out, small);
    }
  }

  /** One loop along the pooled line, in which {@code c} counts the channels of a window. */
  private static void maxOfFour(
      Windows windows, int first, Storage x, int large, Storage out, int small) {
    int n = windows.channels;
    for (int i = first * n, c = 0, end = windows.count * n; i < end; i += COUNT) {
      int upper = x.offset + large + 2 * i - c;
      int lower = upper + windows.line;
      FloatVector above =
          fromArray(FLOATS, x.data, upper).max(fromArray(FLOATS, x.data, upper + n));
      FloatVector below =
          fromArray(FLOATS, x.data, lower).max(fromArray(FLOATS, x.data, lower + n));
      EXACT.cast(above.max(below)).intoArray(out.data, out.offset + small + i);
      c = c + COUNT == n ? 0 : c + COUNT;
    }
  }

  private static void maxOfAny(
      Windows windows, int first, Storage x, int large, Storage out, int small) {
    int channels = windows.channels;
    int last = Math.max(0, channels - COUNT);
    int run = windows.run;
    int window = first;
    for (int end = withinTheLine(windows); window < end; window++) {
      for (int next = 0, c = -1; c < last; next = c + COUNT) {
        c = Math.min(next, last);
        int at = x.offset + large + window * run + c;
        FloatVector max = broadcast(FLOATS, Float.NEGATIVE_INFINITY);
        for (int place : windows.places) {
          max = fromArray(FLOATS, x.data, at + place).max(max);
        }
        EXACT.cast(max).intoArray(out.data, out.offset + small + window * channels + c);
      }
    }
    PLAIN.max(windows, window, x, large, out, small);
  }

  @Override
  public void maxBackward(
      Windows windows,
      int first,
      Storage x,
      int large,
      Storage pooled,
      Storage error,
      int small,
      Storage out) {
    if (windows.areFours) {
      Storage rest = Workspace.get().positions.reshape(1, windows.count * windows.channels);
      int lower = large + windows.line;
      backToTwo(windows, first, x, large, pooled, small, error, small, out, rest);
      backToTwo(windows, first, x, lower, pooled, small, rest, 0, out, rest);
    } else {
      backToAny(windows, first, x, large, pooled, error, small, out);
    }
  }

  /**
   * Does one line of the picture, and leaves the errors that it has not claimed in {@code rest}.
   * The processor fetches one line after the other much faster than two lines side by side.
   */
  private static void backToTwo(
      Windows windows,
      int first,
      Storage x,
      int large,
      Storage pooled,
      int small,
      Storage error,
      int from,
      Storage out,
      Storage rest) {
    int n = windows.channels;
    FloatVector zero = broadcast(FLOATS, 0f);
    for (int i = first * n, c = 0, end = windows.count * n; i < end; i += COUNT) {
      FloatVector max = fromArray(FLOATS, pooled.data, pooled.offset + small + i);
      FloatVector unclaimed = fromArray(FLOATS, error.data, error.offset + from + i);
      int at = large + 2 * i - c;
      VectorMask<Float> wins = fromArray(FLOATS, x.data, x.offset + at).compare(EQ, max);
      EXACT.cast(zero.blend(unclaimed, wins)).intoArray(out.data, out.offset + at);
      unclaimed = EXACT.cast(unclaimed.blend(zero, wins));
      wins = fromArray(FLOATS, x.data, x.offset + at + n).compare(EQ, max);
      EXACT.cast(zero.blend(unclaimed, wins)).intoArray(out.data, out.offset + at + n);
      EXACT.cast(unclaimed.blend(zero, wins)).intoArray(rest.data, rest.offset + i);
      c = c + COUNT == n ? 0 : c + COUNT;
    }
  }

  private static void backToAny(
      Windows windows,
      int first,
      Storage x,
      int large,
      Storage pooled,
      Storage error,
      int small,
      Storage out) {
    int channels = windows.channels;
    int last = Math.max(0, channels - COUNT);
    int run = windows.run;
    int window = first;
    for (int end = withinTheLine(windows); window < end; window++) {
      for (int next = 0, c = -1; c < last; next = c + COUNT) {
        c = Math.min(next, last);
        int at = large + window * run + c;
        int from = small + window * channels + c;
        FloatVector max = fromArray(FLOATS, pooled.data, pooled.offset + from);
        FloatVector unclaimed = fromArray(FLOATS, error.data, error.offset + from);
        for (int place : windows.places) {
          VectorMask<Float> wins =
              fromArray(FLOATS, x.data, x.offset + at + place).compare(EQ, max);
          FloatVector zero = broadcast(FLOATS, 0f);
          EXACT.cast(zero.blend(unclaimed, wins)).intoArray(out.data, out.offset + at + place);
          unclaimed = EXACT.cast(unclaimed).blend(zero, wins);
        }
      }
    }
    PLAIN.maxBackward(windows, window, x, large, pooled, error, small, out);
  }

  @Override
  public void average(Windows windows, int first, Storage x, int large, Storage out, int small) {
    int channels = windows.channels;
    int last = Math.max(0, channels - COUNT);
    int run = windows.run;
    int window = first;
    for (int end = withinTheLine(windows); window < end; window++) {
      for (int next = 0, c = -1; c < last; next = c + COUNT) {
        c = Math.min(next, last);
        int at = x.offset + large + window * run + c;
        // The sum waits in memory, since JDK 17 boxes a vector that two nested loops carry.
        int to = out.offset + small + window * channels + c;
        broadcast(FLOATS, 0f).intoArray(out.data, to);
        for (int y = 0; y < windows.height; y++, at += windows.line) {
          FloatVector line = broadcast(FLOATS, 0f);
          for (int i = at; i < at + run; i += channels) {
            line = fromArray(FLOATS, x.data, i).add(line);
          }
          EXACT.cast(fromArray(FLOATS, out.data, to).add(line)).intoArray(out.data, to);
        }
        FloatVector mean = fromArray(FLOATS, out.data, to).div((float) windows.places.length);
        EXACT.cast(mean).intoArray(out.data, to);
      }
    }
    PLAIN.average(windows, window, x, large, out, small);
  }

  @Override
  public void averageBackward(
      Windows windows, int first, Storage error, int small, Storage out, int large) {
    int channels = windows.channels;
    int last = Math.max(0, channels - COUNT);
    int run = windows.run;
    int window = first;
    for (int end = withinTheLine(windows); window < end; window++) {
      for (int next = 0, c = -1; c < last; next = c + COUNT) {
        c = Math.min(next, last);
        int at = out.offset + large + window * run + c;
        FloatVector share =
            fromArray(FLOATS, error.data, error.offset + small + window * channels + c)
                .div((float) windows.places.length);
        for (int place : windows.places) {
          EXACT.cast(share).intoArray(out.data, at + place);
        }
      }
    }
    PLAIN.averageBackward(windows, window, error, small, out, large);
  }

  /** The number of windows whose vectors end within the line. */
  private static int withinTheLine(Windows windows) {
    return windows.count - (COUNT - 1) / windows.channels;
  }
}
