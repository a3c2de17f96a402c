package dev.lra.data.picture;

import dev.lra.data.ImageShape;
import dev.lra.data.io.Limits;
import dev.lra.data.io.Refusal;
import dev.lra.data.io.Source;
import dev.lra.data.store.White;
import java.awt.image.BufferedImage;
import java.util.function.Function;

/** One picture, upright and opaque, which gives a row of any shape and depth. */
public final class Picture {
  private final White depth;
  private final Pixels own;
  private final Function<White, Pixels> atDepth;
  private final boolean morePages;

  /** Makes a picture of 8 bits. */
  Picture(Pixels pixels) {
    depth = White.BYTE;
    own = pixels.withFewestChannels();
    atDepth = wanted -> own.times(wanted.value() / depth.value());
    morePages = false;
  }

  Picture(String name, BufferedImage image, int orientation, boolean morePages) {
    if (!Samples.reads(image)) {
      throw Refusal.of(
          "%s has signed or 32-bit values, which have no fixed black and white; save it with 8 or"
              + " 16 bits, or as a NumPy array.",
          name);
    }
    depth = Samples.depth(image);
    atDepth = wanted -> Samples.of(image, wanted).withFewestChannels().upright(orientation);
    own = atDepth.apply(depth);
    this.morePages = morePages;
  }

  /** Reads a file, or its first page. */
  public static Picture read(Source source) {
    return Limits.withinHeap(source.name(), () -> Decoder.decode(source));
  }

  /** Takes an image in memory, which must not change while the picture is in use. */
  public static Picture of(String name, BufferedImage image) {
    return new Picture(name, image, 1, false);
  }

  /** Returns the picture's own size, with one channel if all its pixels are grey. */
  public ImageShape shape() {
    return own.shape();
  }

  public White depth() {
    return depth;
  }

  /** Returns the pixels as whole numbers, with the channels of each side by side. */
  public float[] row(ImageShape shape, White scale) {
    return (scale == depth ? own : atDepth.apply(scale)).row(shape);
  }

  boolean hasMorePages() {
    return morePages;
  }
}
