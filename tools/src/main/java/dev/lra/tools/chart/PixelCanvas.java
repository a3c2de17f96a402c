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

/** Draws into a picture that is 1920 pixels wide. Text becomes shapes: see {@link Lettering}. */
final class PixelCanvas implements Canvas {
  private static final int PIXELS = 1920;

  private final BufferedImage image;
  private final Graphics2D graphics;

  PixelCanvas(int width, int height) {
    image = new BufferedImage(PIXELS, height * PIXELS / width, BufferedImage.TYPE_INT_RGB);
    graphics = image.createGraphics();
    graphics.scale((double) PIXELS / width, (double) PIXELS / width);
    fill(new Rectangle2D.Double(0, 0, width, height), 0xffffff, 1);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
  }

  @Override
  public void fill(Shape shape, int colour, float opacity) {
    graphics.setColor(new Color(Math.round(255 * opacity) << 24 | colour, true));
    graphics.fill(shape);
  }

  @Override
  public void stroke(Shape shape, int colour, BasicStroke stroke) {
    fill(stroke.createStrokedShape(shape), colour, 1);
  }

  @Override
  public void dot(double x, double y, double radius, int colour) {
    fill(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius), colour, 1);
  }

  @Override
  public void text(String text, double size, double x, double y, double anchor, int degrees) {
    AffineTransform place = AffineTransform.getTranslateInstance(x, y);
    place.rotate(Math.toRadians(degrees));
    place.translate(-anchor * Lettering.width(text, size), BASELINE * size);
    fill(place.createTransformedShape(Lettering.outline(text, size)), INK, 1);
  }

  @Override
  public void picture(BufferedImage picture, Rectangle2D area) {
    AffineTransform place = AffineTransform.getTranslateInstance(area.getX(), area.getY());
    place.scale(area.getWidth() / picture.getWidth(), area.getHeight() / picture.getHeight());
    graphics.drawImage(picture, place, null);
  }

  BufferedImage finish() {
    graphics.dispose();
    return image;
  }
}
