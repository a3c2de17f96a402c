package dev.lra.data.picture;

import dev.lra.data.ImageShape;

/**
 * An opaque picture as whole numbers, line after line, with the channels of a pixel side by side.
 * All arithmetic on it is exact, so it gives the same bits on every JDK.
 *
 * @param samples unsigned, and of up to 16 bits
 */
@SuppressWarnings("ArrayRecordComponent") // Pixels are neither compared nor changed.
record Pixels(ImageShape shape, char[] samples) {

  /** Returns the brightness of a colour by ITU-R BT.601. */
  static int luma(int red, int green, int blue) {
    return (299 * red + 587 * green + 114 * blue + 500) / 1000;
  }

  /** Returns the picture in grey if that loses nothing. */
  Pixels withFewestChannels() {
    for (int i = 0; shape.channels() == 3 && i < samples.length; i += 3) {
      if (samples[i] != samples[i + 1] || samples[i] != samples[i + 2]) {
        return this;
      }
    }
    return grey();
  }

  Pixels times(int factor) {
    char[] scaled = new char[samples.length];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = (char) (samples[i] * factor);
    }
    return new Pixels(shape, scaled);
  }

  /** Turns and mirrors the picture as an Exif orientation from 1 to 8 asks. */
  Pixels upright(int orientation) {
    if (orientation == 1) {
      return this;
    }
    boolean transposed = orientation > 4;
    boolean fromRight = orientation == 2 || orientation == 3 || orientation > 6;
    boolean fromBottom =
        orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    int height = transposed ? shape.width() : shape.height();
    int width = transposed ? shape.height() : shape.width();
    int channels = shape.channels();
    char[] turned = new char[samples.length];
    for (int y = 0; y < shape.height(); y++) {
      int line = fromBottom ? shape.height() - 1 - y : y;
      for (int x = 0; x < shape.width(); x++) {
        int column = fromRight ? shape.width() - 1 - x : x;
        int to = transposed ? column * width + line : line * width + column;
        System.arraycopy(
            samples, (y * shape.width() + x) * channels, turned, to * channels, channels);
      }
    }
    return new Pixels(new ImageShape(height, width, channels), turned);
  }

  /** Returns the values at another size, or with other channels. */
  float[] row(ImageShape wanted) {
    Pixels source = wanted.channels() == 1 ? grey() : this;
    char[] sized = Resize.to(wanted.height(), wanted.width(), source.shape, source.samples);
    int copies = wanted.channels() / source.shape.channels();
    float[] row = new float[sized.length * copies];
    for (int copy = 0; copy < copies; copy++) {
      for (int i = 0; i < sized.length; i++) {
        row[i * copies + copy] = sized[i];
      }
    }
    return row;
  }

  private Pixels grey() {
    if (shape.channels() == 1) {
      return this;
    }
    char[] grey = new char[samples.length / 3];
    for (int i = 0; i < grey.length; i++) {
      grey[i] = (char) luma(samples[3 * i], samples[3 * i + 1], samples[3 * i + 2]);
    }
    return new Pixels(new ImageShape(shape.height(), shape.width(), 1), grey);
  }
}
