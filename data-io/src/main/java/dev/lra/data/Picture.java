package dev.lra.data;

import dev.lra.data.io.Limits;
import dev.lra.data.io.Refusal;
import dev.lra.data.io.Source;
import dev.lra.data.store.Features;
import dev.lra.data.store.Shape;
import dev.lra.data.store.Table;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Reads a PNG or JPEG as one row of pixels from 0 to 255. It is never resized. */
final class Picture {
  private Picture() {}

  /** Reads the picture with the channels of {@code wanted}, or else with those that it needs. */
  static Features read(Source source, Optional<Shape> wanted) {
    BufferedImage image = decode(source, wanted);
    int[] pixels = opaque(pixels(image));
    boolean grey = Arrays.stream(pixels).allMatch(p -> p == (p & 0xFF) * 0x010101);
    int channels = wanted.map(shape -> shape.features() == 3 * pixels.length).orElse(!grey) ? 3 : 1;
    Table table = new Table(source.name(), (long) pixels.length * channels, 1);
    float[] row = new float[table.columns()];
    for (int i = 0; i < row.length; i++) {
      row[i] = channels == 1 ? luma(pixels[i]) : (pixels[i / 3] >> (16 - 8 * (i % 3))) & 0xFF;
    }
    table.add(row);
    ImageShape shape = new ImageShape(image.getHeight(), image.getWidth(), channels);
    return new Features(table, new Shape(row.length, Optional.of(shape), List.of()), true);
  }

  private static BufferedImage decode(Source source, Optional<Shape> wanted) {
    try (InputStream bytes = source.opener().open();
        ImageInputStream stream = new MemoryCacheImageInputStream(bytes)) {
      ImageReader reader = ImageIO.getImageReaders(stream).next();
      try {
        reader.setInput(stream);
        // The JPEG reader only warns of a cut-off file, and fills the rest with grey.
        reader.addIIOReadWarningListener(
            (unused, warning) -> {
              if (warning.contains("Truncated") || warning.contains("remature end")) {
                throw new IllegalStateException("it is cut off");
              }
            });
        requireSize(source, reader.getHeight(0), reader.getWidth(0), wanted);
        return reader.read(0);
      } finally {
        reader.dispose();
      }
    } catch (DataException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw Refusal.unreadable(source.name(), new IOException(e.getMessage(), e));
    }
  }

  private static void requireSize(Source source, int height, int width, Optional<Shape> wanted) {
    long pixels = (long) height * width;
    int features = wanted.map(Shape::features).orElse(0);
    if (wanted.isPresent() && pixels != features && 3 * pixels != features) {
      throw Refusal.of(
          "%s is a %dx%d image, and the model takes %s; resize it.",
          source.name(), height, width, wanted.get());
    }
    Limits.requireHeap(source.name(), 24 * Math.min(pixels, 1L << 50));
  }

  /** Returns ARGB. Greys come from the raster, because {@code getRGB} would brighten them. */
  private static int[] pixels(BufferedImage image) {
    int width = image.getWidth();
    int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
    if (image.getColorModel().getColorSpace().getType() == ColorSpace.TYPE_GRAY) {
      Raster raster = image.getRaster();
      float white = (1 << image.getColorModel().getComponentSize(0)) - 1;
      for (int i = 0; i < pixels.length; i++) {
        int grey = Math.round(raster.getSample(i % width, i / width, 0) * 255f / white);
        pixels[i] = (pixels[i] & 0xFF000000) | grey * 0x010101;
      }
    }
    return pixels;
  }

  /** Lays ARGB pixels on black, or on white if all that is drawn is dark, and returns RGB. */
  private static int[] opaque(int[] pixels) {
    boolean dark = Arrays.stream(pixels).allMatch(p -> p >>> 24 == 0 || luma(p) < 128);
    int[] result = new int[pixels.length];
    for (int i = 0; i < pixels.length; i++) {
      int alpha = pixels[i] >>> 24;
      for (int shift = 0; shift < 24; shift += 8) {
        int blend = ((pixels[i] >> shift) & 0xFF) * alpha + (dark ? 255 * (255 - alpha) : 0);
        result[i] |= ((blend + 127) / 255) << shift;
      }
    }
    return result;
  }

  /** The brightness by ITU-R BT.601. */
  private static int luma(int rgb) {
    return (299 * ((rgb >> 16) & 0xFF) + 587 * ((rgb >> 8) & 0xFF) + 114 * (rgb & 0xFF) + 500)
        / 1000;
  }
}
