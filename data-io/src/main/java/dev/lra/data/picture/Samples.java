package dev.lra.data.picture;

import dev.lra.data.ImageShape;
import dev.lra.data.store.White;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;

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

  private Samples(BufferedImage image, White depth) {
    this.image = image;
    model = image.getColorModel();
    white = depth.value();
    width = image.getWidth();
    ColorSpace space = model.getColorSpace();
    boolean grey = space.getType() == ColorSpace.TYPE_GRAY;
    direct =
        model instanceof ComponentColorModel
            && (grey || space.isCS_sRGB() || space.getType() == ColorSpace.TYPE_CMYK);
    channels = direct && grey ? 1 : 3;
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

  /** Lays what is transparent on black, or on white if all that is drawn is dark. */
  static Pixels of(BufferedImage image, White depth) {
    return new Samples(image, depth).pixels();
  }

  private Pixels pixels() {
    int height = image.getHeight();
    char[] colours = new char[height * width * channels];
    char[] alphas = new char[model.hasAlpha() ? height * width : 0];
    int[] line = new int[width * model.getNumComponents()];
    for (int y = 0; y < height; y++) {
      if (direct) {
        stored(image.getRaster().getPixels(0, y, width, 1, line), y * width, colours, alphas);
      } else {
        converted(image.getRGB(0, y, width, 1, line, 0, width), y * width, colours, alphas);
      }
    }
    int background = isDark(colours, alphas) ? white : 0;
    for (int i = 0; i < alphas.length * channels; i++) {
      long alpha = alphas[i / channels];
      colours[i] = (char) over(colours[i] * alpha + background * (white - alpha), white);
    }
    return new Pixels(new ImageShape(height, width, channels), colours);
  }

  private void stored(int[] line, int start, char[] colours, char[] alphas) {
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

  private void converted(int[] argb, int start, char[] colours, char[] alphas) {
    for (int x = 0; x < width; x++) {
      for (int c = 0; c < 3; c++) {
        colours[(start + x) * 3 + c] = scaled((argb[x] >> (16 - 8 * c)) & 0xFF, 255);
      }
      if (alphas.length > 0) {
        alphas[start + x] = scaled(argb[x] >>> 24, 255);
      }
    }
  }

  private boolean isDark(char[] colours, char[] alphas) {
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
