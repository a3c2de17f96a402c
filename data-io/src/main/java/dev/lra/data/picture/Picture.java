package dev.lra.data.picture;

import dev.lra.data.ImageShape;
import dev.lra.data.White;
import dev.lra.data.message.Refusal;
import dev.lra.data.source.Limits;
import dev.lra.data.source.Source;
import java.awt.image.BufferedImage;
import java.util.Optional;

/** One picture, upright and opaque, which gives a row of any shape and depth. */
public final class Picture {
  private final White depth;
  private final Pixels own;
  private final Optional<Integer> background;
  private final Painter painter;
  private final boolean morePages;

  /** Gives the pixels at a depth, laid on a colour. */
  private interface Painter {
    Pixels paint(White depth, int background);
  }

  private Picture(White depth, Optional<Integer> background, Painter painter, boolean morePages) {
    this.depth = depth;
    this.background = background;
    this.painter = painter;
    this.morePages = morePages;
    this.own = painter.paint(depth, background.orElse(0));
  }

  /** Takes samples of 8 bits, with the channels of a pixel side by side. */
  public static Picture ofBytes(ImageShape shape, char[] samples) {
    Pixels pixels = new Pixels(shape, samples);
    Painter painter =
        (depth, unused) ->
            (depth == White.BYTE ? pixels : pixels.times(depth.value() / White.BYTE.value()))
                .withFewestChannels();
    return new Picture(White.BYTE, Optional.empty(), painter, false);
  }

  /**
   * Takes an image. What is transparent lies on black, or on white if all that is drawn is dark.
   */
  static Picture of(
      String name,
      BufferedImage image,
      Optional<byte[]> profile,
      int orientation,
      boolean morePages) {
    if (!Samples.reads(image)) {
      throw Refusal.of(
          "%s has signed or 32-bit values, which have no fixed black and white; save it with 8 or"
              + " 16 bits, or as a NumPy array.",
          name);
    }
    White depth = Samples.depth(image);
    Samples samples = new Samples(image, profile, depth);
    Painter painter =
        (wanted, background) ->
            (wanted == depth ? samples : new Samples(image, profile, wanted))
                .on(background)
                .withFewestChannels()
                .upright(orientation);
    return new Picture(depth, samples.contrast(), painter, morePages);
  }

  /** Reads a file, or its first page. */
  public static Picture read(Source source) {
    return Limits.withinHeap(source.name(), () -> Decoder.decode(source));
  }

  /** Takes an image in memory, which must not change while the picture is in use. */
  public static Picture of(String name, BufferedImage image) {
    return of(name, image, Optional.empty(), 1, false);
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
    return (scale == depth ? own : painter.paint(scale, background.orElse(0))).row(shape);
  }

  boolean hasMorePages() {
    return morePages;
  }

  /** Returns the colour behind what is transparent, if anything is. */
  Optional<Integer> background() {
    return background;
  }

  /** Returns the picture laid on another colour, given as 0xRRGGBB. */
  Picture on(int colour) {
    return background.orElse(colour) == colour
        ? this
        : new Picture(depth, Optional.of(colour), painter, morePages);
  }
}
