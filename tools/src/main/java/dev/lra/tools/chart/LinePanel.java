package dev.lra.tools.chart;

import dev.lra.tools.chart.Series.Point;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Lines over a grid, with two labelled axes. */
final class LinePanel extends Panel {
  private static final int GRID = 0xe4e4e4;

  /** A line of at most this many points shows each as a dot. */
  private static final int FEW = 12;

  private final String xLabel;
  private final String yLabel;
  private final boolean mayBeLogarithmic;

  LinePanel(
      String title, String xLabel, String yLabel, List<Series> series, boolean mayBeLogarithmic) {
    super(title, series);
    this.xLabel = xLabel;
    this.yLabel = yLabel;
    this.mayBeLogarithmic = mayBeLogarithmic;
  }

  @Override
  void draw(Canvas canvas, Rectangle2D area) {
    if (series().isEmpty()) {
      empty(title(), "no data").draw(canvas, area);
      return;
    }
    Axis xs = Axis.linear(values(Point::x), 1);
    Axis ys = mayBeLogarithmic ? Axis.fitting(values(Point::y)) : Axis.linear(values(Point::y), 0);
    double left = 24 + widest(ys);
    Rectangle2D plot =
        new Rectangle2D.Double(
            area.getX() + left, area.getY() + 4, area.getWidth() - left - 6, area.getHeight() - 40);
    for (BigDecimal tick : xs.ticks()) {
      double x = x(plot, xs, tick.doubleValue());
      canvas.stroke(new Line2D.Double(x, plot.getY(), x, plot.getMaxY()), GRID, 0.5f);
      canvas.text(Axis.label(tick), Canvas.TEXT, x, plot.getMaxY() + 11, 0.5);
    }
    for (BigDecimal tick : ys.ticks()) {
      double y = y(plot, ys, tick.doubleValue());
      canvas.stroke(new Line2D.Double(plot.getX(), y, plot.getMaxX(), y), GRID, 0.5f);
      canvas.text(Axis.label(tick), Canvas.TEXT, plot.getX() - 5, y, 1);
    }
    canvas.stroke(plot, 0x888888, 0.5f);
    canvas.text(xLabel, Canvas.TEXT, plot.getCenterX(), plot.getMaxY() + 28, 0.5);
    canvas.upright(
        yLabel + (ys.logarithmic() ? ", log scale" : ""), area.getX() + 6, plot.getCenterY());
    series().forEach(one -> drawLine(canvas, plot, xs, ys, one));
  }

  private static void drawLine(Canvas canvas, Rectangle2D plot, Axis xs, Axis ys, Series series) {
    Path2D.Double line = new Path2D.Double();
    for (Point point : series.points()) {
      double x = x(plot, xs, point.x());
      double y = y(plot, ys, point.y());
      if (line.getCurrentPoint() == null) {
        line.moveTo(x, y);
      } else {
        line.lineTo(x, y);
      }
      if (series.points().size() <= FEW) {
        canvas.dot(x, y, 2, series.pen().colour());
      }
    }
    canvas.stroke(line, series.pen());
  }

  private DoubleSummaryStatistics values(ToDoubleFunction<Point> coordinate) {
    return series().stream()
        .flatMap(one -> one.points().stream())
        .mapToDouble(coordinate)
        .summaryStatistics();
  }

  private static double widest(Axis axis) {
    return axis.ticks().stream()
        .mapToDouble(tick -> Lettering.width(Axis.label(tick), Canvas.TEXT))
        .max()
        .orElse(0);
  }

  private static double x(Rectangle2D plot, Axis axis, double value) {
    return plot.getX() + axis.share(value) * plot.getWidth();
  }

  private static double y(Rectangle2D plot, Axis axis, double value) {
    return plot.getMaxY() - axis.share(value) * plot.getHeight();
  }
}
