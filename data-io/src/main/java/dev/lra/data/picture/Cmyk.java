package dev.lra.data.picture;

import java.awt.image.BufferedImage;
import java.awt.image.Raster;

/**
 * Makes RGB of a JPEG in printing inks, which one JDK refuses and another brightens. As Adobe's
 * programs store them, the values are the light that each ink lets through.
 */
final class Cmyk {
  private Cmyk() {}

  /** Converts the stored values. With {@code ycck}, the three colours are stored as YCbCr. */
  static BufferedImage toRgb(Raster stored, boolean ycck) {
    int width = stored.getWidth();
    BufferedImage image =
        new BufferedImage(width, stored.getHeight(), BufferedImage.TYPE_3BYTE_BGR);
    int[] line = new int[4 * width];
    int[] rgb = new int[3 * width];
    for (int y = 0; y < stored.getHeight(); y++) {
      stored.getPixels(0, y, width, 1, line);
      for (int x = 0; x < width; x++) {
        if (ycck) {
          undoYcc(line, 4 * x);
        }
        for (int c = 0; c < 3; c++) {
          rgb[3 * x + c] = (line[4 * x + c] * line[4 * x + 3] + 127) / 255;
        }
      }
      image.getRaster().setPixels(0, y, width, 1, rgb);
    }
    return image;
  }

  /** The coefficients are those of ITU-T T.871. */
  private static void undoYcc(int[] line, int at) {
    int luma = line[at];
    int blue = line[at + 1] - 128;
    int red = line[at + 2] - 128;
    line[at] = inverted(luma + 1.402 * red);
    line[at + 1] = inverted(luma - 0.344136 * blue - 0.714136 * red);
    line[at + 2] = inverted(luma + 1.772 * blue);
  }

  private static int inverted(double value) {
    return 255 - (int) Math.max(0, Math.min(255, Math.round(value)));
  }
}
