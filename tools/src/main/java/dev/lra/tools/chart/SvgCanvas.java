package dev.lra.tools.chart;

import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.owasp.encoder.Encode;

/** Draws into an SVG file. Text stays text, in the font whose widths {@link Lettering} has. */
final class SvgCanvas implements Canvas {
  private static final String START =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"
           width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s" xml:space="preserve"
           font-family="DejaVu Sans, Verdana, sans-serif">
      """;

  private final StringBuilder svg;

  SvgCanvas(int width, int height) {
    svg = new StringBuilder(START.formatted(width, height));
    fill(new Rectangle2D.Double(0, 0, width, height), 0xffffff, 1);
  }

  @Override
  public void fill(Shape shape, int colour, float opacity) {
    add("<path d='%s' fill='#%06x' fill-opacity='%s'/>", path(shape), colour, (double) opacity);
  }

  @Override
  public void stroke(Shape shape, int colour, BasicStroke stroke) {
    StringJoiner dashes = new StringJoiner(" ").setEmptyValue("none");
    for (float dash : Objects.requireNonNullElse(stroke.getDashArray(), new float[0])) {
      dashes.add(number(dash));
    }
    String line = "stroke-width='%s' stroke-linejoin='round' stroke-dasharray='%s'";
    add(
        "<path d='%s' fill='none' stroke='#%06x' " + line + "/>",
        path(shape),
        colour,
        (double) stroke.getLineWidth(),
        dashes);
  }

  @Override
  public void dot(double x, double y, double radius, int colour) {
    add("<circle cx='%s' cy='%s' r='%s' fill='#%06x'/>", x, y, radius, colour);
  }

  @Override
  public void text(String text, double size, double x, double y, double anchor, int degrees) {
    String place = "transform='translate(%s %s) rotate(%s)' y='%s' text-anchor='%s'";
    String side = anchor == 0 ? "start" : anchor == 1 ? "end" : "middle";
    add(
        "<text " + place + " font-size='%s' fill='#%06x'>%s</text>",
        x,
        y,
        degrees,
        BASELINE * size,
        side,
        size,
        INK,
        Encode.forXmlContent(text));
  }

  @Override
  public void picture(BufferedImage picture, Rectangle2D area) {
    String png = Base64.getEncoder().encodeToString(Figure.toPng(picture));
    add(
        "<image x='%s' y='%s' width='%s' height='%s' image-rendering='optimizeSpeed'"
            + " style='image-rendering:pixelated' xlink:href='data:image/png;base64,%s'/>",
        area.getX(), area.getY(), area.getWidth(), area.getHeight(), png);
  }

  String finish() {
    return svg + "</svg>\n";
  }

  private void add(String element, Object... values) {
    Object[] words = Stream.of(values).map(it -> it instanceof Double x ? number(x) : it).toArray();
    svg.append(String.format(Locale.ROOT, element.replace('\'', '"'), words)).append('\n');
  }

  private static String path(Shape shape) {
    StringBuilder path = new StringBuilder();
    double[] point = new double[6];
    for (PathIterator at = shape.getPathIterator(null, 0.01); !at.isDone(); at.next()) {
      int kind = at.currentSegment(point);
      if (kind == PathIterator.SEG_CLOSE) {
        path.append('Z');
      } else {
        path.append(kind == PathIterator.SEG_MOVETO ? 'M' : 'L');
        path.append(number(point[0])).append(' ').append(number(point[1]));
      }
    }
    return path.toString();
  }

  private static String number(double value) {
    return BigDecimal.valueOf(Math.round(100 * value), 2).stripTrailingZeros().toPlainString();
  }
}
