package dev.lra.tools.chart;

import dev.lra.data.ImageShape;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Lays out small pictures of one shape in lines. */
public final class Tiles {
  private Tiles() {}

  /**
   * Returns the sheet, with a gap round each tile. A tile gives the brightness, from 0 to 1, at
   * each place of a picture whose channels come last.
   *
   * @param zoom the pixels of the sheet for one pixel of a tile
   */
  public static BufferedImage draw(
      List<List<IntToDoubleFunction>> lines,
      ImageShape shape,
      double zoom,
      int gap,
      int background) {
    int across = (int) Math.ceil(shape.width() * zoom) + gap;
    int down = (int) Math.ceil(shape.height() * zoom) + gap;
    int width = gap + across * lines.stream().mapToInt(List::size).max().orElse(0);
    BufferedImage sheet =
        new BufferedImage(width, gap + down * lines.size(), BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < sheet.getHeight(); y++) {
      for (int x = 0; x < width; x++) {
        int colour = background;
        if (y % down >= gap && x % across >= gap && x / across < lines.get(y / down).size()) {
          int row = Math.min((int) ((y % down - gap) / zoom), shape.height() - 1);
          int column = Math.min((int) ((x % across - gap) / zoom), shape.width() - 1);
          IntToDoubleFunction tile = lines.get(y / down).get(x / across);
          colour = colour(tile, row * shape.width() + column, shape.channels());
        }
        sheet.setRGB(x, y, colour);
      }
    }
    return sheet;
  }

  private static int colour(IntToDoubleFunction tile, int pixel, int channels) {
    int colour = 0;
    for (int channel = 0; channel < 3; channel++) {
      double brightness = tile.applyAsDouble(pixel * channels + channel % channels);
      colour = colour << 8 | (int) Math.round(255 * brightness);
    }
    return colour;
  }
}
