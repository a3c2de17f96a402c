package dev.lra.tools.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.owasp.encoder.Encode;

/**
 * A white sheet to draw on, measured in points from its top left. Colours are 0xRRGGBB. It keeps
 * each mark as an element of SVG, in which text stays text, and as the shape that makes its pixels.
 */
final class Canvas {
  static final double TEXT = 11;
  static final double TITLE = 13;
  private static final int INK = 0x222222;
  private static final int PIXELS = 1920;

  /** How far below the middle of a line of text its baseline lies, as a share of its size. */
  private static final double BASELINE = 0.36;

  private static final String SVG =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"
           width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s" xml:space="preserve"
           font-family="DejaVu Sans, Verdana, sans-serif">
      %3$s</svg>
      """;

  private final int width;
  private final int height;
  private final StringBuilder elements = new StringBuilder();
  private final List<Consumer<Graphics2D>> marks = new ArrayList<>();

  Canvas(int width, int height) {
    this.width = width;
    this.height = height;
    // A little larger than the sheet, so that smoothing leaves no dark edge.
    fill(new Rectangle2D.Double(-1, -1, width + 2, height + 2), 0xffffff, 1);
  }

  /** Fills a shape. An opacity below 1 lets what is under it show. */
  void fill(Shape shape, int colour, double opacity) {
    add("<path d='%s' fill='#%06x' fill-opacity='%s'/>", path(shape), colour, opacity);
    paint(() -> shape, colour, opacity);
  }

  void stroke(Shape shape, int colour, float thickness) {
    stroke(shape, colour, new BasicStroke(thickness));
  }

  void stroke(Shape shape, int colour, BasicStroke stroke) {
    StringJoiner dashes = new StringJoiner(" ").setEmptyValue("none");
    for (float dash : Objects.requireNonNullElse(stroke.getDashArray(), new float[0])) {
      dashes.add(number(dash));
    }
    String line = "stroke='#%06x' stroke-width='%s' stroke-linejoin='round' stroke-dasharray='%s'";
    double thickness = stroke.getLineWidth();
    add("<path d='%s' fill='none' " + line + "/>", path(shape), colour, thickness, dashes);
    paint(() -> stroke.createStrokedShape(shape), colour, 1);
  }

  void dot(double x, double y, double radius, int colour) {
    add("<circle cx='%s' cy='%s' r='%s' fill='#%06x'/>", x, y, radius, colour);
    paint(() -> new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius), colour, 1);
  }

  /** Writes text whose start (anchor 0), centre (0.5) or end (1) is at x, and its middle at y. */
  void text(String text, double size, double x, double y, double anchor) {
    text(text, size, x, y, anchor, 0);
  }

  /** Does the same, turned clockwise round that point. */
  void text(String text, double size, double x, double y, double anchor, int degrees) {
    String element =
        "<text transform='translate(%s %s) rotate(%s)' y='%s' text-anchor='%s'"
            + " font-size='%s' fill='#%06x'>%s</text>";
    String side = anchor == 0 ? "start" : anchor == 1 ? "end" : "middle";
    add(element, x, y, degrees, BASELINE * size, side, size, INK, Encode.forXmlContent(text));
    AffineTransform place = AffineTransform.getTranslateInstance(x, y);
    place.rotate(Math.toRadians(degrees));
    place.translate(-anchor * Lettering.width(text, size), BASELINE * size);
    paint(() -> place.createTransformedShape(Lettering.outline(text, size)), INK, 1);
  }

  /** Draws a picture as large as fits, at the middle of the area's top. */
  void picture(BufferedImage picture, Rectangle2D area) {
    double zoom =
        Math.min(area.getWidth() / picture.getWidth(), area.getHeight() / picture.getHeight());
    double left = area.getCenterX() - zoom * picture.getWidth() / 2;
    String element =
        "<image x='%s' y='%s' width='%s' height='%s' image-rendering='optimizeSpeed'"
            + " style='image-rendering:pixelated' xlink:href='data:image/png;base64,%s'/>";
    String png = Base64.getEncoder().encodeToString(Figure.toPng(picture));
    add(element, left, area.getY(), zoom * picture.getWidth(), zoom * picture.getHeight(), png);
    AffineTransform place = new AffineTransform(zoom, 0, 0, zoom, left, area.getY());
    marks.add(graphics -> graphics.drawImage(picture, place, null));
  }

  String toSvg() {
    return SVG.formatted(width, height, elements);
  }

  BufferedImage toPixels() {
    BufferedImage image =
        new BufferedImage(PIXELS, height * PIXELS / width, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale((double) PIXELS / width, (double) PIXELS / width);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    marks.forEach(mark -> mark.accept(graphics));
    graphics.dispose();
    return image;
  }

  private void paint(Supplier<Shape> shape, int colour, double opacity) {
    marks.add(
        graphics -> {
          graphics.setColor(new Color((int) Math.round(255 * opacity) << 24 | colour, true));
          graphics.fill(shape.get());
        });
  }

  private void add(String element, Object... values) {
    Object[] words = Stream.of(values).map(it -> it instanceof Double x ? number(x) : it).toArray();
    elements.append(String.format(Locale.ROOT, element.replace('\'', '"'), words)).append('\n');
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
