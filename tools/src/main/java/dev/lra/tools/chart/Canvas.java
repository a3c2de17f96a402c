package dev.lra.tools.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/** A white picture to draw on, measured in points of two pixels each. */
final class Canvas {
  static final int PIXELS_PER_POINT = 2;
  static final double TEXT = 11;
  static final double TITLE = 13;
  static final int INK = 0x222222;

  private final BufferedImage image;
  private final Graphics2D graphics;

  Canvas(int width, int height) {
    image =
        new BufferedImage(
            width * PIXELS_PER_POINT, height * PIXELS_PER_POINT, BufferedImage.TYPE_INT_RGB);
    graphics = image.createGraphics();
    graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
    fill(new Rectangle2D.Double(0, 0, width, height), 0xffffff);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
  }

  void fill(Shape shape, int colour) {
    graphics.setColor(new Color(colour));
    graphics.fill(shape);
  }

  void stroke(Shape shape, int colour, float width) {
    fill(new BasicStroke(width).createStrokedShape(shape), colour);
  }

  void stroke(Shape shape, Pen pen) {
    fill(pen.stroke().createStrokedShape(shape), pen.colour());
  }

  void dot(double x, double y, double radius, int colour) {
    fill(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius), colour);
  }

  /** Writes text of which the share {@code anchor} lies left of x, and whose middle is at y. */
  void text(String text, double size, double x, double y, double anchor) {
    write(text, size, AffineTransform.getTranslateInstance(x, y), anchor);
  }

  /** Writes text upwards, around a point. */
  void upright(String text, double x, double y) {
    AffineTransform place = AffineTransform.getTranslateInstance(x, y);
    place.quadrantRotate(-1);
    write(text, TEXT, place, 0.5);
  }

  void picture(BufferedImage picture, Rectangle2D area) {
    AffineTransform place = AffineTransform.getTranslateInstance(area.getX(), area.getY());
    place.scale(area.getWidth() / picture.getWidth(), area.getHeight() / picture.getHeight());
    graphics.drawImage(picture, place, null);
  }

  BufferedImage finish() {
    graphics.dispose();
    return image;
  }

  private void write(String text, double size, AffineTransform place, double anchor) {
    place.translate(-anchor * Lettering.width(text, size), 0.36 * size);
    fill(place.createTransformedShape(Lettering.outline(text, size)), INK);
  }
}
