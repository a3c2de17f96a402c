package dev.lra.tools.chart;

import dev.lra.tools.chart.Axis.Tick;
import dev.lra.tools.chart.Plot.Point;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.IntSummaryStatistics;
import java.util.List;

/** A grid between two axes, on which lines and dots are drawn. */
record PlotArea(Canvas canvas, Rectangle2D box, Axis xs, Axis ys) {
  private static final int GRID = 0xe4e4e4;
  private static final double LABEL_GAP = 4;
  private static final double BAND_OPACITY = 0.18;

  /** A line of at most this many points shows each as a dot. */
  private static final int FEW = 12;

  /** Draws the largest grid that leaves room in {@code area} for its labels, and returns it. */
  static PlotArea drawn(
      Canvas canvas, Rectangle2D area, Axis xs, String xLabel, Axis ys, String yLabel) {
    double left = 24 + ys.ticks().stream().mapToDouble(tick -> width(tick.label())).max().orElse(0);
    Rectangle2D box =
        new Rectangle2D.Double(
            area.getX() + left, area.getY() + 4, area.getWidth() - left - 6, area.getHeight() - 40);
    PlotArea frame = new PlotArea(canvas, box, xs, ys);
    frame.grid();
    canvas.text(xs.caption(xLabel), Canvas.TEXT, box.getCenterX(), box.getMaxY() + 28, 0.5);
    canvas.text(ys.caption(yLabel), Canvas.TEXT, area.getX() + 6, box.getCenterY(), 0.5, -90);
    return frame;
  }

  /** Draws each plot as a line, over all the bands. */
  void lines(List<Plot> plots) {
    plots.forEach(this::band);
    for (Plot plot : plots.stream().filter(one -> !one.isEmpty()).toList()) {
      if (plot.points().size() <= FEW) {
        plot.points().forEach(p -> canvas.dot(x(p.x()), y(p.y()), 2, plot.colour()));
      }
      canvas.stroke(path(plot.points(), 0), plot.colour(), plot.pen().stroke());
    }
  }

  /** Draws the line on which x and y agree. */
  PlotArea withDiagonal() {
    canvas.stroke(
        new Line2D.Double(box.getX(), box.getMaxY(), box.getMaxX(), box.getY()), 0x444444, 1);
    return this;
  }

  /**
   * Draws each plot as dots. The plots take turns, so that the last one does not cover the others.
   */
  void dots(List<Plot> plots) {
    IntSummaryStatistics counts =
        plots.stream().mapToInt(plot -> plot.points().size()).summaryStatistics();
    double radius = counts.getSum() > 2000 ? 0.9 : 1.6;
    for (int i = 0; i < counts.getMax(); i++) {
      for (Plot plot : plots) {
        if (i < plot.points().size()) {
          canvas.dot(
              x(plot.points().get(i).x()), y(plot.points().get(i).y()), radius, plot.colour());
        }
      }
    }
  }

  /** A number that would run into the one before it is left out. */
  private void grid() {
    double free = Double.NEGATIVE_INFINITY;
    for (Tick tick : xs.ticks()) {
      double x = x(tick.value());
      canvas.stroke(new Line2D.Double(x, box.getY(), x, box.getMaxY()), GRID, 0.5f);
      double room = box.getWidth() / xs.ticks().size() - LABEL_GAP;
      boolean isName = xs.spacing() == Axis.Spacing.NAMES;
      String label = isName ? Lettering.fitted(tick.label(), Canvas.TEXT, room) : tick.label();
      if (x - width(label) / 2 >= free) {
        canvas.text(label, Canvas.TEXT, x, box.getMaxY() + 11, 0.5);
        free = x + width(label) / 2 + LABEL_GAP;
      }
    }
    for (Tick tick : ys.ticks()) {
      double y = y(tick.value());
      canvas.stroke(new Line2D.Double(box.getX(), y, box.getMaxX(), y), GRID, 0.5f);
      canvas.text(tick.label(), Canvas.TEXT, box.getX() - 5, y, 1);
    }
    canvas.stroke(box, 0x888888, 0.5f);
  }

  private void band(Plot plot) {
    List<Point> points = plot.points();
    if (points.stream().allMatch(point -> point.below() + point.above() == 0)) {
      return;
    }
    Path2D.Double band = path(points, 1);
    for (int i = points.size() - 1; i >= 0; i--) {
      band.lineTo(x(points.get(i).x()), y(points.get(i).y() - points.get(i).below()));
    }
    if (points.size() == 1) {
      canvas.stroke(band, plot.colour(), 1);
    } else {
      canvas.fill(band, plot.colour(), BAND_OPACITY);
    }
  }

  /** Returns the line that lies so many times their bands above the points. */
  private Path2D.Double path(List<Point> points, int spreads) {
    Path2D.Double path = new Path2D.Double();
    for (Point point : points) {
      double y = y(point.y() + spreads * point.above());
      if (path.getCurrentPoint() == null) {
        path.moveTo(x(point.x()), y);
      } else {
        path.lineTo(x(point.x()), y);
      }
    }
    return path;
  }

  private double x(double value) {
    return box.getX() + xs.share(value) * box.getWidth();
  }

  private double y(double value) {
    return box.getMaxY() - ys.share(value) * box.getHeight();
  }

  private static double width(String label) {
    return Lettering.width(label, Canvas.TEXT);
  }
}
