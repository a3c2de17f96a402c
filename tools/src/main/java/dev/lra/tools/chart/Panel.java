package dev.lra.tools.chart;

import dev.lra.tools.chart.Plot.Point;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** One titled part of a {@link Figure}. */
public final class Panel {

  final String title;

  /** What the legend shows. */
  final List<Plot> plots;

  /** Whether it wants as much height as width. The plots of a square panel are dots. */
  final boolean isSquare;

  final BiConsumer<Canvas, Rectangle2D> painter;

  private Panel(
      String title, List<Plot> plots, boolean isSquare, BiConsumer<Canvas, Rectangle2D> painter) {
    this.title = title;
    this.plots = plots.stream().filter(plot -> !plot.isEmpty()).toList();
    this.isSquare = isSquare;
    this.painter = painter;
  }

  /** Returns a panel of lines on even axes. The ticks of x are whole numbers. */
  public static Panel lines(String title, String xLabel, String yLabel, List<Plot> plots) {
    return lines(title, xLabel, yLabel, plots, () -> counting(plots), ys -> Axis.linear(ys, 0));
  }

  /** As {@link #lines}, but y is logarithmic if large values would hide the small ones. */
  public static Panel errors(String title, String xLabel, String yLabel, List<Plot> plots) {
    return lines(title, xLabel, yLabel, plots, () -> counting(plots), Axis::fitting);
  }

  /** As {@link #lines}, but y is logarithmic. A point at or below zero is dropped. */
  public static Panel logarithmic(String title, String xLabel, String yLabel, List<Plot> plots) {
    List<Plot> positive =
        plots.stream()
            .map(plot -> plot.moved(p -> p.y() > 0 ? p : new Point(p.x(), Double.NaN)))
            .toList();
    return lines(title, xLabel, yLabel, positive, () -> counting(positive), Axis::logarithmic);
  }

  /**
   * Returns a panel of errors against a setting. The x of a point is an index into {@code values},
   * which are names or rising numbers. Numbers get a logarithmic axis if it spreads them better.
   */
  public static Panel against(
      String setting, List<String> values, String yLabel, List<Plot> plots) {
    Axis xs = Axis.through(values);
    List<Plot> placed = plots.stream().map(plot -> plot.moved(xs::atItsTick)).toList();
    return lines("", setting, yLabel, placed, () -> xs, Axis::fitting);
  }

  /** Returns a panel of dots on two equal axes, with the line on which they would agree. */
  public static Panel agreement(String title, String xLabel, String yLabel, List<Plot> plots) {
    if (plots.stream().allMatch(Plot::isEmpty)) {
      return empty(title, "no data");
    }
    Axis both = Axis.linear(values(plots, p -> DoubleStream.of(p.x(), p.y())), 0);
    return new Panel(
        title,
        plots,
        true,
        (canvas, area) ->
            PlotArea.drawn(canvas, area, both, xLabel, both, yLabel).withDiagonal().dots(plots));
  }

  /** Returns a panel of dots whose coordinates run from 0 to 1 and have no unit, as in t-SNE. */
  public static Panel scatter(String title, String xLabel, String yLabel, List<Plot> plots) {
    Axis both = Axis.UNMARKED;
    return new Panel(
        title,
        plots,
        true,
        (canvas, area) -> PlotArea.drawn(canvas, area, both, xLabel, both, yLabel).dots(plots));
  }

  /** Returns a panel that shows a picture. */
  public static Panel picture(String title, BufferedImage picture) {
    return new Panel(title, List.of(), true, (canvas, area) -> canvas.picture(picture, area));
  }

  /** Returns whether it has a point to show. */
  public boolean hasPoints() {
    return !plots.isEmpty();
  }

  /** Returns a panel that only says why there is nothing to show. */
  public static Panel empty(String title, String reason) {
    return new Panel(
        title,
        List.of(),
        false,
        (canvas, area) -> {
          canvas.fill(area, 0xf4f4f4, 1);
          canvas.text(reason, Canvas.TEXT, area.getCenterX(), area.getCenterY(), 0.5);
        });
  }

  private static Panel lines(
      String title,
      String xLabel,
      String yLabel,
      List<Plot> plots,
      Supplier<Axis> across,
      Function<DoubleSummaryStatistics, Axis> upwards) {
    if (plots.stream().allMatch(Plot::isEmpty)) {
      return empty(title, "no data");
    }
    Axis xs = across.get();
    Axis ys = upwards.apply(values(plots, Point::heights));
    return new Panel(
        title,
        plots,
        false,
        (canvas, area) -> PlotArea.drawn(canvas, area, xs, xLabel, ys, yLabel).lines(plots));
  }

  private static Axis counting(List<Plot> plots) {
    return Axis.linear(values(plots, point -> DoubleStream.of(point.x())), 1);
  }

  private static DoubleSummaryStatistics values(
      List<Plot> plots, Function<Point, DoubleStream> coordinates) {
    return plots.stream()
        .flatMap(plot -> plot.points().stream())
        .flatMapToDouble(coordinates)
        .summaryStatistics();
  }
}
