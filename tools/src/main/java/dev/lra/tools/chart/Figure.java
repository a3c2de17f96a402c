package dev.lra.tools.chart;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * A grid of panels under a title, over one legend. Plots of one name share an entry there.
 *
 * @param title the line above the panels
 * @param columns the panels in a row
 * @param panels the panels, row after row
 * @param width its width in points, of which a letter is 11 high
 */
public record Figure(String title, int columns, List<Panel> panels, int width) {
  private static final int SCREEN = 960;
  private static final int PRINT = 600;
  private static final int MARGIN = 12;
  private static final int HEADING = 24;
  private static final int FLAT_PANEL = 290;
  private static final int LEGEND_LINE = 18;
  private static final int SWATCH = 34;

  /** Copies the list. */
  public Figure {
    panels = List.copyOf(panels);
  }

  /** Makes a figure for a screen. */
  public Figure(String title, int columns, List<Panel> panels) {
    this(title, columns, panels, SCREEN);
  }

  /** Returns a narrower figure, whose text can still be read at the width of a printed page. */
  public static Figure forPrint(String title, int columns, List<Panel> panels) {
    return new Figure(title, Math.max(1, Math.min(columns, panels.size())), panels, PRINT);
  }

  /** Returns the figure as an SVG file, in which text is text. */
  public String toSvg() {
    return draw().toSvg();
  }

  /** Returns the figure as a PNG file, 1920 pixels wide. */
  public byte[] toPng() {
    return toPng(draw().toPixels());
  }

  /** Returns any picture as a PNG file, without the temporary file that ImageIO would make. */
  public static byte[] toPng(BufferedImage picture) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(picture, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  Canvas draw() {
    Map<String, Pen> legend = new LinkedHashMap<>();
    panels.forEach(panel -> panel.plots.forEach(s -> legend.putIfAbsent(s.name(), s.pen())));
    double widest =
        legend.keySet().stream().mapToDouble(n -> Lettering.width(n, Canvas.TEXT)).max().orElse(0);
    double entryWidth = Math.min(SWATCH + widest + MARGIN, width - 2 * MARGIN);
    int perLine = (int) ((width - 2 * MARGIN) / entryWidth);
    int across = (width - MARGIN) / columns;
    int height = hasDots() ? across + HEADING : Math.min(FLAT_PANEL, across * 4 / 5);
    int top = HEADING + MARGIN;
    int bottom = top + height * ceilingOf(panels.size(), columns);

    Canvas canvas =
        new Canvas(width, bottom + LEGEND_LINE * ceilingOf(legend.size(), perLine) + MARGIN / 2);
    canvas.text(Lettering.fitted(title, 15, width - 2 * MARGIN), 15, MARGIN, 18, 0);
    for (int i = 0; i < panels.size(); i++) {
      int x = MARGIN + i % columns * across;
      int y = top + i / columns * height;
      String heading = Lettering.fitted(panels.get(i).title, Canvas.TITLE, across - MARGIN);
      canvas.text(heading, Canvas.TITLE, x + across / 2.0, y + 10, 0.5);
      Rectangle2D area =
          new Rectangle2D.Double(x, y + HEADING, across - MARGIN, height - HEADING - MARGIN);
      panels.get(i).painter.accept(canvas, area);
    }
    double left = (width - entryWidth * Math.min(perLine, legend.size())) / 2;
    int place = 0;
    for (Map.Entry<String, Pen> entry : legend.entrySet()) {
      double x = left + place % perLine * entryWidth;
      int y = bottom + place++ / perLine * LEGEND_LINE + 6;
      drawSwatch(canvas, entry.getValue(), x, y);
      String name = Lettering.fitted(entry.getKey(), Canvas.TEXT, entryWidth - SWATCH);
      canvas.text(name, Canvas.TEXT, x + SWATCH, y, 0);
    }
    return canvas;
  }

  private void drawSwatch(Canvas canvas, Pen pen, double x, double y) {
    if (hasDots()) {
      canvas.dot(x + SWATCH - 10, y, 4.5, pen.colour());
    } else {
      canvas.stroke(new Line2D.Double(x, y, x + SWATCH - 5, y), pen.colour(), pen.stroke());
    }
  }

  private boolean hasDots() {
    return panels.stream().anyMatch(panel -> panel.isSquare);
  }

  private static int ceilingOf(int count, int perLine) {
    return (count + perLine - 1) / perLine;
  }
}
