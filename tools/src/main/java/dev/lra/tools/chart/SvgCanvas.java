package dev.lra.tools.chart;

import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.util.Base64;
import java.util.HexFormat;
import java.util.StringJoiner;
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
    open("path").with("d", path(shape)).with("fill", hex(colour));
    if (opacity < 1) {
      with("fill-opacity", opacity);
    }
    svg.append("/>\n");
  }

  @Override
  public void stroke(Shape shape, int colour, BasicStroke stroke) {
    open("path").with("d", path(shape)).with("fill", "none").with("stroke", hex(colour));
    with("stroke-width", stroke.getLineWidth()).with("stroke-linejoin", "round");
    if (stroke.getDashArray() != null) {
      StringJoiner dashes = new StringJoiner(" ");
      for (float dash : stroke.getDashArray()) {
        dashes.add(number(dash));
      }
      with("stroke-dasharray", dashes.toString());
    }
    svg.append("/>\n");
  }

  @Override
  public void dot(double x, double y, double radius, int colour) {
    open("circle").with("cx", x).with("cy", y).with("r", radius).with("fill", hex(colour));
    svg.append("/>\n");
  }

  @Override
  public void text(String text, double size, double x, double y, double anchor) {
    open("text").with("x", x).with("y", y + BASELINE * size).write(text, size, anchor);
  }

  @Override
  public void upright(String text, double x, double y) {
    String place = "translate(" + number(x + BASELINE * TEXT) + " " + number(y) + ") rotate(-90)";
    open("text").with("transform", place).write(text, TEXT, 0.5);
  }

  @Override
  public void picture(BufferedImage picture, Rectangle2D area) {
    String png = Base64.getEncoder().encodeToString(Figure.toPng(picture));
    open("image").with("x", area.getX()).with("y", area.getY());
    with("width", area.getWidth()).with("height", area.getHeight());
    with("image-rendering", "optimizeSpeed").with("style", "image-rendering:pixelated");
    with("xlink:href", "data:image/png;base64," + png);
    svg.append("/>\n");
  }

  String finish() {
    return svg + "</svg>\n";
  }

  private void write(String text, double size, double anchor) {
    with("font-size", size).with("fill", hex(INK));
    with("text-anchor", anchor == 0 ? "start" : anchor == 1 ? "end" : "middle");
    svg.append('>').append(Encode.forXmlContent(text)).append("</text>\n");
  }

  private SvgCanvas open(String element) {
    svg.append('<').append(element);
    return this;
  }

  private SvgCanvas with(String attribute, String value) {
    svg.append(' ').append(attribute).append("=\"").append(value).append('"');
    return this;
  }

  private SvgCanvas with(String attribute, double value) {
    return with(attribute, number(value));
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

  private static String hex(int colour) {
    return "#" + HexFormat.of().toHexDigits(colour, 6);
  }
}
