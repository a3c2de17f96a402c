package dev.lra.data.picture;

import dev.lra.data.ImageShape;
import java.util.Arrays;

/**
 * Stretches a picture to another size. A side that shrinks averages the area that each new pixel
 * covers, and a side that grows interpolates between the two nearest centres. The weights are whole
 * numbers, and each value is rounded once.
 */
final class Resize {
  private Resize() {}

  static char[] to(int height, int width, ImageShape shape, char[] samples) {
    if (height == shape.height() && width == shape.width()) {
      return samples;
    }
    Side down = new Side(shape.height(), height);
    Side across = new Side(shape.width(), width);
    int channels = shape.channels();
    long total = down.total() * across.total();
    long[] line = new long[shape.width() * channels];
    char[] result = new char[height * width * channels];
    for (int y = 0; y < height; y++) {
      Arrays.fill(line, 0);
      for (int from = down.first(y); from <= down.last(y); from++) {
        long weight = down.weight(y, from);
        for (int i = 0, start = from * line.length; i < line.length; i++) {
          line[i] += weight * samples[start + i];
        }
      }
      for (int i = 0; i < width * channels; i++) {
        int x = i / channels;
        long sum = 0;
        for (int from = across.first(x), last = across.last(x); from <= last; from++) {
          sum += across.weight(x, from) * line[from * channels + i % channels];
        }
        result[y * width * channels + i] = (char) ((sum + total / 2) / total);
      }
    }
    return result;
  }

  /** How the {@code before} pixels along one side contribute to each of the {@code after}. */
  private record Side(long before, long after) {
    /** Returns the sum of the weights of any new pixel. */
    long total() {
      return grows() ? 2 * after : before;
    }

    int first(int pixel) {
      return (int) (grows() ? centre(pixel) / total() : pixel * before / after);
    }

    int last(int pixel) {
      return (int)
          (grows() ? (centre(pixel) + total() - 1) / total() : ((pixel + 1) * before - 1) / after);
    }

    long weight(int pixel, int from) {
      return grows()
          ? total() - Math.abs(centre(pixel) - from * total())
          : Math.min((pixel + 1) * before, (from + 1) * after)
              - Math.max(pixel * before, from * after);
    }

    /** Returns how far a new pixel's centre lies from the first old one's, times the total. */
    private long centre(int pixel) {
      return Math.max(0, Math.min((2L * pixel + 1) * before - after, (before - 1) * total()));
    }

    private boolean grows() {
      return after > before;
    }
  }
}
