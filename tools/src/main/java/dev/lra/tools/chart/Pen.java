package dev.lra.tools.chart;

import java.awt.BasicStroke;
import java.util.List;

/**
 * How a plot is drawn.
 *
 * @param colour its colour as 0xRRGGBB
 * @param pattern 0 for a solid line; each higher number is another pattern of dashes
 */
public record Pen(int colour, int pattern) {
  /**
   * Colours that stay apart for colour-blind readers: seven of Okabe and Ito's, then five of Paul
   * Tol's.
   */
  public static final List<Integer> COLOURS =
      List.of(
          0x0072b2, 0x56b4e9, 0x009e73, 0x000000, 0xe69f00, 0xd55e00, 0xcc79a7, 0x332288, 0x999933,
          0x882255, 0xbbbbbb, 0x44aa99);

  private static final float WIDTH = 1.5f;

  /** Returns a solid line in one of the {@link #COLOURS}, which repeat after the last. */
  public static Pen solid(int number) {
    return new Pen(COLOURS.get(number % COLOURS.size()), 0);
  }

  BasicStroke stroke() {
    if (pattern == 0) {
      return new BasicStroke(WIDTH, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
    }
    // Dashes, dots, and then a dash followed by ever more dots.
    float[] dashes = new float[2 * Math.max(1, pattern - 1)];
    for (int i = 0; i < dashes.length; i++) {
      dashes[i] = i == 0 && pattern != 2 ? 7 : i % 2 == 0 ? WIDTH : 2.5f;
    }
    return new BasicStroke(WIDTH, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }
}
