package dev.lra.tools.chart;

import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/** A white sheet to draw on, measured in points from its top left. Colours are 0xRRGGBB. */
interface Canvas {
  double TEXT = 11;
  double TITLE = 13;
  int INK = 0x222222;

  /** How far below the middle of a line of text its baseline lies, as a share of its size. */
  double BASELINE = 0.36;

  /** Fills a shape. An opacity below 1 lets what is under it show. */
  void fill(Shape shape, int colour, float opacity);

  void stroke(Shape shape, int colour, BasicStroke stroke);

  default void stroke(Shape shape, int colour, float width) {
    stroke(shape, colour, new BasicStroke(width));
  }

  void dot(double x, double y, double radius, int colour);

  /** Writes text whose start (anchor 0), centre (0.5) or end (1) is at x, and its middle at y. */
  default void text(String text, double size, double x, double y, double anchor) {
    text(text, size, x, y, anchor, 0);
  }

  /** Does the same, turned clockwise round that point. */
  void text(String text, double size, double x, double y, double anchor, int degrees);

  void picture(BufferedImage picture, Rectangle2D area);
}
