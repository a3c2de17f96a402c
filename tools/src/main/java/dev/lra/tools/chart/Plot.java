package dev.lra.tools.chart;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Points under one name in the legend.
 *
 * @param name what the legend calls them
 * @param pen how they are drawn
 * @param points the points; those that are not finite are dropped
 */
public record Plot(String name, Pen pen, List<Point> points) {
  /** Keeps the finite points. */
  public Plot {
    points = points.stream().filter(p -> Double.isFinite(p.x + p.y + p.below + p.above)).toList();
  }

  /** Returns whether there is nothing to draw. */
  boolean isEmpty() {
    return points.isEmpty();
  }

  int colour() {
    return pen.colour();
  }

  /** Returns this plot with each point moved, and without those that land nowhere. */
  Plot moved(UnaryOperator<Point> move) {
    return new Plot(name, pen, points.stream().map(move).toList());
  }

  /**
   * A place in the units of the axes.
   *
   * @param x how far to the right it lies
   * @param y how high it lies
   * @param below how far the band around a line reaches below it
   * @param above how far it reaches above
   */
  public record Point(double x, double y, double below, double above) {
    /** Makes a point whose band reaches as far each way. */
    public Point(double x, double y, double spread) {
      this(x, y, spread, spread);
    }

    /** Makes a point without a band. */
    public Point(double x, double y) {
      this(x, y, 0);
    }

    /** Returns what an axis must hold. A band that nears or crosses zero may run off its end. */
    DoubleStream heights() {
      return DoubleStream.of(y > 0 ? Math.max(y - below, y / 4) : y - below, y + above);
    }
  }
}
