package dev.lra.data.picture;

import dev.lra.data.ImageShape;
import dev.lra.data.White;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Takes the pixels from an image of any type. Where it can it takes the stored numbers, because
 * {@code getRGB} brightens greys and keeps only 8 bits.
 */
final class Samples {
  private final BufferedImage image;
  private final ColorModel model;
  private final int white;
  private final int width;
  private final boolean direct;
  private final int channels;
  private final char[] colours;
  private final char[] alphas;

  /** Reads the image. {@code profile} is one that its file has and its colour space ignores. */
  Samples(BufferedImage image, Optional<byte[]> profile, White depth) {
    this.image = image;
    model = image.getColorModel();
    white = depth.value();
    width = image.getWidth();
    ColorSpace space = model.getColorSpace();
    boolean grey = space.getType() == ColorSpace.TYPE_GRAY;
    Optional<byte[]> own =
        space instanceof ICC_ColorSpace icc
                && space.getType() == ColorSpace.TYPE_RGB
                && !space.isCS_sRGB()
            ? Optional.of(icc.getProfile().getData())
            : Optional.empty();
    direct =
        model instanceof ComponentColorModel
            && (grey
                || space.isCS_sRGB()
                || own.isPresent()
                || space.getType() == ColorSpace.TYPE_CMYK);
    channels = direct && grey ? 1 : 3;
    colours = new char[image.getHeight() * width * channels];
    alphas = new char[model.hasAlpha() ? image.getHeight() * width : 0];
    int[] line = new int[width * model.getNumComponents()];
    for (int y = 0; y < image.getHeight(); y++) {
      if (direct) {
        stored(image.getRaster().getPixels(0, y, width, 1, line), y * width);
      } else {
        converted(image.getRGB(0, y, width, 1, line, 0, width), y * width);
      }
    }
    if (channels == 3) {
      profile
          .or(() -> own.filter(data -> direct))
          .ifPresent(data -> Profiles.toSrgb(data, colours, white));
    }
  }

  /** Returns whether an image's numbers have a known black and white, as floats do not. */
  static boolean reads(BufferedImage image) {
    int type = image.getColorModel().getTransferType();
    return !(image.getColorModel() instanceof ComponentColorModel)
        || type == DataBuffer.TYPE_BYTE
        || type == DataBuffer.TYPE_USHORT;
  }

  static White depth(BufferedImage image) {
    return image.getColorModel().getComponentSize(0) > 8 ? White.SIXTEEN_BITS : White.BYTE;
  }

  /** Returns a colour against which the drawing shows, unless the image is opaque. */
  Optional<Integer> contrast() {
    return IntStream.range(0, alphas.length).allMatch(i -> alphas[i] == white)
        ? Optional.empty()
        : Optional.of(isDark() ? 0xFFFFFF : 0);
  }

  /** Returns the image laid on a colour, given as 0xRRGGBB. */
  Pixels on(int background) {
    if (alphas.length == 0) {
      return new Pixels(new ImageShape(image.getHeight(), width, channels), colours);
    }
    char[] laid = new char[3 * alphas.length];
    for (int i = 0; i < laid.length; i++) {
      long alpha = alphas[i / 3];
      long behind = scaled((background >> (16 - 8 * (i % 3))) & 0xFF, 255);
      laid[i] =
          (char) over(colours[channels == 1 ? i / 3 : i] * alpha + behind * (white - alpha), white);
    }
    return new Pixels(new ImageShape(image.getHeight(), width, 3), laid);
  }

  private void stored(int[] line, int start) {
    int bands = model.getNumComponents();
    int full = (1 << model.getComponentSize(0)) - 1;
    boolean inks = model.getNumColorComponents() == 4;
    boolean premultiplied = model.hasAlpha() && model.isAlphaPremultiplied();
    for (int x = 0, at = 0; x < width; x++, at += bands) {
      int alpha = line[at + bands - 1];
      for (int c = 0; c < channels; c++) {
        long value = line[at + c];
        if (premultiplied && alpha > 0) {
          value = Math.min(full, over(value * full, alpha));
        }
        if (inks) {
          value = over((full - value) * (full - line[at + 3]), full);
        }
        colours[(start + x) * channels + c] = scaled(value, full);
      }
      if (alphas.length > 0) {
        alphas[start + x] = scaled(alpha, full);
      }
    }
  }

  private void converted(int[] argb, int start) {
    for (int x = 0; x < width; x++) {
      for (int c = 0; c < 3; c++) {
        colours[(start + x) * 3 + c] = scaled((argb[x] >> (16 - 8 * c)) & 0xFF, 255);
      }
      if (alphas.length > 0) {
        alphas[start + x] = scaled(argb[x] >>> 24, 255);
      }
    }
  }

  private boolean isDark() {
    for (int i = 0; i < alphas.length; i++) {
      int at = i * channels;
      int brightness =
          channels == 1 ? colours[at] : Pixels.luma(colours[at], colours[at + 1], colours[at + 2]);
      if (alphas[i] > 0 && brightness > white / 2) {
        return false;
      }
    }
    return true;
  }

  private char scaled(long value, int full) {
    return (char) (full == white ? value : over(value * white, full));
  }

  private static long over(long dividend, int divisor) {
    return (dividend + divisor / 2) / divisor;
  }
}
